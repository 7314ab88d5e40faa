package dev.nadir.solver.constrained;

import dev.nadir.syntax.internal.Cancellation;
import org.jspecify.annotations.Nullable;

/** Which rows are active at the end of a run, and their multipliers, those of the rows that became bounds included. */
final class RowReport {
    final boolean[] active;
    final double[] multipliers;

    /** The point has its Jacobian. There are no units where the run never began. */
    RowReport(Nlp nlp, @Nullable Units units, KktPoint p) {
        active = new boolean[nlp.m];
        multipliers = new double[nlp.m];
        double[] terms = units == null
                ? null
                : Cancellation.unlessStopped(() -> Optimality.rowTerms(nlp, units, p))
                        .orElse(null);
        if (terms == null) return;
        for (int i = 0; i < nlp.m; i++) {
            double distance = Math.min(
                    Math.abs(p.c[i] - nlp.limits.lower()[i]),
                    Math.abs(p.c[i] - nlp.limits.upper()[i]));
            active[i] = distance <= Optimality.TOLERANCE * terms[i];
            multipliers[i] = active[i] ? p.y[i] : 0;
        }
        double[] slopes = new double[nlp.n];
        nlp.slopes(p, true, slopes);
        for (int j = 0; j < nlp.n; j++) {
            int row = nlp.simple.rowAgainst(j, slopes[j]);
            if (row != SimpleBounds.DECLARED && active[row])
                multipliers[row] = -slopes[j] / p.jacobian[nlp.starts[row]];
        }
    }
}
