package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.Status;
import dev.nadir.solver.loop.Ending;
import org.jspecify.annotations.Nullable;

/** Keeps the best of the points at which attempts have failed: the lowest feasible one, or else the least infeasible. */
final class Candidates {
    final KktPoint best;

    private final Nlp nlp;
    private @Nullable Ending ending;
    private boolean feasible;

    Candidates(Nlp nlp) {
        this.nlp = nlp;
        best = new KktPoint(nlp);
    }

    /** Takes a point with the ending that it would give the run, and says whether it is the best so far. */
    boolean offer(KktPoint p, boolean isFeasible, Ending why) {
        if (ending != null && !isBetter(p, isFeasible, why, ending)) return false;
        best.set(p);
        feasible = isFeasible;
        ending = why;
        return true;
    }

    private boolean isBetter(KktPoint p, boolean isFeasible, Ending why, Ending known) {
        if (isFeasible || feasible) return isFeasible && !(feasible && p.f >= best.f);
        // A minimum of the violation says more than a point on the way to one, whose rows had other weights.
        boolean proved = why.status() == Status.INFEASIBLE;
        return proved != (known.status() == Status.INFEASIBLE) ? proved : nlp.violation(p) < nlp.violation(best);
    }

    boolean isBetterThan(KktPoint p) {
        return ending != null && (nlp.violation(p) > nlp.violation(best) || (feasible && best.f < p.f));
    }

    Ending ending() {
        return requireNonNull(ending);
    }
}
