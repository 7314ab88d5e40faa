package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.loops.Step;
import dev.nadir.compiler.loops.Strip;
import dev.nadir.syntax.internal.Cancellation;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a planned program as one class, with a method for each loop and for each stretch of straight code. Methods
 * are generated in the reverse of the order in which they run, so each knows which of its values later ones want.
 */
final class Generator implements Opcodes {
    /** The package of the generated classes, as bytecode writes it. */
    static final String PACKAGE = Code.class.getPackageName().replace('.', '/') + "/";

    static final String NAME = PACKAGE + "Generated";
    private static final String BASE = Type.getInternalName(Code.class);

    /** HotSpot does not compile a method of more than 8,000 bytes. */
    private static final int METHOD_BYTES = 7600;

    private static final int MOST_LITERALS = 4000;

    final ClassWriter owner = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final FrameLayout layout = new FrameLayout();

    /** Values that generated methods load from slots, and that no generated method stores yet. */
    final Set<Expr> wanted = new HashSet<>();

    private final Set<Expr> literals = new HashSet<>();
    final List<String> twinNames = new ArrayList<>();
    private final List<String> forkNames = new ArrayList<>();
    private final boolean cancellable;

    /** Whether a trip may read what an earlier one stored, which rules out blocks and forks. */
    private final boolean inOrder;

    private boolean blocks = true;
    private int methods;

    Generator(boolean cancellable, boolean inOrder) {
        this.inOrder = inOrder;
        this.cancellable = cancellable;
    }

    /** Makes each loop one plain method, which the JIT compiles sooner than a method for each segment. */
    Generator withoutBlocks() {
        blocks = false;
        return this;
    }

