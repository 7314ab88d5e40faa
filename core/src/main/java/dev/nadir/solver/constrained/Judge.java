package dev.nadir.solver.constrained;

import dev.nadir.Point;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Verdict;
import org.jspecify.annotations.Nullable;

/** Decides what a point is at which a stepper has arrived. */
final class Judge {
    /** Up to so many nanoseconds for an iteration, every probe for a lower point is taken back to the constraints. */
    private static final double CHEAP = 1e6;

    sealed interface Finding {}

    record Minimum(KktPoint point, Point kind, Verdict.Passed passed) implements Finding {}

    /** A stationary point that is no minimum, as this feasible point nearby is lower by so much. */
    record Lower(KktPoint point, double fall) implements Finding {}

    record Refused(KktPoint point, Verdict.Refused refusal) implements Finding {}

    static final Verdict.Refused ASYMPTOTE = new Verdict.Refused(
            Verdict.Cause.ASYMPTOTE, "f keeps improving towards a limit as the unknowns grow without end");

    private static final Verdict.Refused PLATEAU =
            new Verdict.Refused(Verdict.Cause.PLATEAU, "a part of f has underflowed, so f is level here");
    private static final Verdict.Passed TO_ROUNDING = new Verdict.Passed(
            Criterion.ROUNDING, "the constraints hold and the gradient is balanced, both to rounding");
    private static final Verdict.Passed BY_STEP = new Verdict.Passed(
            Criterion.STEP, "the constraints hold and the gradient is balanced, and no step improves on that");

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final boolean cheap;

    Judge(Nlp nlp, Units units, KktMatrix matrix, double iterationCost) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        cheap = iterationCost <= CHEAP;
    }

    /** Returns null where no stationary point is near. At the {@code last} point of a stepper, it tries harder. */
    @Nullable
    Finding examine(KktPoint p, byte[] sides, boolean last) {
        ActiveSetNewton.Arrival arrival = new ActiveSetNewton(nlp, units, matrix, p, sides, false).run();
        if (arrival == null && (cheap || last)) arrival = new ActiveSetNewton(nlp, units, matrix, p, sides, true).run();
        if (arrival == null && last) arrival = new ActiveSetNewton(nlp, units, matrix, p, sides, false).refitted();
        return arrival == null ? null : classified(arrival, p);
    }

    /** Takes a point that has passed as a minimum of an augmented Lagrangian, where rounding may have left it just outside its bounds. */
    static Finding solved(Nlp nlp, KktPoint p) {
        KktPoint within = new KktPoint(nlp).set(p);
        for (int j = 0; j < nlp.n; j++) within.v[j] = nlp.nearest(j, p.x[j]);
        boolean defined = nlp.evaluate(within) && nlp.differentiate(within);
        return new Minimum(defined ? within : p, nlp.isSmooth() ? Point.UNCHECKED : Point.DEGENERATE, BY_STEP);
    }

    private Finding classified(ActiveSetNewton.Arrival arrival, KktPoint approach) {
        KktPoint p = arrival.point();
        SecondOrderTest test = new SecondOrderTest(nlp, units, matrix, arrival);
        if (test.fallsOutwards()) return new Refused(p, ASYMPTOTE);
        boolean strict = test.isStrict();
        if (!strict && hasUnderflowed(p)) return new Refused(p, PLATEAU);
        KktPoint lower = (strict && nlp.isSmooth()) || nlp.isConvex()
                ? null
                : test.lowerNearby(approach.x, cheap ? 6 : 1, cheap);
        if (lower != null) return new Lower(lower, p.f - lower.f);
        Verdict.Passed passed = arrival.optimality().error(true) <= Optimality.ROUNDING ? TO_ROUNDING : BY_STEP;
        return new Minimum(p, strict ? Point.MINIMUM : Point.DEGENERATE, passed);
    }

    private boolean hasUnderflowed(KktPoint p) {
        boolean[] unfelt = new boolean[nlp.n];
        boolean any = false;
        for (int j = 0; j < nlp.n; j++) {
            unfelt[j] = !nlp.onBound(p, j) && Math.abs(p.gradient[j]) < Double.MIN_NORMAL / Run.EPSILON;
            any |= unfelt[j];
        }
        return any && nlp.f.diagnosis().saturated(p.x, unfelt, true);
    }
}
