package dev.nadir.compiler.constraints;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.derivatives.Slopes;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.objective.algebra.RowPattern;
import java.util.ArrayList;
import java.util.List;

/** The rows whose entries in the Jacobian are constants. Those are computed once, and so mostly without compiling. */
final class LinearRows {
    private final int n;
    private final GraphLock lock;
    private final List<Slopes> slopes = new ArrayList<>();

    /** The rows that read the unknowns through a computed array. */
    private final RowPrograms coloured;

    /** The caller holds the graph's lock, on a deep stack. */
    LinearRows(List<RowLoop> rows, int n, GraphLock lock) {
        this.n = n;
        this.lock = lock;
        List<RowLoop> others = new ArrayList<>();
        for (RowLoop loop : rows) {
            Slopes own = Slopes.of(loop);
            if (own != null && own.constant()) slopes.add(own);
            else others.add(loop);
        }
        coloured = new RowPrograms(others, lock);
    }

    /** Returns the entries of the whole pattern, with 0 in other rows. */
    double[] entries(RowPattern pattern, Data data, int threads) {
        double[] entries = lock.run(() -> {
            double[] sums = new double[pattern.entries()];
            Slopes.Placer placer = new Slopes.Placer(pattern, n, data::of);
            for (Slopes own : slopes) placer.add(own, sums);
            return sums;
        });
        if (coloured.rows.isEmpty()) return entries;
        new JacobianPlan(pattern, n, coloured.rows)
                .fill(
                        new RowFrames(coloured, data, threads),
                        new double[n],
                        new double[n],
                        new double[pattern.rows()],
                        entries);
        return entries;
    }
}
