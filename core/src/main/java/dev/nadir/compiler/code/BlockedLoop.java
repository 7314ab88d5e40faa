package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Generates a loop that runs segment by segment over blocks of trips, and the scalar form of each segment. */
final class BlockedLoop implements Opcodes {
    private static final int BASE = 1;
    private static final int TRIP = 2;

    private final Generator generator;
    private final FrameLayout layout;
    private final Step.Loop loop;
    private final List<Segment> segments;

    /** The values that pass between segments. */
    private final Set<Expr> buffered = new HashSet<>();

    BlockedLoop(Generator generator, Step.Loop loop, List<Segment> segments) {
        this.generator = generator;
        this.layout = generator.layout;
        this.loop = loop;
        this.segments = segments;
        Set<Expr> earlier = new HashSet<>();
        for (Segment segment : segments) {
            Set<Expr> own = new HashSet<>();
            for (Step step : segment.steps()) {
                for (Expr operand : step.operands()) {
                    if (earlier.contains(operand) && !own.contains(operand)) buffered.add(operand);
                }
                Expr result = step.result();
                if (result != null) own.add(result);
            }
            Step.Loop row = segment.row();
            if (row == null) earlier.addAll(own);
            else earlier.addAll(row.folds());
        }
    }

    /** Generates {@code m(frame, first, end)}, which leaves each reduction in its slot. */
    String generate() {
        List<String> names = new ArrayList<>();
        for (Segment segment : segments) names.add(twin(segment));
        String name = generator.newName();
        Assembler method = new Assembler(generator.owner, name, 2, layout);
        MethodVisitor code = method.code;
        for (Reduce fold : loop.folds()) partials(method, "open", fold);
        Runnable block = () -> {
            code.visitVarInsn(ILOAD, 2);
            code.visitVarInsn(ILOAD, BASE);
            code.visitInsn(ISUB);
            method.push(Blocks.SIZE);
            method.math("min", "(II)I");
            int count = method.save(ISTORE);
            for (int k = 0; k < segments.size(); k++) run(method, segments.get(k), names.get(k), count);
        };
        method.strips(
                BASE, 2, generator.pace(loop, Blocks.SIZE), stop -> method.repeat(BASE, stop, Blocks.SIZE, block));
        for (Reduce fold : loop.folds()) partials(method, "close", fold);
        method.finish();
        return name;
    }

    private void partials(Assembler method, String action, Reduce fold) {
        String type = Type.getDescriptor(Reduction.class);
        method.code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
        method.code.visitFieldInsn(
                GETSTATIC, Type.getInternalName(Reduction.class), fold.kind().name(), type);
        method.push(layout.partials(fold));
        method.push(layout.slot(fold));
        method.code.visitMethodInsn(INVOKEVIRTUAL, Assembler.FRAME, action, "(" + type + "II)V", false);
    }

    /** The vector form takes what it can, which is nothing until it is warm; the twin takes the rest. */
    private void run(Assembler method, Segment segment, String twin, int count) {
        MethodVisitor code = method.code;
        if (segment.lanes()) {
            code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
            code.visitVarInsn(ILOAD, BASE);
            code.visitVarInsn(ILOAD, count);
            method.push(layout.kernels.size());
            code.visitMethodInsn(INVOKEVIRTUAL, Assembler.FRAME, "lanes", "(III)I", false);
            layout.kernels.add(new Kernel(layout.kernels.size(), segment, buffered));
            generator.twinNames.add(twin);
        } else {
            method.push(0);
        }
        int done = method.save(ISTORE);
        Label next = new Label();
        code.visitVarInsn(ILOAD, done);
        code.visitVarInsn(ILOAD, count);
        code.visitJumpInsn(IF_ICMPEQ, next);
        code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
        code.visitVarInsn(ILOAD, BASE);
        code.visitVarInsn(ILOAD, done);
        code.visitVarInsn(ILOAD, count);
        code.visitMethodInsn(INVOKESTATIC, Generator.NAME, twin, Assembler.descriptor(3), false);
        code.visitLabel(next);
    }

