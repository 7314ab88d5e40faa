package dev.nadir.cli;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public API on the class path, as one line for each fact on which a program may rely. Adding to the API only adds
 * lines; removing or changing any of it takes one away.
 */
final class ApiListing {
    /** One class of each package of the API. */
    private static final List<String> PACKAGES =
            List.of("dev.nadir.Nadir", "dev.nadir.syntax.Syntax", "dev.nadir.dsl.Expr", "dev.nadir.report.Chart");

    private ApiListing() {}

    /** Writes the listing to the file that is named. At a release, run it with that release's jars on the class path. */
    public static void main(String[] arguments) throws Exception {
        Files.write(Path.of(arguments[0]), current());
    }

    static SortedSet<String> current() throws IOException, ClassNotFoundException, URISyntaxException {
        SortedSet<String> lines = new TreeSet<>();
        for (String name : PACKAGES) {
            Class<?> known = load(name);
            for (String file : filesBeside(known)) {
                if (file.endsWith(".class"))
                    lines.addAll(of(load(known.getPackageName() + "." + file.replace(".class", ""))));
            }
        }
        return lines;
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, ApiListing.class.getClassLoader());
    }

    private static List<String> filesBeside(Class<?> known) throws IOException, URISyntaxException {
        Path source = Path.of(
                known.getProtectionDomain().getCodeSource().getLocation().toURI());
        String folder = known.getPackageName().replace('.', '/');
        if (Files.isDirectory(source)) return names(source.resolve(folder));
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
            return names(jar.getPath(folder));
        }
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    static List<String> of(Class<?> type) {
        if (!isApi(type)) return List.of();
        KotlinDeclarations kotlin = new KotlinDeclarations(type);
        List<String> facts = kotlin.isFile() ? new ArrayList<>() : ofType(type);
        for (Field field : type.getDeclaredFields()) {
            if (isOpen(field.getModifiers()) && !kotlin.hides(field.getName()))
                facts.add(field.getName() + ": " + field.getGenericType().getTypeName() + marks(field.getModifiers()));
        }
        List<Executable> members = new ArrayList<>(Arrays.asList(type.getDeclaredMethods()));
        members.addAll(Arrays.asList(type.getDeclaredConstructors()));
        members.removeIf(member -> !isOpen(member.getModifiers()) || kotlin.hides(key(member)) || isPlumbing(member));
        for (Executable member : members) {
            if (suppliesDefaults(member) && members.stream().noneMatch(plain -> suppliesDefaultsOf(member, plain)))
                continue;
            facts.add(signature(member) + marks(member.getModifiers()));
            List<String> names = kotlin.parameters(key(member));
            if (!names.isEmpty()) facts.set(facts.size() - 1, facts.get(facts.size() - 1) + " " + names);
            boolean overridable =
                    member instanceof Method && (member.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0;
            if (overridable && isExtensible(type) && !type.isInterface())
                facts.add(signature(member) + " can be overridden");
        }
        return facts.stream()
                .map(fact -> (type.getName() + " " + fact).replaceAll("\\b(java\\.lang|dev\\.nadir)\\.", ""))
                .toList();
    }

    private static List<String> ofType(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add("is " + (type.isInterface() ? "an interface" : "a class")
                + (type.getTypeParameters().length == 0 ? "" : " of " + Arrays.toString(type.getTypeParameters())));
        for (Class<?> parent = type.getSuperclass();
                parent != null && parent != Object.class;
                parent = parent.getSuperclass()) {
            if (isApi(parent)) facts.add("extends " + parent.getName());
        }
        for (Class<?> parent : type.getInterfaces()) {
            if (isApi(parent)) facts.add("implements " + parent.getName());
        }
        // A new abstract method would break every implementation outside the library.
        if (isExtensible(type))
            facts.add("can be extended by writing "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        return facts;
    }

    private static boolean isApi(Class<?> type) {
        return isOpen(type.getModifiers())
                && !type.isAnonymousClass()
                && !type.isLocalClass()
                && !type.isSynthetic()
                && new KotlinDeclarations(type).isVisible()
                && (type.getDeclaringClass() == null || isApi(type.getDeclaringClass()));
    }

    private static boolean isExtensible(Class<?> type) {
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed()) return false;
        KotlinDeclarations kotlin = new KotlinDeclarations(type);
        return type.isInterface()
                || Stream.of(type.getDeclaredConstructors())
                        .anyMatch(constructor -> isOpen(constructor.getModifiers())
                                && !constructor.isSynthetic()
                                && !kotlin.hides(key(constructor)));
    }

    private static boolean isOpen(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    /** Says whether only the compiler's own code in the library calls it. */
    private static boolean isPlumbing(Executable member) {
        return (member instanceof Method method && method.isBridge() && !suppliesDefaults(member))
                || member.getName().startsWith("access$")
                || member.getName().endsWith("$annotations");
    }

    /** Compiled Kotlin that leaves an argument out calls such a method, so it is part of the API where the plain one is. */
    private static boolean suppliesDefaults(Executable member) {
        return member.getName().endsWith("$default") || key(member).endsWith("DefaultConstructorMarker;)V");
    }

    private static boolean suppliesDefaultsOf(Executable supplier, Executable plain) {
        List<Class<?>> expected = new ArrayList<>(List.of(plain.getParameterTypes()));
        if (plain instanceof Method && !Modifier.isStatic(plain.getModifiers()))
            expected.add(0, plain.getDeclaringClass());
        expected.add(int.class);
        return supplier.getName().replace("$default", "").equals(plain.getName())
                && expected.equals(List.of(supplier.getParameterTypes()).subList(0, supplier.getParameterCount() - 1));
    }

    private static String key(Executable member) {
        Class<?> returned = member instanceof Method method ? method.getReturnType() : void.class;
        return (member instanceof Method ? member.getName() : "<init>")
                + MethodType.methodType(returned, member.getParameterTypes()).toMethodDescriptorString();
    }

    private static String signature(Executable member) {
        String parameters = Stream.of(member.getGenericParameterTypes())
                .map(ApiListing::parameter)
                .collect(Collectors.joining(", ", "(", member.isVarArgs() ? "...)" : ")"));
        String thrown =
                member.getExceptionTypes().length == 0 ? "" : " throws " + Arrays.toString(member.getExceptionTypes());
        return member instanceof Method method
                ? method.getName() + parameters + ": "
                        + method.getGenericReturnType().getTypeName() + thrown
                : "new" + parameters + thrown;
    }

    /** A Kotlin function type is erased, since accepting more lambdas than before breaks no caller. */
    private static String parameter(Type type) {
        return type.getTypeName().replaceFirst("^(kotlin\\.jvm\\.functions\\.\\w+)<.*", "$1");
    }

    private static String marks(int modifiers) {
        return (Modifier.isStatic(modifiers) ? " static" : "") + (Modifier.isProtected(modifiers) ? " protected" : "");
    }
}
