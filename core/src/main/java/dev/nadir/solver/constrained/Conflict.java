package dev.nadir.solver.constrained;

import dev.nadir.objective.Constraints;
import dev.nadir.objective.WrittenConstraint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Names the constraints that cannot hold together, from the weights y with which their gradients cancel. */
final class Conflict {
    /** A row takes part from this share of the greatest weight. The barrier leaves the others about 10⁻⁶. */
    private static final double TAKES_PART = 1e-4;

    private static final int MOST_NAMES = 8;

    /** More elements of one constraint than this are named as a whole. */
    private static final int MOST_ELEMENTS = 3;

    private Conflict() {}

    /** Returns a clause for the message. */
    static String of(Nlp nlp, Units units, KktPoint p) {
        int n = nlp.n;
        double greatest = 0;
        for (int i = 0; i < nlp.m; i++) greatest = Math.max(greatest, Math.abs(p.y[i]) * units.of[n + i]);
        BitSet rows = new BitSet();
        double[] terms = new double[n];
        for (int i = 0; i < nlp.m; i++) {
            if (!(Math.abs(p.y[i]) * units.of[n + i] > TAKES_PART * greatest)) continue;
            rows.set(i);
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++)
                terms[nlp.columns[e]] += Math.abs(p.y[i] * p.jacobian[e]);
        }
        double[] slopes = new double[n];
        nlp.slopes(p, false, slopes);
        Set<String> bounded = new LinkedHashSet<>();
        for (int j = 0; j < n; j++) {
            double room = Math.abs(p.x[j] - (slopes[j] > 0 ? nlp.lower[j] : nlp.upper[j]));
            boolean held = terms[j] > 0 && Math.abs(slopes[j]) > TAKES_PART * terms[j];
            if (!held || room > TAKES_PART * units.size(p, j)) continue;
            int row = nlp.simple.rowAgainst(j, slopes[j]);
            if (row != SimpleBounds.DECLARED) rows.set(row);
            else bounded.add(nlp.f.variables.label(j).replaceFirst("\\[.*", ""));
        }
        List<String> names = names(nlp.rows, rows);
        for (String unknown : bounded) names.add("the bounds of " + unknown);
        if (names.size() < 2) return (names.isEmpty() ? "the constraints" : names.get(0)) + " cannot be met";
        int shown = Math.min(names.size() - 1, MOST_NAMES);
        String last = shown == names.size() - 1 ? names.get(shown) : names.size() - shown + " more";
        return String.join(", ", names.subList(0, shown)) + " and " + last + " are in conflict";
    }

    private static List<String> names(Constraints constraints, BitSet rows) {
        List<String> names = new ArrayList<>();
        for (WrittenConstraint written : constraints.written()) {
            BitSet elements = new BitSet();
            for (WrittenConstraint.Rows run : written.rows())
                elements.or(rows.get(run.first(), run.first() + written.size()));
            if (elements.cardinality() > MOST_ELEMENTS) names.add("'" + written.name() + "'");
            else elements.stream().forEach(element -> names.add("'" + written.label(element) + "'"));
        }
        return names;
    }
}