    /** Generates {@code m(frame, base, from, to)}. */
    private String twin(Segment segment) {
        String name = generator.newName();
        ScalarCode method = new ScalarCode(generator, name, 3);
        MethodVisitor code = method.code;
        method.fetchField("scratch");
        method.products.addAll(segment.products());
        Set<Expr> later = new HashSet<>(buffered);
        later.add(loop.index());
        Step.Loop row = segment.row();
        if (row != null) later.add(row.index());
        method.prologue(segment.steps(), later);
        method.repeat(TRIP, 3, 1, () -> {
            code.visitVarInsn(ILOAD, BASE);
            code.visitVarInsn(ILOAD, TRIP);
            code.visitInsn(IADD);
            method.indexLocals.put(loop.index(), method.save(ISTORE));
            int own = segment.steps().size() - (row == null ? 0 : row.body().size());
            for (Step step : segment.steps().subList(0, own)) emit(method, step);
            if (row != null) alongRow(method, row);
        });
        method.finish();
        return name;
    }

    private void emit(ScalarCode method, Step step) {
        fetchBuffered(method, step);
        if (step instanceof Step.Fold fold) {
            pushScratch(method, layout.partials(fold.loop()), true);
            method.accumulate(fold.loop().kind().step(), fold.term());
            method.code.visitInsn(DASTORE);
            return;
        }
        method.emit(step);
        Expr result = step.result();
        if (result != null && buffered.contains(result)) {
            pushScratch(method, layout.buffer(result), false);
            method.push(result);
            method.code.visitInsn(DASTORE);
        }
    }

    private void fetchBuffered(ScalarCode method, Step step) {
        for (Expr operand : step.inputs()) {
            if (!buffered.contains(operand) || method.holds(operand)) continue;
            pushScratch(method, layout.buffer(operand), false);
            method.code.visitInsn(DALOAD);
            method.name(operand);
        }
    }

    /** Emits an inner loop with the partial sums that {@link RowCode} keeps. */
    private void alongRow(ScalarCode method, Step.Loop row) {
        MethodVisitor code = method.code;
        fetchBuffered(method, row);
        for (Step step : row.body()) {
            Address address = step.address();
            if (address != null && address.row() != null) method.rowStart(address.position(), address.row());
        }
        Map<Reduce, int[]> partials = new HashMap<>();
        for (Reduce fold : row.folds()) {
            int[] lanes = new int[Blocks.LANES];
            for (int lane = 0; lane < lanes.length; lane++) {
                code.visitInsn(DCONST_0);
                lanes[lane] = method.save(DSTORE);
            }
            partials.put(fold, lanes);
        }
        int length = (int) row.trips();
        int whole = length & -Blocks.LANES;
        int first = (int) row.index().from().number();
        IntConsumer element = number -> {
            for (Step step : row.body()) {
                if (!(step instanceof Step.Fold fold)) {
                    method.emit(step);
                    continue;
                }
                int partial = requireNonNull(partials.get(fold.loop()))[RowCode.laneOf(number, length)];
                code.visitVarInsn(DLOAD, partial);
                method.push(fold.term());
                code.visitInsn(DADD);
                code.visitVarInsn(DSTORE, partial);
            }
            code.visitIincInsn(requireNonNull(method.indexLocals.get(row.index())), 1);
        };
        Runnable group = () -> {
            for (int number = 0; number < Blocks.LANES; number++) element.accept(number);
        };
        method.push(first);
        int counter = method.save(ISTORE);
        method.indexLocals.put(row.index(), counter);
        if (whole == Blocks.LANES) {
            group.run();
        } else {
            method.push(first + whole);
            method.repeat(counter, method.save(ISTORE), 0, group);
        }
        for (int number = whole; number < length; number++) element.accept(number);
        for (Reduce fold : row.folds()) {
            pushScratch(method, layout.buffer(fold), false);
            for (int lane = 0; lane < Blocks.LANES; lane++) {
                code.visitVarInsn(DLOAD, requireNonNull(partials.get(fold))[lane]);
                for (int pairs = lane; pairs % 2 == 1; pairs /= 2) code.visitInsn(DADD);
            }
            code.visitInsn(DASTORE);
        }
    }

    private static void pushScratch(Assembler method, int offset, boolean byLane) {
        method.pushField("scratch");
        method.code.visitVarInsn(ILOAD, TRIP);
        if (byLane) {
            method.push(Blocks.LANES - 1);
            method.code.visitInsn(IAND);
        }
        method.add(offset);
    }
}
