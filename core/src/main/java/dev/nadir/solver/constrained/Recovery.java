package dev.nadir.solver.constrained;

import dev.nadir.Status;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Growth;
import dev.nadir.solver.stopping.Saddle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decides what follows an attempt that has reached no minimum: another attempt, or the end of the run. */
final class Recovery {
    /** Moves from stationary points that are no minima, after which the run gives up. */
    private static final int MOST_JUMPS = 50;

    /** Unknowns that have grown by this factor, and to this size, are on their way to infinity. */
    private static final double RUNAWAY = 1e18;

    /** While a limit lies ahead, a run goes on to this size, whose square is still a double. */
    private static final double HUGE = 1e140;

    private static final double CLEARLY = 1e-6;

    /** Beyond this factor, rounding may hide a conflict between rows. */
    private static final double FAR = 1e9;

    private static final Ending NO_PROGRESS =
            Ending.of(Status.STALLED, "no step leads on, and the conditions for a minimum do not hold");
    private static final Ending NOT_RESTORED = Ending.of(Status.STALLED, "no feasible point was found");

    sealed interface Decision {}

    /** Another attempt, with what the trace says of its first step. */
    record Again(ConstrainedStepper stepper, String note) implements Decision {}

    record End(KktPoint point, Ending ending) implements Decision {}

    final Candidates candidates;

    private final Nlp nlp;
    private final Attempts attempts;
    private final double sign;
    private final Growth growth = new Growth();
    private int steps;
    private int jumps;

    /** How far the unknowns had grown when a limit last lay ahead. */
    private double limitAhead;

    /** Whether a feasible point of ordinary size is known. */
    private boolean everFeasible;

    /** A point far out at which f has no floor, kept while the run makes sure that any point is feasible. */
    private @Nullable KktPoint bottomless;

    Recovery(Nlp nlp, Attempts attempts, double sign) {
        this.nlp = nlp;
        this.attempts = attempts;
        this.sign = sign;
        candidates = new Candidates(nlp);
    }

    /** Is shown each iterate. */
    void observe(KktPoint p) {
        steps++;
        double grown = attempts.growth(p);
        growth.update(grown, p.f);
        everFeasible |= grown < FAR && nlp.violation(p) == 0;
    }

    /** Says whether the unknowns have gone far beyond both their start and the last limit that lay ahead of them. */
    boolean isRunaway(KktPoint p) {
        if (p.f < -1e250) return true;
        double grown = attempts.growth(p);
        if (grown < FAR) return false;
        if (nearsALimit(p)) limitAhead = grown;
        double largest = Arrays.stream(p.x).map(Math::abs).max().orElse(0);
        return grown > RUNAWAY && (largest > HUGE || (largest > RUNAWAY && isPastLimits(p)));
    }

    private boolean isPastLimits(KktPoint p) {
        return attempts.growth(p) > limitAhead / CLEARLY;
    }