    Code generate(List<Step> steps) {
        owner.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, BASE, null);
        layout.survey(steps);
        List<String> parts = parts(steps, 0);
        String main = newName();
        Assembler all = new Assembler(owner, main, 0, layout);
        for (String part : parts) call(all, part);
        all.finish();
        dispatch("run", List.of(main), 0);
        dispatch("chunk", forkNames, 2);
        dispatch("twin", twinNames, 3);
        MethodVisitor constructor = owner.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return (Code) MethodHandles.lookup()
                    .defineHiddenClass(owner.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ClassTooLargeException | MethodTooLargeException tooLarge) {
            throw new NadirException(
                    "the formula is past the limit of what one class can hold: write repeated terms as a sum over a range");
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("generated code did not load", impossible);
        }
    }

    boolean isLiteral(Expr value) {
        if (value instanceof Const && literals.size() < MOST_LITERALS) literals.add(value);
        return literals.contains(value);
    }

    Pace pace(Step.Loop loop, int multiple) {
        return cancellable ? Pace.of(loop, multiple) : Pace.UNCHECKED;
    }

    String newName() {
        Cancellation.check();
        return "m" + methods++;
    }

    /** Generates methods of no more than the largest size. {@code outerTrips} is 0 outside all loops. */
    private List<String> parts(List<Step> steps, double outerTrips) {
        List<String> names = new ArrayList<>();
        for (int end = steps.size(), start; end > 0; end = start) {
            int bytes = 0;
            for (start = end; start > 0 && bytes + bytes(steps.get(start - 1)) <= METHOD_BYTES; start--)
                bytes += bytes(steps.get(start - 1));
            List<Step> part = steps.subList(start, end);
            IdentityHashMap<Step, String> loops = loops(part, outerTrips);
            String name = newName();
            ScalarCode method = new ScalarCode(this, name, 0);
            method.prologue(part, Set.of());
            emit(method, part, loops, outerTrips);
            method.finish();
            names.add(name);
        }
        Collections.reverse(names);
        return names;
    }

    /** An upper bound, with the fetching of operands. */
    private static int bytes(Step step) {
        int own = step instanceof Step.Compute ? 24 : step instanceof Step.Loop ? 60 : 48;
        return Math.min(METHOD_BYTES, own + 16 * step.operands().size());
    }

    private IdentityHashMap<Step, String> loops(List<Step> steps, double outerTrips) {
        IdentityHashMap<Step, String> names = new IdentityHashMap<>();
        for (int k = steps.size() - 1; k >= 0; k--) {
            if (!(steps.get(k) instanceof Step.Loop loop)) continue;
            if (loop.by() != null) {
                names.put(loop, byStrips(loop, loop.by(), Math.max(1, outerTrips) * loop.trips()));
                continue;
            }
            List<Segment> segments = inOrder || !blocks ? List.of() : Blocks.of(loop, Math.max(1, outerTrips));
            names.put(
                    loop,
                    segments.isEmpty()
                            ? plainLoop(loop, Math.max(1, outerTrips) * loop.trips())
                            : new BlockedLoop(this, loop, segments).generate());
        }
        return names;
    }

    /** Generates {@code m(frame, first, end)}, which leaves each reduction in its slot. */
    private String plainLoop(Step.Loop loop, double trips) {
        int bytes = 0;
        for (Step step : loop.body()) bytes += bytes(step);
        boolean whole = bytes < METHOD_BYTES;
        List<Step> steps = whole ? loop.body() : List.of();
        List<String> parts = whole ? List.of() : parts(loop.body(), trips);
        Body body = new Body(whole, steps, parts, loops(steps, trips), trips);
        Pace pace = pace(loop, 1);
        boolean stripped = pace.strip() > 0;
        Set<Expr> wantedBefore = loop.index().fixed() ? Set.of() : new HashSet<>(wanted);
        String name = newName();
        repeat(new ScalarCode(this, name, 2), loop, body, stripped);
        if (!stripped) return name;
        String strips = inStrips(name, loop, pace);
        if (loop.index().fixed()) return strips;
        // A range from data, such as a sparse row, may have three trips, and strips would add a fifth to their time.
        wanted.addAll(wantedBefore);
        String usual = newName();
        ScalarCode method = new ScalarCode(this, usual, 2);
        method.divertLongRun(pace, strips);
        repeat(method, loop, body, false);
        return usual;
    }

    /** Generates {@code m(frame, first, end)}, which runs the body for each strip with its ends in their slots. */
    private String byStrips(Step.Loop loop, Strip strip, double trips) {
        List<String> parts = parts(loop.body(), trips);
        String name = newName();
        Assembler method = new Assembler(owner, name, 2, layout);
        MethodVisitor code = method.code;
        method.fetchField("slots");
        emptyFolds(method, loop);
        method.repeat(1, 2, Strip.SIZE, () -> {
            method.pushSlotAddress(strip.first());
            code.visitVarInsn(ILOAD, 1);
            code.visitInsn(I2D);
            code.visitInsn(DASTORE);
            method.pushSlotAddress(strip.last());
            code.visitVarInsn(ILOAD, 1);
            code.visitVarInsn(ILOAD, 2);
            method.push(Strip.SIZE);
            code.visitMethodInsn(INVOKESTATIC, Assembler.FRAME, "stripEnd", "(III)I", false);
            method.add(-1);
            code.visitInsn(I2D);
            code.visitInsn(DASTORE);
            for (String part : parts) call(method, part);
            if (cancellable) method.spend(new Pace(0, Step.work(loop.body())));
        });
        wanted.removeAll(List.of(strip.first(), strip.last()));
        method.finish();
        return name;
    }

    /** A loop's body: whole, as steps with the methods of their inner loops, or else as methods to call in turn. */
    private record Body(
            boolean whole, List<Step> steps, List<String> parts, IdentityHashMap<Step, String> loops, double trips) {}

    /** Emits the loop and ends the method. One that {@code resumes} goes on with the reductions in their slots. */
    private void repeat(ScalarCode method, Step.Loop loop, Body body, boolean resumes) {
        List<Reduce> inLocals = body.whole ? loop.folds() : List.of();
        method.indexLocals.put(loop.index(), 1);
        method.prologue(body.steps, Set.of(loop.index()));
        if (!body.whole && !resumes) emptyFolds(method, loop);
        for (Reduce fold : inLocals) {
            if (resumes) method.pushSlot(fold);
            else method.code.visitLdcInsn(fold.kind().empty());
            method.name(fold);
        }
        method.repeat(1, 2, 1, () -> {
            method.share(loop.index());
            emit(method, body.steps, body.loops, body.trips);
            for (String part : body.parts) call(method, part);
        });
        for (Reduce fold : inLocals) method.storeSlot(fold);
        method.finish();
    }

    /**
     * Generates {@code m(frame, first, end)}, which calls a loop's method strip by strip. With the strips inside that
     * method, the JIT's code for a loop of short loops was 10% to 20% slower.
     */
    private String inStrips(String loopName, Step.Loop loop, Pace pace) {
        String name = newName();
        Assembler method = new Assembler(owner, name, 2, layout);
        method.fetchField("slots");
        emptyFolds(method, loop);
        method.strips(1, 2, pace, stop -> {
            method.code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
            method.code.visitVarInsn(ILOAD, 1);
            method.code.visitVarInsn(ILOAD, stop);
            method.code.visitMethodInsn(INVOKESTATIC, NAME, loopName, Assembler.descriptor(2), false);
        });
        method.finish();
        return name;
    }

    private static void emptyFolds(Assembler method, Step.Loop loop) {
        for (Reduce fold : loop.folds()) {
            method.pushSlotAddress(fold);
            method.code.visitLdcInsn(fold.kind().empty());
            method.code.visitInsn(DASTORE);
        }
    }

    private void emit(ScalarCode method, List<Step> steps, IdentityHashMap<Step, String> loops, double outerTrips) {
        MethodVisitor code = method.code;
        for (Step step : steps) {
            if (step instanceof Step.Loop loop) {
                enter(
                        method,
                        loop,
                        requireNonNull(loops.get(loop)),
                        outerTrips == 0 && !inOrder ? Fork.of(loop, layout) : null);
                Pace pace = pace(loop, 1);
                if (pace.checksAfter()) method.spend(pace);
            } else if (step instanceof Step.Fold fold) {
                fold(method, fold.loop(), fold.term());
            } else if (step instanceof Step.Operate operate) {
                for (Array argument : operate.call().arguments()) layout.array(argument);
                layout.array(operate.call());
                code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
                method.push(layout.matrixCalls.size());
                layout.matrixCalls.add(operate.call());
                layout.matrixCodes.add(MatrixCode.of(operate.call()));
                code.visitMethodInsn(INVOKEVIRTUAL, Assembler.FRAME, "operate", "(I)V", false);
            } else {
                method.emit(step);
                Expr result = step.result();
                if (result != null) method.share(result);
            }
        }
    }

    private static void fold(ScalarCode method, Reduce loop, Expr term) {
        if (method.holds(loop)) {
            method.push(loop);
            method.push(term);
            method.apply(loop.kind().step());
            method.assign(loop);
        } else {
            method.pushSlotAddress(loop);
            method.accumulate(loop.kind().step(), term);
            method.code.visitInsn(DASTORE);
        }
    }

    private void enter(ScalarCode method, Step.Loop loop, String name, @Nullable Fork fork) {
        MethodVisitor code = method.code;
        code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
        for (Expr end : loop.operands()) {
            method.push(end);
            code.visitInsn(D2I);
        }
        method.add(1);
        if (fork == null) {
            code.visitMethodInsn(INVOKESTATIC, NAME, name, Assembler.descriptor(2), false);
            return;
        }
        method.push(forkNames.size());
        forkNames.add(name);
        layout.forks.add(fork);
        code.visitMethodInsn(INVOKEVIRTUAL, Assembler.FRAME, "fork", "(III)V", false);
    }

    private static void call(Assembler method, String part) {
        method.code.visitVarInsn(ALOAD, Assembler.FRAME_LOCAL);
        method.code.visitMethodInsn(INVOKESTATIC, NAME, part, Assembler.descriptor(0), false);
    }

    /** Implements a method of {@link Code}, whose last parameter says which of the static methods to call. */
    private void dispatch(String name, List<String> targets, int intParameters) {
        MethodVisitor code = owner.visitMethod(0, name, Assembler.descriptor(intParameters + 1), null, null);
        for (int number = 0; number < targets.size(); number++) {
            Label next = new Label();
            code.visitVarInsn(ILOAD, intParameters + 2);
            code.visitIntInsn(SIPUSH, number);
            code.visitJumpInsn(IF_ICMPNE, next);
            code.visitVarInsn(ALOAD, 1);
            for (int k = 0; k < intParameters; k++) code.visitVarInsn(ILOAD, k + 2);
            code.visitMethodInsn(INVOKESTATIC, NAME, targets.get(number), Assembler.descriptor(intParameters), false);
            code.visitLabel(next);
        }
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }
}
