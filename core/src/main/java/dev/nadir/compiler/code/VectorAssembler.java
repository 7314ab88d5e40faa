package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.loops.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * A generated method {@code run(frame, base, count)} that works on vectors. Only generated code names the incubator
 * module, so Nadir builds and runs without it.
 */
abstract class VectorAssembler extends Assembler {
    static final String API = "jdk/incubator/vector/";
    static final String DOUBLES = API + "DoubleVector";
    static final String LONGS = API + "LongVector";
    private static final String VECTOR = "L" + API + "Vector;";
    static final String SPECIES = "L" + API + "VectorSpecies;";
    static final String MASK = "L" + API + "VectorMask;";
    private static final String RESULT = "L" + DOUBLES + ";";
    static final int BASE = 1;
    static final int COUNT = 2;

    /** HotSpot's DesiredMethodLimit, and a length within its FreqInlineSize that nearly divides it. */
    private static final int INLINING_BUDGET = 8000;

    private static final int IDLE_BYTES = 319;

    final int width;
    final LanePatterns patterns;

    /** The locals that hold vectors, and the masks of comparisons. */
    final Map<Expr, Integer> locals = new HashMap<>();

    VectorAssembler(ClassWriter owner, FrameLayout layout, Segment segment, int width) {
        super(owner, "run", 2, layout);
        this.width = width;
        this.patterns = new LanePatterns(width);
        if (segment.changesLaneType()) spendInliningBudget(owner);
        // A call with nothing to do is cheap even in the interpreter, and still counts towards compiling.
        Label work = new Label();
        code.visitVarInsn(ILOAD, COUNT);
        code.visitJumpInsn(IFNE, work);
        code.visitInsn(RETURN);
        code.visitLabel(work);
        fetchField("slots");
        fetchField("scratch");
    }

    /**
     * C2 inlines 8,000 bytes as it parses a method, and puts off the rest. A change of lane type that straddles this limit
     * stays a call, which made one kernel in twenty several times slower. Calls of an empty method, long only in dead
     * bytes, use up the limit before the first vector step.
     */
    private void spendInliningBudget(ClassWriter owner) {
        MethodVisitor idle = owner.visitMethod(ACC_STATIC, "idle", "()V", null, null);
        idle.visitInsn(RETURN);
        for (int k = 2; k < IDLE_BYTES; k++) idle.visitInsn(NOP);
        idle.visitInsn(RETURN);
        idle.visitMaxs(0, 0);
        for (int bytes = IDLE_BYTES; bytes < INLINING_BUDGET; bytes += IDLE_BYTES)
            code.visitMethodInsn(INVOKESTATIC, LanePatterns.OWNER, "idle", "()V", false);
    }

    /** Emits the rest of the method. */
    abstract void method();

    abstract void pushLanes(Expr value);

    static boolean isBitwise(Fn fn) {
        return fn == Fn.SHIFT_TO_EXPONENT || fn == Fn.SHIFT_FROM_EXPONENT || fn == Fn.SIGNIFICAND;
    }

    static boolean has(Fn fn) {
        return switch (fn) {
            case ADD,
                    SUBTRACT,
                    MULTIPLY,
                    DIVIDE,
                    NEGATE,
                    ABS,
                    SQRT,
                    MIN,
                    MAX,
                    IF,
                    OR_ELSE,
                    FUSED,
                    WEIGHTED,
                    SHIFT_TO_EXPONENT,
                    SHIFT_FROM_EXPONENT,
                    SIGNIFICAND -> true;
            default -> false;
        };
    }

    final void compute(Step.Compute step) {
        List<Expr> operands = step.operands();
        if (step.call().fn() == Fn.WEIGHTED) {
            operands.forEach(this::pushLanes);
            apply(Fn.MULTIPLY);
            code.visitInsn(DCONST_0);
            pushLanes(operands.get(0));
            operator("EQ", "Comparison");
            code.visitInsn(DCONST_0);
            invoke(DOUBLES, "compare", "(L" + API + "VectorOperators$Comparison;D)" + MASK);
            invoke(DOUBLES, "blend", "(D" + MASK + ")" + RESULT);
            return;
        }
        if (step.call().fn() != Fn.IF) {
            operands.forEach(this::pushLanes);
            apply(step.call().fn());
            return;
        }
        Call test = (Call) step.call().arg(0);
        if (!locals.containsKey(test)) {
            pushLanes(operands.get(0));
            operator(test.fn() == Fn.LESS ? "LT" : test.fn() == Fn.EQUAL ? "EQ" : "LE", "Comparison");
            pushLanes(operands.get(1));
            invoke(DOUBLES, "compare", "(L" + API + "VectorOperators$Comparison;" + VECTOR + ")" + MASK);
            locals.put(test, save(ASTORE));
        }
        pushLanes(operands.get(3));
        pushLanes(operands.get(2));
        pushLanes(test);
        invoke(DOUBLES, "blend", "(" + VECTOR + MASK + ")" + RESULT);
    }

