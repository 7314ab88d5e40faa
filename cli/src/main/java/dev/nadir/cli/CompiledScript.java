package dev.nadir.cli;

import java.util.Map;

/**
 * The classes of a script.
 *
 * @param files the bytes of each class, under its path in a jar
 */
record CompiledScript(String mainClass, Map<String, byte[]> files) {
    /** The name under which every script is compiled, and which its stack frames carry. */
    static final String SOURCE = "Script.nadir.kts";

    Class<?> load() throws ClassNotFoundException {
        return new ClassLoader(CompiledScript.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] code = files.get(name.replace('.', '/') + ".class");
                if (code == null) throw new ClassNotFoundException(name);
                return defineClass(name, code, 0, code.length);
            }
        }.loadClass(mainClass);
    }
}
