package dev.nadir.bench;

import breeze.optimize.DiffFunction;
import java.lang.invoke.MethodHandles;
import java.util.function.Function;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import scala.Tuple2;

/** Makes a Breeze function from Java. The trait has methods that javac refuses to inherit, so the class is generated. */
abstract class BreezeFunction implements Opcodes {
    private static final String BASE = "dev/nadir/bench/BreezeFunction";

    private static final Class<?> GENERATED = generate();

    private Function<Object, Tuple2<?, ?>> body = x -> {
        throw new IllegalStateException("no function was given");
    };

    @SuppressWarnings("unchecked")
    static <T> DiffFunction<T> of(Function<T, Tuple2<?, ?>> valueAndGradient) {
        try {
            BreezeFunction function =
                    (BreezeFunction) GENERATED.getDeclaredConstructor().newInstance();
            function.body = x -> valueAndGradient.apply((T) x);
            return (DiffFunction<T>) function;
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("the generated class cannot be made", failure);
        }
    }

    /** Implements the trait's one abstract method. */
    public Tuple2<?, ?> calculate(Object x) {
        return body.apply(x);
    }

    private static Class<?> generate() {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V17, ACC_SUPER, BASE + "Trait", null, BASE, new String[] {"breeze/optimize/DiffFunction"});
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return MethodHandles.lookup().defineClass(writer.toByteArray());
        } catch (IllegalAccessException failure) {
            throw new LinkageError("the generated class cannot be defined", failure);
        }
    }
}
