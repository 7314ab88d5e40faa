package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Nadir inside an application's own jar and JVM. */
class EmbeddingTest {
    private static final String OWN = "dev/nadir/";
    private static final String SHADED = "com/example/shaded/";

    /** Has Nadir's classes and resources under another package, with no manifest, and hides the originals. */
    private static final class RelocatingLoader extends ClassLoader {
        private static final ClassLoader ORIGINALS = EmbeddingTest.class.getClassLoader();

        RelocatingLoader() {
            super(ORIGINALS);
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.replace('.', '/').startsWith(OWN)) throw new ClassNotFoundException(name);
            return super.loadClass(name, resolve);
        }

        @Override
        protected URL findResource(String name) {
            return name.startsWith(SHADED) ? ORIGINALS.getResource(name.replace(SHADED, OWN)) : null;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            URL file = findResource(name.replace('.', '/') + ".class");
            if (file == null) throw new ClassNotFoundException(name);
            try (InputStream in = file.openStream()) {
                ClassWriter writer = new ClassWriter(0);
                Remapper relocation = new Remapper(Opcodes.ASM9) {
                    @Override
                    public String map(String type) {
                        return type.replace(OWN, SHADED);
                    }
                };
                new ClassReader(in).accept(new ClassRemapper(writer, relocation), 0);
                byte[] code = writer.toByteArray();
                return defineClass(name, code, 0, code.length);
            } catch (IOException unread) {
                throw new ClassNotFoundException(name, unread);
            }
        }
    }

    private static final RelocatingLoader LOADER = new RelocatingLoader();

    private static Class<?> relocated() throws ClassNotFoundException {
        return LOADER.loadClass(SHADED.replace('/', '.') + "Nadir");
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x = 2 minimize lgamma(x) + erf(x)^2/9",
                "var x[40000] = 1 minimize sum(i = 1..40000, exp(x[i]) - x[i]*(2 + sin(i)))",
                "var x[3] = 1 minimize sumsq(x - [1, 2, 3]) + norm(x) subject to sum(x) <= 2",
                "var a, b fit [1, 3, 4, 9] ~ poisson(exp(a + b*[1, 2, 3, 4]))"
            })
    void aRelocatedCopyGivesTheSameAnswer(String text) throws ReflectiveOperationException {
        Object model = relocated().getMethod("model", String.class).invoke(null, text);
        Result expected = Nadir.model(text).solver().solve();
        assertTrue(expected.converged(), expected::toString);
        assertArrayEquals(expected.x(), (double[]) call(call(call(model, "solver"), "solve"), "x"));
    }

    @Test
    void aRelocatedCopyKnowsItsVersion() throws ReflectiveOperationException {
        String version = (String) relocated().getMethod("version").invoke(null);
        assertTrue(version.matches("\\d+\\.\\d+\\.\\d+.*"), version);
    }

    private static boolean asksForVectors(int n) {
        return Nadir.model("param n = " + n
                        + " var x[n] = 1 minimize sum(i = 1..n, j = 1..n, exp(x[i]*x[j]/4) + (x[i] - sin(j))^2)")
                .solver()
                .solve()
                .warnings()
                .stream()
                .anyMatch(warning -> warning.contains("--add-modules jdk.incubator.vector"));
    }

    @Test
    void onlyALargeSolveAsksForTheVectorModule() {
        assertEquals(ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty(), asksForVectors(3000));
        assertFalse(asksForVectors(10));
    }
}
