package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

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
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/**
 * Generates the Vector API form of a lane segment: {@code run(frame, base, count)}, for a count that is a multiple of
 * {@link Blocks#LANES}.
 */
final class VectorCode extends VectorAssembler {
    private final Segment segment;
    private final Set<Expr> buffered;
    private final IdentityHashMap<Step, Integer> starts = new IdentityHashMap<>();
    private final Map<Expr, int[]> partials = new HashMap<>();
    private final Map<List<Object>, Pending> pending = new LinkedHashMap<>();
    private final Set<Expr> products;

    /** The products and negations that their additions take care of. */
    private final Set<Expr> absorbed;

    private int trip;

    /** The sum of the values that {@link Fn#OR_ELSE} would replace if they were NaN. */
    private int checksum;

    /** A vector of windows that several stores fill, and that goes to memory once. */
    private record Pending(int local, Step.Store store, int part) {}

    private VectorCode(ClassWriter owner, FrameLayout layout, Segment segment, Set<Expr> buffered, int width) {
        super(owner, layout, segment, width);
        this.segment = segment;
        this.buffered = buffered;
        this.products = segment.products();
        this.absorbed = segment.onlyAdded();
        absorbed.removeIf(value -> buffered.contains(value) || !(products.contains(value) || value.is(Fn.NEGATE)));
    }

    /** The layout is only read: the scalar twin has asked it for everything already. */
    static byte[] generate(FrameLayout layout, Kernel kernel, int width) {
        Segment segment = kernel.segment;
        Set<Expr> buffered = kernel.buffered;
        ClassWriter owner = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        owner.visit(V17, ACC_FINAL | ACC_SUPER, LanePatterns.OWNER, null, Type.getInternalName(Object.class), null);
        VectorAssembler code = segment.row() != null
                ? new RowCode(owner, layout, segment, buffered, width)
                : new VectorCode(owner, layout, segment, buffered, width);
        code.method();
        code.patterns.define(owner);
        return owner.toByteArray();
    }

    @Override
    void method() {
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
            push(FrameLayout.CHECKSUM);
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
                    toRowStart(address.position(), address.row());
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
            if (step instanceof Step.Compute compute) computeOrCheck(compute);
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

    private void computeOrCheck(Step.Compute step) {
        if (step.call().fn() != Fn.OR_ELSE) {
            compute(step);
            return;
        }
        pushLanes(step.call().arg(0));
        code.visitInsn(DUP);
        pushCarried(checksum);
        apply(Fn.ADD);
        code.visitVarInsn(ASTORE, checksum);
    }

    @Override
    void pushLanes(Expr value) {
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
        List<Object> window = List.of(store.address().array(), store.address().window(stride), part);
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
        int stride = stride(store);
        Set<Integer> places = new HashSet<>();
        for (Step step : segment.steps()) {
            if (step instanceof Step.Store other
                    && !other.adds()
                    && other.address().array().equals(store.address().array())
                    && other.address().window(stride).equals(store.address().window(stride)))
                places.add(other.address().placeInWindow(stride));
        }
        return places.size() == stride;
    }

    private void trip() {
        segment.steps().forEach(this::emit);
        for (Pending window : pending.values()) {
            code.visitVarInsn(ALOAD, window.local);
            pushElements(window.store, window.part * width);
            store();
        }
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
}
