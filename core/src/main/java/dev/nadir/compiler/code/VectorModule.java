package dev.nadir.compiler.code;

/** Finds the Vector API. It is used where the application has added its module, or lets it be loaded late. */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    /** The doubles in a vector, or 0 where there is no Vector API. */
    static final int WIDTH = findWidth();

    private VectorModule() {}

    /** Says whether the application could have the Vector API, and has not added its module. */
    public static boolean isLeftOut() {
        return WIDTH == 0 && ModuleLayer.boot().findModule(NAME).isEmpty();
    }

    private static int findWidth() {
        try {
            Module module = ModuleLayer.boot().findModule(NAME).orElse(null);
            if (module == null)
                module = (Module) Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            VectorModule.class.getModule().addReads(module);
            Object species = Class.forName(NAME + ".DoubleVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            int width = (Integer)
                    Class.forName(NAME + ".VectorSpecies").getMethod("length").invoke(species);
            return width < 2 ? 0 : Math.min(width, Blocks.LANES);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
            return 0;
        }
    }
}
