package dev.nadir.compiler.code;

import static dev.nadir.compiler.code.VectorAssembler.API;
import static dev.nadir.compiler.code.VectorAssembler.DOUBLES;
import static dev.nadir.compiler.code.VectorAssembler.MASK;
import static dev.nadir.compiler.code.VectorAssembler.SPECIES;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The shuffles, masks and vector classes of one vector kernel, as static final fields, which the JIT takes as constants. */
final class LanePatterns implements Opcodes {
    static final String OWNER = Generator.PACKAGE + "Lanes";
    static final String SHUFFLE = "L" + API + "VectorShuffle;";

    private static final String CLASS = "Ljava/lang/Class;";

    private final int width;

    /** A field's name is its kind, s or m, and then a digit for each lane. */
    private final Set<String> fields = new LinkedHashSet<>();

    LanePatterns(int width) {
        this.width = width;
    }

    void pushShuffle(MethodVisitor code, IntUnaryOperator source) {
        push(code, "s", source);
    }

    void pushMask(MethodVisitor code, IntPredicate set) {
        push(code, "m", lane -> set.test(lane) ? 1 : 0);
    }

    private void push(MethodVisitor code, String kind, IntUnaryOperator digit) {
        StringBuilder name = new StringBuilder(kind);
        for (int lane = 0; lane < width; lane++) name.append(digit.applyAsInt(lane));
        fields.add(name.toString());
        code.visitFieldInsn(GETSTATIC, OWNER, name.toString(), kind.equals("s") ? SHUFFLE : MASK);
    }

    /**
     * Casts the vector on the stack to its exact class, which has no public name. C2 otherwise takes the class from
     * profiles that all kernels share. Once some have run it may distrust those, and box every vector: seven times slower.
     */
    void castExactly(MethodVisitor code, String type) {
        code.visitFieldInsn(GETSTATIC, OWNER, classField(type), CLASS);
        code.visitInsn(SWAP);
        code.visitMethodInsn(
                INVOKEVIRTUAL,
                Type.getInternalName(Class.class),
                "cast",
                "(Ljava/lang/Object;)Ljava/lang/Object;",
                false);
        code.visitTypeInsn(CHECKCAST, type);
    }

    private static String classField(String type) {
        return type.substring(API.length());
    }

    void define(ClassWriter owner) {
        MethodVisitor code = owner.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        for (String type : List.of(DOUBLES, VectorAssembler.LONGS)) {
            owner.visitField(ACC_STATIC | ACC_FINAL, classField(type), CLASS, null, null);
            code.visitFieldInsn(GETSTATIC, type, "SPECIES_" + 64 * width, SPECIES);
            code.visitMethodInsn(INVOKEINTERFACE, API + "VectorSpecies", "vectorType", "()" + CLASS, true);
            code.visitFieldInsn(PUTSTATIC, OWNER, classField(type), CLASS);
        }
        for (String name : fields) {
            boolean shuffle = name.startsWith("s");
            String type = shuffle ? SHUFFLE : MASK;
            owner.visitField(ACC_STATIC | ACC_FINAL, name, type, null, null);
            code.visitFieldInsn(GETSTATIC, shuffle ? VectorAssembler.LONGS : DOUBLES, "SPECIES_" + 64 * width, SPECIES);
            code.visitIntInsn(BIPUSH, width);
            code.visitIntInsn(NEWARRAY, shuffle ? T_INT : T_BOOLEAN);
            for (int lane = 0; lane < width; lane++) {
                code.visitInsn(DUP);
                code.visitIntInsn(BIPUSH, lane);
                code.visitIntInsn(BIPUSH, name.charAt(lane + 1) - '0');
                code.visitInsn(shuffle ? IASTORE : BASTORE);
            }
            code.visitMethodInsn(
                    INVOKESTATIC,
                    type.substring(1, type.length() - 1),
                    "fromValues",
                    "(" + SPECIES + (shuffle ? "[I)" : "[Z)") + type,
                    false);
            code.visitFieldInsn(PUTSTATIC, OWNER, name, type);
        }
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }
}
