package dev.nadir.solver.constrained;

import dev.nadir.objective.Diagnosis;
import dev.nadir.objective.Smoothness;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** Looks inside f along the rows that are held, where a question about a free unknown concerns its followers too. */
final class ReducedDiagnosis implements Diagnosis {
    private final Elimination held;
    private final Diagnosis own;
    private final Runnable changed;

    /** Takes what to tell once f is computed in another way. */
    ReducedDiagnosis(Elimination held, Runnable changed) {
        this.held = held;
        this.changed = changed;
        own = held.nlp.f.diagnosis();
    }

    /** A row cannot be looked into, so one that has kinks is taken to be on one. */
    @Override
    public boolean onKink(double[] x) {
        return own.onKink(x) || (!held.linear && held.nlp.rows.smoothness() == Smoothness.CREASES);
    }

    @Override
    public boolean saturated(double[] x, boolean[] unknowns, boolean wholly) {
        return own.saturated(x, withFollowers(x, unknowns), wholly);
    }

    @Override
    public boolean underBranch(boolean[] unknowns) {
        return own.underBranch(unknowns);
    }

    @Override
    public Optional<String> cancellation(double[] x) {
        return own.cancellation(x);
    }

    @Override
    public boolean guardInfinities() {
        boolean guarded = own.guardInfinities();
        if (guarded) changed.run();
        return guarded;
    }

    private boolean[] withFollowers(double[] x, boolean[] unknowns) {
        if (!held.dense || !held.reach(x)) return unknowns;
        double[] move = new double[x.length];
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(move, j -> unknowns[j] ? random.nextDouble(0.5, 1) * held.units.size(held.p, j) : 0);
        double[] together = held.tangent(move);
        boolean[] marked = unknowns.clone();
        for (int j = 0; j < x.length; j++)
            marked[j] |= Math.abs(together[j]) > Feasibility.TOLERANCE * held.units.size(held.p, j);
        return marked;
    }
}
