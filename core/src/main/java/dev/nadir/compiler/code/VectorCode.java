package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;

/**
 * Generates the Vector API form of a lane segment: {@code run(frame, base, count)}, for a count that is a multiple of
 * {@link Blocks#LANES}. Only generated code names the incubator module, so Nadir builds and runs without it.
 */
final class VectorCode extends Assembler {
    static final String API = "jdk/incubator/vector/";
    static final String DOUBLES = API + "DoubleVector";
    static final String LONGS = API + "LongVector";
    private static final String VECTOR = "L" + API + "Vector;";
    static final String SPECIES = "L" + API + "VectorSpecies;";
    static final String MASK = "L" + API + "VectorMask;";
    private static final String RESULT = "L" + DOUBLES + ";";
    private static final int BASE = 1;
    private static final int COUNT = 2;

    private final Blocks.Segment segment;
    private final Set<Expr> buffered;
    private final int width;
    private final Map<Expr, Integer> locals = new HashMap<>();
    private final IdentityHashMap<Step, Integer> starts = new IdentityHashMap<>();
    private final Map<Expr, int[]> partials = new HashMap<>();
    private final LanePatterns patterns;
    private final Map<List<Object>, Pending> pending = new LinkedHashMap<>();
    private final Set<Expr> products;

    /** The products and negations that their additions take care of. */
    private final Set<Expr> absorbed;

    private int trip;

    /** The sum of the values that {@link Fn#OR_ELSE} would replace if they were NaN. */
    private int checksum;

    /** A vector of windows that several stores fill, and that goes to memory once. */
    private record Pending(int local, Step.Store store, int part) {}