    final void apply(Fn fn) {
        switch (fn) {
            case NEGATE, ABS, SQRT -> invoke(DOUBLES, fn == Fn.NEGATE ? "neg" : fn.spelling(), "()" + RESULT);
            case FUSED -> invoke(DOUBLES, "fma", "(" + VECTOR + VECTOR + ")" + RESULT);
            case SHIFT_TO_EXPONENT, SHIFT_FROM_EXPONENT, SIGNIFICAND -> bits(fn);
            default -> invoke(DOUBLES, fn.name().substring(0, 3).toLowerCase(Locale.ROOT), "(" + VECTOR + ")" + RESULT);
        }
    }

    private void bits(Fn fn) {
        invoke(DOUBLES, "reinterpretAsLongs", "()L" + LONGS + ";");
        if (fn == Fn.SHIFT_TO_EXPONENT) {
            bitwise("LSHL", 52);
        } else if (fn == Fn.SHIFT_FROM_EXPONENT) {
            bitwise("ADD", Fn.ROOT_HALF_TO_ONE);
            bitwise("LSHR", 52);
            bitwise("OR", Double.doubleToRawLongBits(0x1p52));
        } else {
            bitwise("ADD", Fn.ROOT_HALF_TO_ONE);
            bitwise("AND", (1L << 52) - 1);
            bitwise("ADD", Fn.ROOT_HALF);
        }
        invoke(LONGS, "reinterpretAsDoubles", "()" + RESULT);
    }

    private void bitwise(String operation, long operand) {
        operator(operation, operation.startsWith("LSH") ? "Binary" : "Associative");
        code.visitLdcInsn(operand);
        invoke(LONGS, "lanewise", "(L" + API + "VectorOperators$Binary;J)L" + LONGS + ";");
    }

    private void operator(String name, String kind) {
        code.visitFieldInsn(GETSTATIC, API + "VectorOperators", name, "L" + API + "VectorOperators$" + kind + ";");
    }

    final void pushSpecies() {
        code.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_" + 64 * width, SPECIES);
    }

    /** As longs: JDK 17 checks a shuffle against an array of the lane type, and again after each store to such arrays. */
    final void rearrange(IntUnaryOperator source) {
        invoke(DOUBLES, "reinterpretAsLongs", "()L" + LONGS + ";");
        patterns.pushShuffle(code, source);
        invoke(LONGS, "rearrange", "(" + LanePatterns.SHUFFLE + ")L" + LONGS + ";");
        invoke(LONGS, "reinterpretAsDoubles", "()" + RESULT);
    }

    final void blend(IntPredicate second) {
        patterns.pushMask(code, second);
        invoke(DOUBLES, "blend", "(" + VECTOR + MASK + ")" + RESULT);
    }

    final void load() {
        make("fromArray", "[DI");
    }

    final void store() {
        invoke(DOUBLES, "intoArray", "([DI)V");
    }

    private void invoke(String owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, owner, name, descriptor, false);
        if (descriptor.endsWith(RESULT)) patterns.castExactly(code, DOUBLES);
        else if (descriptor.endsWith(LONGS + ";")) patterns.castExactly(code, LONGS);
    }

    final void make(String factory, String parameters) {
        code.visitMethodInsn(INVOKESTATIC, DOUBLES, factory, "(" + SPECIES + parameters + ")" + RESULT, false);
        patterns.castExactly(code, DOUBLES);
    }

    /** Pushes a vector that passes from one trip to the next. */
    final void pushCarried(int local) {
        code.visitVarInsn(ALOAD, local);
        patterns.castExactly(code, DOUBLES);
    }
}
