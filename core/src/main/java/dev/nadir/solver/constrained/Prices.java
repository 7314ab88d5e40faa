package dev.nadir.solver.constrained;

import dev.nadir.solver.state.Multipliers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Works out which rows are active at the end of a run and their multipliers, those of the rows that became bounds included. */
final class Prices {
    /** A slope below this share of its terms is the rounding of the multipliers. */
    private static final double ROUNDING = 1e-13;

    private final Nlp nlp;
    private final Units units;
    private final KktPoint p;

    /** Takes the multipliers of the rows that did not become bounds. */
    Prices(Nlp nlp, Units units, double[] x, double[] multipliers) {
        this.nlp = nlp;
        this.units = units;
        p = new KktPoint(nlp);
        System.arraycopy(x, 0, p.v, 0, nlp.n);
        System.arraycopy(multipliers, 0, p.y, 0, nlp.m);
    }

    /** Takes the face of a point that is optimal, and else null. */
    Multipliers of(@Nullable FaceSteps face) {
        nlp.evaluate(p);
        nlp.differentiate(p);
        Feasibility feasibility = new Feasibility(nlp, units, p);
        int written = nlp.rows.written().stream()
                .mapToInt(each -> each.size() * each.rows().size())
                .sum();
        boolean[] active = new boolean[nlp.m];
        for (int i = 0; i < nlp.m; i++) {
            double distance = Math.min(
                    Math.abs(p.c[i] - nlp.limits.lower()[i]),
                    Math.abs(p.c[i] - nlp.limits.upper()[i]));
            active[i] = distance <= Feasibility.TOLERANCE * feasibility.terms[i];
            // The force at an apex is no multiplier of the cone's row, nor of the bound on its t.
            boolean ofApex = nlp.starts[i + 1] > nlp.starts[i]
                    && nlp.cones.holds(p.x, nlp.columns[nlp.starts[i]])
                    && i >= written
                    && (nlp.isFree(nlp.n + i) || nlp.rows.isCone(i));
            active[i] &= !ofApex;
            if (!active[i]) p.y[i] = 0;
        }
        double[] slopes = new double[nlp.n];
        nlp.slopes(p, true, slopes);
        for (int j = 0; j < nlp.n; j++) {
            int row = nlp.simple.rowAgainst(j, slopes[j]);
            if (row == SimpleBounds.DECLARED || !active[row]) continue;
            p.y[row] = -slopes[j] / p.jacobian[nlp.starts[row]];
            slopes[j] = 0;
        }
        boolean determined = face == null || nlp.rows.written().isEmpty() || isDetermined(face, active);
        if (determined) return new Multipliers(p.y, active, withoutRounding(slopes), Multipliers.Kind.UNIQUE);
        Multipliers.Kind kind = new SmallestMultipliers(
                        nlp, units, p, feasibility, i -> active[i], nlp.simple.declared, written)
                .find();
        nlp.slopes(p, true, slopes);
        return new Multipliers(p.y, active, withoutRounding(slopes), kind);
    }

    private double[] withoutRounding(double[] slopes) {
        double[] terms = nlp.reactionTerms(p, p.y);
        Arrays.setAll(
                slopes, j -> Math.abs(slopes[j]) < ROUNDING * (terms[j] + Math.abs(p.gradient[j])) ? 0 : slopes[j]);
        return slopes;
    }

    /** Says whether the active rows are all held and independent, or else are bounds that have no twin. */
    private boolean isDetermined(FaceSteps face, boolean[] active) {
        boolean[] bounded = new boolean[nlp.n];
        for (int j = 0; j < nlp.n; j++) bounded[j] = nlp.simple.declared.side(j, p.x[j]) != 0;
        for (int i = 0; i < nlp.m; i++) {
            if (!active[i] || nlp.starts[i + 1] == nlp.starts[i]) continue;
            int j = nlp.columns[nlp.starts[i]];
            if (nlp.isFree(nlp.n + i) ? bounded[j] : !face.determines(i)) return false;
            bounded[j] |= nlp.isFree(nlp.n + i);
        }
        return true;
    }
}
