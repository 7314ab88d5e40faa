package dev.nadir.solver.constrained;

import dev.nadir.objective.Smoothness;
import dev.nadir.solver.state.Run;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What follows an attempt that has reached no minimum. The first of these that applies is tried:
 *
 * <ol>
 *   <li>Again from where it ended, in units that suit that point, for as long as that gains.
 *   <li>From there to any feasible point, once for each start.
 *   <li>From the start, where no attempt has begun there.
 *   <li>From a point near the start. One of 0 often lies where a row is level, as x² + y² = 1 is.
 *   <li>By the augmented Lagrangian, which needs no interior and no second derivatives.
 *   <li>From points ever further around the start, while the run is still cheap.
 * </ol>
 *
 * A smooth convex problem has no other basin, so its list ends with the point near the start. With kinks, the augmented
 * Lagrangian comes before that point.
 */
final class Remedies {
    /** The other starts lie from a tenth of a unit to 56 units away, at four to a decade. */
    static final int STARTS = 12;

    /** The most nanoseconds and steps after which a further start is tried. The steps leave room for a verdict before maxIter. */
    private static final double PATIENCE = 1e9;

    private static final int MOST_STEPS = 4000;

    /** An attempt has gained where it lowered f by this share, or the violation to half. */
    private static final double GAIN = 1e-9;

    /** The attempt, and what the trace says of its first step. */
    record Remedy(ConstrainedStepper attempt, String note) {}

    private final Run run;
    private final Nlp nlp;
    private final Attempts attempts;
    private final Deque<Supplier<@Nullable ConstrainedStepper>> elsewhere = new ArrayDeque<>();

    /** Where the last attempt from the present start ended. */
    private double lastValue = Double.POSITIVE_INFINITY;

    private double lastViolation = Double.POSITIVE_INFINITY;
    private boolean restored;

    /** Takes whether the first attempt began at the start, and not where another method had left off. */
    Remedies(Run run, Nlp nlp, Attempts attempts, boolean triedStart) {
        this.run = run;
        this.nlp = nlp;
        this.attempts = attempts;
        boolean smooth = nlp.smoothness() == Smoothness.SMOOTH;
        if (!triedStart) elsewhere.add(() -> attempts.from(attempts.origin.x, Attempts.COLD));
        if (!smooth) elsewhere.add(attempts::otherMethod);
        elsewhere.add(() -> attempts.around(radius(0)));
        if (smooth && nlp.isConvex()) return;
        if (smooth) elsewhere.add(attempts::otherMethod);
        IntStream.range(1, STARTS).forEach(k -> elsewhere.add(() -> isCheap() ? attempts.around(radius(k)) : null));
    }

    /** Returns the distance of the k-th other start, in units. */
    static double radius(int k) {
        return 0.1 * Math.pow(10, k / 4.0);
    }

    private boolean isCheap() {
        return run.iteration() < Math.min(MOST_STEPS, PATIENCE / nlp.iterationCost());
    }

    /** Returns null where nothing is left. From a {@code deadEnd} no method could go on. */
    @Nullable
    Remedy next(boolean deadEnd) {
        ConstrainedStepper onwards = deadEnd ? null : onwards();
        if (onwards != null) return new Remedy(onwards, "began again");
        if (deadEnd && (run.here.feasible ? nlp.isConvex() : nlp.rows.convex())) return null;
        lastValue = Double.POSITIVE_INFINITY;
        lastViolation = Double.POSITIVE_INFINITY;
        restored = false;
        while (!elsewhere.isEmpty()) {
            ConstrainedStepper fresh = elsewhere.remove().get();
            if (fresh != null) return new Remedy(fresh, "from another start");
        }
        return null;
    }

    private @Nullable ConstrainedStepper onwards() {
        double[] x = run.here.x;
        double violation = run.here.feasible ? 0 : nlp.rows.violation(x);
        boolean gained = violation < lastViolation / 2
                || (violation == 0 && run.here.value + GAIN * Math.abs(run.here.value) < lastValue);
        lastViolation = Math.min(lastViolation, violation);
        if (violation == 0) lastValue = Math.min(lastValue, run.here.value);
        // At a kink the barrier method would only stall again.
        boolean resumes = gained && (nlp.smoothness() == Smoothness.SMOOTH || !attempts.usesBarrier());
        ConstrainedStepper again = resumes ? attempts.again(x, Attempts.WARM) : null;
        if (again != null || run.here.feasible || restored) return again;
        restored = true;
        return attempts.restoring(x);
    }
}
