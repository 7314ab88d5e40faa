package dev.nadir.solver.stopping;

import dev.nadir.solver.state.EvaluatedPoint;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The current iterate while it is being examined, with what the tests share. */
final class Candidate {
    /** The nanoseconds that a dense Hessian may always cost. It may also cost as much as the run has. */
    private static final double HESSIAN_BUDGET = 1e8;

    final Run run;
    final Sizes sizes;

    /** Whether the method can do no better. */
    final boolean stuck;

    /** Whether the Hessian is affordable as a whole. */
    final boolean dense;

    private double @Nullable [] lengths;
    private double @Nullable [] kinkLengths;

    Candidate(Run run, Sizes sizes, boolean stuck) {
        this.run = run;
        this.sizes = sizes;
        this.stuck = stuck;
        dense = run.n <= LocalModel.LARGEST && run.f.hessianCost() <= Math.max(HESSIAN_BUDGET, run.spent());
    }

    /** Returns the decomposed Hessian, where it is affordable and finite. */
    Optional<LocalModel> model() {
        return dense ? Optional.of(run.model(run.here)).filter(model -> model.finite) : Optional.empty();
    }

    double[] lengths() {
        if (lengths == null) lengths = sizes.lengths();
        return lengths;
    }

    /** Returns lengths over which a kink is sampled. One that the elements of an array share must be crossed in each of them. */
    double[] kinkLengths() {
        if (kinkLengths == null) kinkLengths = sizes.lengths(Sizes.OF_ARRAY_AT_KINK);
        return kinkLengths;
    }

    /**
     * Returns the greatest ratio of an element of the gradient to the sum of the terms that cancel in it, which is the
     * bound on its rounding over ε. Where {@code floored}, an element of an array counts as no smaller than its floor.
     */
    double gradientShare(boolean floored) {
        EvaluatedPoint here = run.here;
        if (here.norm == 0) return 0;
        double[] noise = floored ? flooredNoise() : run.noise(here);
        double share = 0;
        for (int j = 0; j < run.n; j++) {
            if (here.reduced[j] != 0) share = Math.max(share, Math.abs(here.reduced[j]) / noise[j]);
        }
        return share;
    }

    private double[] flooredNoise() {
        double[] noise = run.noise(run.here);
        double[] raised = sizes.floors();
        for (int j = 0; j < run.n; j++)
            raised[j] = Math.copySign(Math.max(Math.abs(run.here.x[j]), raised[j]), run.here.x[j]);
        if (Arrays.equals(raised, run.here.x)) return noise;
        run.bounds.project(raised);
        double[] greater = new double[run.n];
        // Many rows have floors of their own, and are dear to meet at another point.
        (run.n <= LocalModel.LARGEST ? run.f : run.objective).rounding(raised, greater);
        for (int j = 0; j < run.n; j++)
            greater[j] = Double.isFinite(greater[j]) ? Math.max(greater[j], noise[j]) : noise[j];
        return greater;
    }

    /** Marks the free unknowns in which f has no slope and no curvature at all. */
    boolean[] idle() {
        double[] noise = run.noise(run.here);
        boolean[] idle = new boolean[run.n];
        LocalModel model = dense ? run.model(run.here) : null;
        for (int j = 0; j < run.n; j++) {
            // The scale is the root of a curvature, which is then about to underflow.
            boolean level = model != null ? model.scale[j] < 1e-140 : run.here.reduced[j] == 0 && noise[j] == 0;
            idle[j] = level && !run.here.held[j];
        }
        return idle;
    }

    static boolean any(boolean[] marks) {
        for (boolean mark : marks) {
            if (mark) return true;
        }
        return false;
    }
}