    /** Says whether the unknowns that run off are on their way to a bound, or take a row towards a limit that is still far. */
    private boolean nearsALimit(KktPoint p) {
        double[] outwards = new double[nlp.n];
        for (int j = 0; j < nlp.n; j++) {
            outwards[j] = attempts.growth(p, j) >= FAR ? p.x[j] : 0;
            if (outwards[j] != 0 && Double.isFinite(outwards[j] > 0 ? nlp.upper[j] : nlp.lower[j])) return true;
        }
        if (!nlp.differentiate(p)) return false;
        double[] terms = new double[nlp.m];
        nlp.rows.rounding(p.x, terms);
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            double rate = 0;
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) rate += p.jacobian[e] * outwards[nlp.columns[e]];
            double room = rate > 0 ? nlp.upper[k] - p.c[i] : p.c[i] - nlp.lower[k];
            if (Double.isFinite(room) && Math.min(room, Math.abs(rate)) > CLEARLY * terms[i]) return true;
        }
        return false;
    }

    /** So far out, rounding hides a conflict between rows, so a feasible point of ordinary size must be known too. */
    Decision ranAway(KktPoint p) {
        boolean feasible = nlp.differentiate(p) && Optimality.infeasibility(nlp, attempts.units(), p) <= 1e-6;
        boolean endless = feasible && (growth.endless() || attempts.isFarBelowStart(p));
        boolean asymptote = feasible && !endless && p.f < attempts.origin().f;
        if (!endless) candidates.offer(p, asymptote, asymptote ? Ending.of(Judge.ASYMPTOTE) : NOT_RESTORED);
        if (asymptote) return givenUp();
        ConstrainedStepper check = everFeasible ? null : attempts.restoring(attempts.origin());
        if (check == null) return endless ? unbounded(p) : afresh();
        bottomless = endless ? new KktPoint(nlp).set(p) : null;
        return new Again(check, "back to the start");
    }

    /** Takes a minimum of the violation. Where the rows are convex there is no other. */
    Decision infeasible(KktPoint p) {
        ConstrainedStepper rescaled = bottomless == null ? attempts.rescaled(p) : null;
        if (rescaled != null) return new Again(rescaled, "rescaled");
        candidates.offer(p, false, Ending.of(Status.INFEASIBLE, Conflict.of(nlp, attempts.units(), p)));
        bottomless = null;
        return nlp.rows.convex() ? givenUp() : afresh();
    }

    /** Takes the end of an attempt that sought nothing but a feasible point. */
    Decision restored(KktPoint p, boolean arrived) {
        boolean feasible = arrived && attempts.growth(p) < FAR;
        if (feasible && bottomless != null) return unbounded(bottomless);
        bottomless = null;
        candidates.offer(p, feasible, feasible ? NO_PROGRESS : NOT_RESTORED);
        ConstrainedStepper onwards = feasible && !everFeasible ? attempts.resumed(p, true) : null;
        everFeasible |= feasible;
        return onwards != null ? new Again(onwards, "began again") : afresh();
    }

    Decision lower(Judge.Lower lower) {
        candidates.offer(lower.point(), true, Ending.of(Saddle.NOT_LOWEST));
        ConstrainedStepper next = jumps++ < MOST_JUMPS ? attempts.below(lower.point(), lower.fall()) : null;
        return next != null ? new Again(next, "moved to a lower point nearby") : givenUp();
    }

    Decision refused(Judge.Refused refused) {
        candidates.offer(refused.point(), true, Ending.of(refused.refusal()));
        return nlp.isConvex() ? givenUp() : afresh();
    }

    /** Takes a point from which an attempt has no step or, where it is {@code overdue}, is given no more. */
    Decision stuck(KktPoint p, boolean overdue) {
        boolean far = attempts.growth(p) >= FAR;
        boolean feasible = Optimality.isFeasible(nlp, attempts.units(), p) && (everFeasible || !far);
        boolean lowest = candidates.offer(p, feasible, feasible ? NO_PROGRESS : NOT_RESTORED);
        if (feasible && isBottomlessOnBounds(p)) return unbounded(p);
        if (far && growth.endless() && isPastLimits(p)) return ranAway(p);
        // Where hundreds of steps have found no feasible point, more from the same place seldom do.
        ConstrainedStepper next =
                overdue && !feasible ? null : attempts.resumed(p, (overdue || far) && lowest && feasible);
        if (next == null && !feasible && attempts.persistent) next = attempts.restoring(p);
        return next != null ? new Again(next, "began again") : afresh();
    }

    /** Says whether f is −∞ on the bounds that the point has all but reached, as log(x) is at 0. */
    private boolean isBottomlessOnBounds(KktPoint p) {
        double[] x = p.x.clone();
        for (int j = 0; j < nlp.n; j++) {
            double near = Optimality.TOLERANCE * attempts.units().size(p, j);
            x[j] = x[j] - nlp.lower[j] <= near ? nlp.lower[j] : nlp.upper[j] - x[j] <= near ? nlp.upper[j] : x[j];
        }
        return nlp.f.value(x) == Double.NEGATIVE_INFINITY;
    }

    private Decision unbounded(KktPoint p) {
        return new End(p, Ending.unbounded(sign));
    }

    private Decision afresh() {
        ConstrainedStepper next = attempts.fresh(steps);
        return next != null ? new Again(next, "from another start") : givenUp();
    }

    private Decision givenUp() {
        return new End(candidates.best, candidates.ending());
    }
}
