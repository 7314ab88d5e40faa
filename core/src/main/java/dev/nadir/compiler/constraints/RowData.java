package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.BoundConstraint;
import dev.nadir.compiler.binding.Limited;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.derivatives.Convexity;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Compiled rows with one set of params, and what follows from those once for all runs. Threads may share it. */
public final class RowData {
    final CompiledRows code;
    final Data data;
    final Box limits;
    private volatile CompiledRows.@Nullable Structure structure;
    private volatile double @Nullable [] linearEntries;
    private volatile @Nullable Boolean convex;

    /** Refuses limits that nothing can meet. */
    public RowData(CompiledRows code, Data data) {
        this.code = code;
        this.data = data;
        limits = code.lock.run(this::findLimits);
    }

    private Box findLimits() {
        Box written = BoundConstraint.limits(code.written, data);
        Box box = new Box(Arrays.copyOf(written.lower(), code.m), Arrays.copyOf(written.upper(), code.m));
        for (Limited part : code.added) {
            part.evaluate(part.lower(), data, box.lower());
            part.evaluate(part.upper(), data, box.upper());
        }
        return box;
    }

    /** Compiles the values, and fills the arrays that they read. */
    public void ready() {
        if (code.m > 0) code.all.program(RowPrograms.Part.VALUES).fillConstants(data);
    }

    /** Returns one run's view. */
    public Constraints constraints(int threads) {
        return new FormulaConstraints(this, threads);
    }

    CompiledRows.Structure structure() {
        CompiledRows.Structure known = structure;
        if (known == null) {
            known = code.structure(data);
            structure = known;
        }
        return known;
    }

    /** Returns the Jacobian's entries with 0 in the rows that are not linear. They must not be changed. */
    double[] linearEntries(int threads) {
        double[] known = linearEntries;
        if (known == null) {
            known = code.linear().entries(structure().pattern(), data, threads);
            linearEntries = known;
        }
        return known;
    }

    boolean convex() {
        Boolean known = convex;
        if (known == null) {
            known = code.lock.run(this::proveConvex);
            convex = known;
        }
        return known;
    }

    private boolean proveConvex() {
        for (RowLoop loop : code.curved.rows) {
            if (code.cones.get(loop.first())) continue;
            if (limited(limits.upper(), loop) && !Convexity.proved(loop.body(), data::of)) return false;
            if (limited(limits.lower(), loop) && !Convexity.proved(loop.body().negate(), data::of)) return false;
        }
        return true;
    }

    /** Says whether any of these rows has a finite limit on one side. */
    private static boolean limited(double[] side, RowLoop loop) {
        for (int row = loop.first(), end = row + loop.trips(); row < end; row++) {
            if (Double.isFinite(side[row])) return true;
        }
        return false;
    }
}
