package dev.nadir.solver.stopping;

import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds that a likelihood grows without limit, as it does where a spread can shrink to 0 around values that are fitted
 * exactly. Each tenfold change of that unknown then adds the same amount to the logarithm.
 */
public final class EndlessLikelihood {
    /** Gains count as the same within this share. */
    private static final double SAME = 0.05;

    /** A single row gains half of ln 10 from a tenfold change of its variance. */
    private static final double LEAST_GAIN = 1;

    /** A log-likelihood whose rounding is above this has been stopped by that. */
    private static final double ROUNDED = 1e-3;

    /** A precision that has run off is beyond this, and so is the logarithm of a spread that has collapsed. */
    private static final double FAR = 10;

    private final CountedObjective f;
    private final FeasibleSet bounds;
    private final double[] x;

    private EndlessLikelihood(CountedObjective f, FeasibleSet bounds, double[] x) {
        this.f = f;
        this.bounds = bounds;
        this.x = x;
    }

    /** Returns the refusal where a run has ended on the way there. It takes a view of f that has no limits. */
    public static Optional<Verdict.Refused> at(CountedObjective f, FeasibleSet bounds, double[] x, boolean converged) {
        if (f.n > LocalModel.LARGEST) return Optional.empty();
        boolean rounded = Run.EPSILON * f.rounding(x, new double[f.n]) > ROUNDED;
        if (converged && !rounded) return Optional.empty();
        EndlessLikelihood search = new EndlessLikelihood(f, bounds, x);
        return search.way(true)
                .or(() -> rounded ? search.way(false) : Optional.empty())
                .map(way -> new Verdict.Refused(Verdict.Cause.ENDLESS, "the likelihood grows without limit as " + way));
    }

    /** Names the unknown that runs off. Where rounding has ended the run, the likelihood need not be {@code stillRising}. */
    private Optional<String> way(boolean stillRising) {
        for (int j = 0; j < f.n; j++) {
            double at = x[j];
            String name = f.variables.label(j);
            if (bounds.side(j, at) != 0) continue;
            if (fallsBack(j, decades -> at * Math.pow(10, decades), stillRising))
                return Optional.of(name + " shrinks to 0");
            boolean far = Math.abs(at) > FAR
                    && (fallsBack(j, decades -> at / Math.pow(10, decades), stillRising)
                            || fallsBack(j, decades -> at - Math.copySign(Math.log(10) * decades, at), stillRising));
            if (far) return Optional.of(name + (at > 0 ? " rises" : " falls"));
        }
        return Optional.empty();
    }

    /** Says whether the likelihood falls evenly along a way back, which is given as the unknown's value after some decades. */
    private boolean fallsBack(int j, DoubleUnaryOperator back, boolean stillRising) {
        double[] near = x.clone();
        DoubleUnaryOperator loss = decades -> {
            near[j] = back.applyAsDouble(decades);
            return bounds.allows(j, near[j]) ? f.value(near) : Double.NaN;
        };
        double middle = loss.applyAsDouble(3);
        double gain = middle - loss.applyAsDouble(2);
        if (!(gain > LEAST_GAIN && Math.abs(loss.applyAsDouble(4) - middle - gain) < SAME * gain)) return false;
        // Far from an ordinary maximum the loss is even too, but it levels out there.
        return !stillRising || Math.abs(100 * (loss.applyAsDouble(0.01) - loss.applyAsDouble(0)) - gain) < SAME * gain;
    }
}
