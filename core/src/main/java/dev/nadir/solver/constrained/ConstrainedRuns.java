package dev.nadir.solver.constrained;

import dev.nadir.objective.Constraints;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Runs;
import org.jspecify.annotations.Nullable;

/** Makes runs of one problem under its constraints. They share the work that does not depend on the start. */
public final class ConstrainedRuns {
    final Runs runs;
    final Constraints rows;

    /** Whether the problem's author wrote any constraint. */
    final boolean written;

    private final SimpleBounds simple;
    private final Lazy pattern;

    /** Holds the pattern once it has been looked for. */
    private static final class Lazy {
        boolean sought;

        @Nullable
        KktPattern pattern;
    }

    /** The constraints are null where there are none. */
    public ConstrainedRuns(Runs runs, @Nullable Constraints constraints) {
        this.runs = runs;
        rows = constraints == null ? new NoConstraints() : constraints;
        written = constraints != null;
        simple = new SimpleBounds(runs.feasible(), rows, runs.f().n);
        pattern = new Lazy();
    }

    private ConstrainedRuns(ConstrainedRuns original, Runs view) {
        runs = view;
        rows = original.rows.copy(view.options().threads());
        written = original.written;
        simple = original.simple;
        pattern = original.pattern;
    }

    /** Returns the same for another view of f, on another thread. */
    public ConstrainedRuns on(Runs view) {
        return new ConstrainedRuns(this, view);
    }

    /** Returns the bounds that the simple rows and the declarations set together. */
    public FeasibleSet bounds() {
        return nlp().bounds();
    }

    /** Returns a run that does all it can to reach a minimum or, where not {@code persistent}, keeps to the basin of its start. */
    public ConstrainedCourse from(double[] start, boolean persistent) {
        return new ConstrainedRun(this, start, persistent);
    }

    public boolean isSmooth() {
        return nlp().isSmooth();
    }

    public boolean isConvex() {
        return nlp().isConvex();
    }

    /** Returns about how many nanoseconds an iteration takes. */
    public double iterationCost() {
        Nlp nlp = nlp();
        KktPattern known = pattern(nlp);
        return known != null ? known.cost(nlp) : 2 * nlp.f.cost() + 6 * rows.cost() + 100.0 * nlp.size;
    }

    Nlp nlp() {
        return new Nlp(runs.f(), rows, simple);
    }

    /** Returns null where the KKT matrix is too large. */
    @Nullable
    KktPattern pattern(Nlp nlp) {
        synchronized (pattern) {
            if (!pattern.sought) pattern.pattern = KktPattern.of(nlp);
            pattern.sought = true;
            return pattern.pattern;
        }
    }
}
