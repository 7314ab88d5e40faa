package dev.nadir.solver.constrained;

import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the runs of one problem under constraints share, on any threads: its bounds, and the pattern of its KKT matrix. */
public final class Formulation {
    final SimpleBounds simple;
    private boolean sought;
    private @Nullable KktPattern pattern;

    public Formulation(Constraints rows, FeasibleSet declared, int n) {
        this(new SimpleBounds(declared, rows, n, Map.of()));
    }

    private Formulation(SimpleBounds simple) {
        this.simple = simple;
    }

    /** Returns the formulation for an objective, with the {@link ForcedUnknowns} fixed. */
    public static Formulation of(CountedObjective f, Constraints rows, FeasibleSet declared, double[] start) {
        Formulation plain = new Formulation(rows, declared, f.n);
        Map<Integer, Double> forced = ForcedUnknowns.of(new Nlp(f, rows, plain), start);
        return forced.isEmpty() ? plain : new Formulation(new SimpleBounds(declared, rows, f.n, forced));
    }

    /** Returns the bounds that the declarations and the linear rows of one unknown set together. */
    public FeasibleSet bounds() {
        return simple.bounds;
    }

    /** Returns about how many nanoseconds an iteration takes. */
    public double iterationCost(CountedObjective f, Constraints rows) {
        return new Nlp(f, rows, this).iterationCost();
    }

    /** Returns null where the KKT matrix is too large. */
    synchronized @Nullable KktPattern pattern(Nlp nlp) {
        if (!sought) pattern = KktPattern.of(nlp);
        sought = true;
        return pattern;
    }
}
