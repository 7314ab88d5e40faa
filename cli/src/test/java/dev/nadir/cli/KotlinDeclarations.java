package dev.nadir.cli;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kotlin.Metadata;
import org.jetbrains.kotlin.metadata.ProtoBuf;
import org.jetbrains.kotlin.metadata.deserialization.Flags;
import org.jetbrains.kotlin.metadata.deserialization.NameResolver;
import org.jetbrains.kotlin.metadata.deserialization.TypeTable;
import org.jetbrains.kotlin.metadata.jvm.JvmProtoBuf;
import org.jetbrains.kotlin.metadata.jvm.deserialization.JvmProtoBufUtil;

/** What Kotlin knows of a class and the JVM does not: which parts are internal, and the names of parameters. */
final class KotlinDeclarations {
    private static final int CLASS = 1;
    private static final int FILE = 2;

    /** Methods by name and descriptor, and fields by name. */
    private final Set<String> hidden = new HashSet<>();

    private final Map<String, List<String>> parameters = new HashMap<>();
    private boolean visible = true;
    private boolean file;

    /** Of a Java class, nothing is hidden. */
    KotlinDeclarations(Class<?> type) {
        Metadata metadata = type.getAnnotation(Metadata.class);
        if (metadata == null) return;
        if (metadata.k() == CLASS) {
            var data = JvmProtoBufUtil.readClassDataFrom(metadata.d1(), metadata.d2());
            ProtoBuf.Class proto = data.getSecond();
            TypeTable types = new TypeTable(proto.getTypeTable());
            visible = isApi(proto.getFlags());
            for (ProtoBuf.Constructor constructor : proto.getConstructorList()) {
                var signature =
                        JvmProtoBufUtil.INSTANCE.getJvmConstructorSignature(constructor, data.getFirst(), types);
                if (signature != null)
                    method(
                            signature.asString(),
                            constructor.getFlags(),
                            constructor.getValueParameterList(),
                            data.getFirst());
            }
            members(proto.getFunctionList(), proto.getPropertyList(), data.getFirst(), types);
        } else if (metadata.k() == FILE) {
            var data = JvmProtoBufUtil.readPackageDataFrom(metadata.d1(), metadata.d2());
            ProtoBuf.Package proto = data.getSecond();
            file = true;
            members(
                    proto.getFunctionList(),
                    proto.getPropertyList(),
                    data.getFirst(),
                    new TypeTable(proto.getTypeTable()));
        } else {
            visible = false;
        }
    }

    private void members(
            List<ProtoBuf.Function> functions,
            List<ProtoBuf.Property> properties,
            NameResolver names,
            TypeTable types) {
        for (ProtoBuf.Function function : functions) {
            var signature = JvmProtoBufUtil.INSTANCE.getJvmMethodSignature(function, names, types);
            if (signature != null)
                method(signature.asString(), function.getFlags(), function.getValueParameterList(), names);
        }
        for (ProtoBuf.Property property : properties) {
            var accessors = property.getExtension(JvmProtoBuf.propertySignature);
            boolean readable = isApi(property.getFlags());
            boolean writable = property.hasSetterFlags() ? isApi(property.getSetterFlags()) : readable;
            if (!readable) hidden.add(names.getString(property.getName()));
            if (!readable && accessors.hasGetter()) hidden.add(key(accessors.getGetter(), names));
            if (!writable && accessors.hasSetter()) hidden.add(key(accessors.getSetter(), names));
        }
    }

    private void method(String key, int flags, List<ProtoBuf.ValueParameter> declared, NameResolver names) {
        if (!isApi(flags)) hidden.add(key);
        parameters.put(
                key,
                declared.stream()
                        .map(parameter -> names.getString(parameter.getName())
                                + (Flags.DECLARES_DEFAULT_VALUE.get(parameter.getFlags()) ? "?" : ""))
                        .toList());
    }

    private static String key(JvmProtoBuf.JvmMethodSignature accessor, NameResolver names) {
        return names.getString(accessor.getName()) + names.getString(accessor.getDesc());
    }

    private static boolean isApi(int flags) {
        ProtoBuf.Visibility visibility = Flags.VISIBILITY.get(flags);
        return visibility == ProtoBuf.Visibility.PUBLIC || visibility == ProtoBuf.Visibility.PROTECTED;
    }

    boolean isVisible() {
        return visible;
    }

    /** Says whether the class only holds the top-level declarations of a file. */
    boolean isFile() {
        return file;
    }

    boolean hides(String member) {
        return hidden.contains(member);
    }

    /** Returns the names by which a caller may pass arguments, with a question mark where there is a default. */
    List<String> parameters(String method) {
        return parameters.getOrDefault(method, List.of());
    }
}