    private VectorCode(ClassWriter owner, Layout layout, Blocks.Segment segment, Set<Expr> buffered, int width) {
        super(owner, "run", 2, layout);
        this.segment = segment;
        this.buffered = buffered;
        this.width = width;
        this.patterns = new LanePatterns(width);
        this.products = segment.products();
        this.absorbed = segment.onlyAdded();
        absorbed.removeIf(value -> buffered.contains(value) || !(products.contains(value) || value.is(Fn.NEGATE)));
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

    /** The layout is only read: the scalar twin has asked it for everything already. */
    static byte[] generate(Layout layout, Blocks.Segment segment, Set<Expr> buffered, int width) {
        ClassWriter owner = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        owner.visit(V17, ACC_FINAL | ACC_SUPER, LanePatterns.OWNER, null, "java/lang/Object", null);
        VectorCode code = new VectorCode(owner, layout, segment, buffered, width);
        code.method();
        code.patterns.define(owner);
        return owner.toByteArray();
    }

    private void method() {
        // A call with nothing to do is cheap even in the interpreter, and still counts towards compiling.
        Label work = new Label();
        code.visitVarInsn(ILOAD, COUNT);
        code.visitJumpInsn(IFNE, work);
        code.visitInsn(RETURN);
        code.visitLabel(work);
        prologue();
        if (segment.mayDecline()) {
            pushSpecies();
            make("zero", "");
            checksum = save(ASTORE);
        }
        push(0);
        trip = save(ISTORE);
        repeat(trip, COUNT, width, this::trip);
        if (segment.mayDecline()) {
            pushCarried(checksum);
            for (Step step : segment.steps()) {
                if (!(step instanceof Step.Fold fold && Blocks.declines(fold))) continue;
                for (int part : requireNonNull(partials.get(fold.loop()))) {
                    pushCarried(part);
                    apply(Fn.ADD);
                }
            }
            pushField("scratch");
            push(Layout.CHECKSUM);
            store();
            if (!partials.isEmpty()) {
                Label accepted = new Label();
                code.visitVarInsn(ALOAD, FRAME_LOCAL);
                code.visitMethodInsn(INVOKEVIRTUAL, FRAME, "declined", "()Z", false);
                code.visitJumpInsn(IFEQ, accepted);
                code.visitInsn(RETURN);
                code.visitLabel(accepted);
            }
        }
        for (Step step : segment.steps()) {
            if (!(step instanceof Step.Fold fold)) continue;
            int[] parts = requireNonNull(partials.get(fold.loop()));
            for (int k = 0; k < parts.length; k++) {
                pushCarried(parts[k]);
                pushField("scratch");
                push(layout.partials(fold.loop()) + k * width);
                store();
            }
        }
        finish();
    }

    private void prologue() {
        fetchField("slots");
        fetchField("scratch");
        Index own = segment.index();
        indexLocals.put(own, BASE);
        Set<Expr> known = new HashSet<>(buffered);
        for (Step step : segment.steps()) {
            Address address = step.address();
            if (address != null) {
                fetch(address.array());
                for (Expr index : address.regular().indices()) {
                    if (!indexLocals.containsKey(index)) fetchIndex(index);
                }
                pushAffine(address.regular(), address.offset() - address.placeInWindow(address.stride(own)));
                if (address.row() != null) {
                    pushSlot(address.position());
                    code.visitInsn(D2I);
                    clamp(address.row().lastStart());
                    code.visitInsn(IADD);
                }
                starts.put(step, save(ISTORE));
            }
            for (Expr operand : values(step)) {
                if (!known.add(operand)) continue;
                pushSpecies();
                if (operand instanceof Const) {
                    code.visitLdcInsn(operand.number());
                } else if (operand.equals(own)) {
                    code.visitVarInsn(ILOAD, BASE);
                    code.visitInsn(I2D);
                } else {
                    pushSlot(operand);
                }
                make("broadcast", "D");
                locals.put(operand, save(ASTORE));
            }
            Expr result = step.result();
            if (result != null) known.add(result);
            if (step instanceof Step.Fold fold) {
                int[] parts = new int[Blocks.LANES / width];
                for (int k = 0; k < parts.length; k++) {
                    pushSpecies();
                    pushField("scratch");
                    push(layout.partials(fold.loop()) + k * width);
                    load();
                    parts[k] = save(ASTORE);
                }
                partials.put(fold.loop(), parts);
            }
        }
    }

    private static List<Expr> values(Step step) {
        return step instanceof Step.Store store
                ? List.of(store.value())
                : step instanceof Step.Load ? List.of() : step.operands();
    }

    private void emit(Step step) {
        if (step instanceof Step.Store store) {
            for (int part = 0; part < stride(step); part++) store(store, part);
        } else if (step instanceof Step.Fold fold) {
            // Narrow vectors take turns, so that trip k still goes into partial result k mod 8.
            int[] parts = requireNonNull(partials.get(fold.loop()));
            pushCarried(parts[0]);
            accumulate(fold.loop().kind().step(), fold.term());
            for (int k = 1; k < parts.length; k++) {
                code.visitVarInsn(ALOAD, parts[k]);
                code.visitVarInsn(ASTORE, parts[k - 1]);
            }
            code.visitVarInsn(ASTORE, parts[parts.length - 1]);
        } else if (!absorbed.contains(step.result())) {
            if (step instanceof Step.Compute compute) compute(compute);
            else gather(step);
            Expr result = requireNonNull(step.result());
            locals.put(result, save(ASTORE));
            if (buffered.contains(result)) {
                pushLanes(result);
                pushBuffer(result);
                store();
            }
        }
    }

    /** Takes a value into the total on the stack. */
    private void accumulate(Fn fn, Expr value) {
        if (fn == Fn.ADD && products.contains(value)) {
            int total = save(ASTORE);
            value.args().forEach(this::pushLanes);
            code.visitVarInsn(ALOAD, total);
            apply(Fn.FUSED);
        } else if (absorbed.contains(value)) {
            pushLanes(value.arg(0));
            apply(Fn.SUBTRACT);
        } else {
            pushLanes(value);
            apply(fn);
        }
    }

    private void compute(Step.Compute step) {
        List<Expr> operands = step.operands();
        if (step.call().fn() == Fn.OR_ELSE) {
            pushLanes(operands.get(0));
            code.visitInsn(DUP);
            pushCarried(checksum);
            apply(Fn.ADD);
            code.visitVarInsn(ASTORE, checksum);
            return;
        }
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

    private void pushLanes(Expr value) {
        if (!locals.containsKey(value)) {
            pushSpecies();
            pushBuffer(value);
            load();
            locals.put(value, save(ASTORE));
        }
        code.visitVarInsn(ALOAD, requireNonNull(locals.get(value)));
        if (value.equals(segment.index())) {
            pushSpecies();
            code.visitFieldInsn(GETSTATIC, FRAME, "TRIPS", "[D");
            code.visitVarInsn(ILOAD, trip);
            load();
            apply(Fn.ADD);
        }
    }

    private void apply(Fn fn) {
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

    private void pushSpecies() {
        code.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_" + 64 * width, SPECIES);
    }

    private void pushBuffer(Expr value) {
        pushField("scratch");
        code.visitVarInsn(ILOAD, trip);
        add(layout.buffer(value));
    }

    private int stride(Step step) {
        return requireNonNull(step.address()).stride(segment.index());
    }

    /**
     * Pushes the elements of a vector's worth of trips. Strided ones lie in several vectors. Those are loaded from places
     * that put each element in a lane of its own, so that blends collect them and a single shuffle orders them.
     */
    private void gather(Step step) {
        int stride = stride(step);
        int place = requireNonNull(step.address()).placeInWindow(stride);
        IntUnaryOperator laneOf = k -> stride % 2 == 0
                ? k * stride % width + k * stride / Math.max(width, stride)
                : (k * stride + place) % width;
        Map<Integer, Set<Integer>> lanesByStart = new LinkedHashMap<>();
        for (int k = 0; k < width; k++) {
            int lane = laneOf.applyAsInt(k);
            lanesByStart
                    .computeIfAbsent(k * stride + place - lane, start -> new HashSet<>())
                    .add(lane);
        }
        lanesByStart.forEach((start, lanes) -> {
            loadElements(step, start);
            if (!lanes.contains(laneOf.applyAsInt(0))) blend(lanes::contains);
        });
        if (stride > 1) rearrange(laneOf);
    }

    /** Stores into one of those vectors, and leaves the other elements in it as they are. */
    private void store(Step.Store store, int part) {
        int stride = stride(store);
        int place = store.address().placeInWindow(stride);
        List<Object> window =
                List.of(store.address().array(), store.address().regular().constant() - place, part);
        Pending earlier = stride > 1 ? pending.get(window) : null;
        boolean keeps = stride > 1 && (earlier != null || !overwritten(store));
        if (earlier != null) code.visitVarInsn(ALOAD, earlier.local);
        else if (keeps || store.adds()) loadElements(store, part * width);
        if (stride > 1 && store.adds()) code.visitInsn(DUP);
        if (stride == 1 && store.adds()) {
            accumulate(Fn.ADD, store.value());
        } else {
            pushLanes(store.value());
            if (stride > 1) rearrange(lane -> (part * width + lane) / stride);
            if (store.adds()) apply(Fn.ADD);
        }
        if (keeps) blend(lane -> (part * width + lane) % stride == place);
        if (stride > 1) {
            pending.put(window, new Pending(save(ASTORE), store, part));
        } else {
            pushElements(store, part * width);
            store();
        }
    }

    /** Says whether this segment stores into every place of the windows, so that what they held does not matter. */
    private boolean overwritten(Step.Store store) {
        return !store.adds()
                && segment.steps().stream()
                                .filter(step -> step instanceof Step.Store other
                                        && other.address()
                                                .array()
                                                .equals(store.address().array()))
                                .count()
                        == stride(store);
    }

    private void trip() {
        segment.steps().forEach(this::emit);
        for (Pending window : pending.values()) {
            code.visitVarInsn(ALOAD, window.local);
            pushElements(window.store, window.part * width);
            store();
        }
    }

    /** As longs: JDK 17 checks a shuffle against an array of the lane type, and again after each store to such arrays. */
    private void rearrange(IntUnaryOperator source) {
        invoke(DOUBLES, "reinterpretAsLongs", "()L" + LONGS + ";");
        patterns.pushShuffle(code, source);
        invoke(LONGS, "rearrange", "(" + LanePatterns.SHUFFLE + ")L" + LONGS + ";");
        invoke(LONGS, "reinterpretAsDoubles", "()" + RESULT);
    }

    private void blend(IntPredicate second) {
        patterns.pushMask(code, second);
        invoke(DOUBLES, "blend", "(" + VECTOR + MASK + ")" + RESULT);
    }

    private void pushElements(Step step, int offset) {
        pushArray(requireNonNull(step.address()).array());
        code.visitVarInsn(ILOAD, requireNonNull(starts.get(step)));
        code.visitVarInsn(ILOAD, trip);
        push(stride(step));
        code.visitInsn(IMUL);
        code.visitInsn(IADD);
        add(offset);
    }

    private void loadElements(Step step, int offset) {
        pushSpecies();
        pushElements(step, offset);
        load();
    }

    private void load() {
        make("fromArray", "[DI");
    }

    private void store() {
        invoke(DOUBLES, "intoArray", "([DI)V");
    }

    private void invoke(String owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, owner, name, descriptor, false);
        if (descriptor.endsWith(RESULT)) patterns.castExactly(code, DOUBLES);
        else if (descriptor.endsWith(LONGS + ";")) patterns.castExactly(code, LONGS);
    }

    private void make(String factory, String parameters) {
        code.visitMethodInsn(INVOKESTATIC, DOUBLES, factory, "(" + SPECIES + parameters + ")" + RESULT, false);
        patterns.castExactly(code, DOUBLES);
    }

    /** Pushes a vector that passes from one trip to the next. */
    private void pushCarried(int local) {
        code.visitVarInsn(ALOAD, local);
        patterns.castExactly(code, DOUBLES);
    }
}
