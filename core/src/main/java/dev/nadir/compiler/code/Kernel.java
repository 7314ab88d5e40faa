package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Expr;
import java.lang.invoke.MethodHandle;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A lane segment in a running program: scalar at first, and in vector form once {@link Warmer} has found it faster. */
final class Kernel {
    final int number;
    final Segment segment;
    final Set<Expr> buffered;

    /** Not a constant to the JIT, which therefore never inlines it and spoils it. */
    volatile @Nullable MethodHandle vectorForm;

    private final boolean mayDecline;
    private final AtomicBoolean offered = new AtomicBoolean();

    /** Updates may be lost between threads; it only has to grow. */
    private long heat;

    Kernel(int number, Segment segment, Set<Expr> buffered) {
        this.number = number;
        this.segment = segment;
        this.buffered = buffered;
        this.mayDecline = segment.mayDecline();
    }

    /** Runs the first trips of a block in vector form, and returns how many. */
    int run(Frame frame, int base, int count) {
        int whole = count & -Blocks.LANES;
        MethodHandle form = vectorForm;
        if (form != null) {
            invoke(form, frame, base, whole);
            return mayDecline && frame.declined() ? 0 : whole;
        }
        if (offered.get()) return 0;
        heat += count;
        if (frame.program.usage.warrantsVectors(heat)
                && whole >= Math.min(64, (int) segment.index().trips() & -Blocks.LANES)
                && !offered.getAndSet(true)) Warmer.offer(this, frame, base, whole);
        return 0;
    }

    static void invoke(MethodHandle form, Frame frame, int base, int count) {
        try {
            form.invokeExact(frame, base, count);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }
}
