package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.loops.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Generates a loop that runs segment by segment over blocks of trips, and the scalar form of each segment. */
final class BlockedLoop implements Opcodes {
    private static final int BASE = 1;

    private final Generator generator;
    private final Layout layout;
    private final Step.Loop loop;
    private final List<Blocks.Segment> segments;

    /** The values that pass between segments. */
    private final Set<Expr> buffered = new HashSet<>();

    BlockedLoop(Generator generator, Step.Loop loop, List<Blocks.Segment> segments) {
        this.generator = generator;
        this.layout = generator.layout;
        this.loop = loop;
        this.segments = segments;
        Set<Expr> earlier = new HashSet<>();
        for (Blocks.Segment segment : segments) {
            Set<Expr> own = new HashSet<>();
            for (Step step : segment.steps()) {
                for (Expr operand : step.operands()) {
                    if (earlier.contains(operand) && !own.contains(operand)) buffered.add(operand);
                }
                Expr result = step.result();
                if (result != null) own.add(result);
            }
            earlier.addAll(own);
        }
    }

    /** Generates {@code m(frame, first, end)}, which leaves each reduction in its slot. */
    String generate() {
        List<String> names = new ArrayList<>();
        for (Blocks.Segment segment : segments) names.add(twin(segment));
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
        String type = "Ldev/nadir/compiler/graph/Reduction;";
        method.code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
        method.code.visitFieldInsn(
                GETSTATIC, "dev/nadir/compiler/graph/Reduction", fold.kind().name(), type);
        method.push(layout.partials(fold));
        method.push(layout.slot(fold));
        method.code.visitMethodInsn(INVOKEVIRTUAL, Assembler.FRAME, action, "(" + type + "II)V", false);
    }

    /** The vector form takes what it can, which is nothing until it is warm; the twin takes the rest. */
    private void run(Assembler method, Blocks.Segment segment, String twin, int count) {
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
    private String twin(Blocks.Segment segment) {
        int trip = 2;
        String name = generator.newName();
        ScalarCode method = new ScalarCode(generator, name, 3);
        MethodVisitor code = method.code;
        method.fetchField("scratch");
        method.products.addAll(segment.products());
        Set<Expr> later = new HashSet<>(buffered);
        later.add(loop.index());
        method.prologue(segment.steps(), later);
        method.repeat(trip, 3, 1, () -> {
            code.visitVarInsn(ILOAD, BASE);
            code.visitVarInsn(ILOAD, trip);
            code.visitInsn(IADD);
            method.indexLocals.put(loop.index(), method.save(ISTORE));
            for (Step step : segment.steps()) {
                for (Expr operand : step.operands()) {
                    if (!buffered.contains(operand) || method.holds(operand)) continue;
                    pushScratch(method, trip, layout.buffer(operand), false);
                    code.visitInsn(DALOAD);
                    method.name(operand);
                }
                if (step instanceof Step.Fold fold) {
                    pushScratch(method, trip, layout.partials(fold.loop()), true);
                    method.accumulate(fold.loop().kind().step(), fold.term());
                    code.visitInsn(DASTORE);
                    continue;
                }
                method.emit(step);
                Expr result = step.result();
                if (result != null && buffered.contains(result)) {
                    pushScratch(method, trip, layout.buffer(result), false);
                    method.push(result);
                    code.visitInsn(DASTORE);
                }
            }
        });
        method.finish();
        return name;
    }

    private static void pushScratch(Assembler method, int trip, int offset, boolean byLane) {
        method.pushField("scratch");
        method.code.visitVarInsn(ILOAD, trip);
        if (byLane) {
            method.push(Blocks.LANES - 1);
            method.code.visitInsn(IAND);
        }
        method.add(offset);
    }
}
