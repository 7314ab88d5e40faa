package dev.nadir.statistics;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Problem;
import dev.nadir.objective.WrittenConstraint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How far inside their limits the constraints of a problem lie at any point. It takes storage only once it is asked. */
final class Margins {
    private final Problem problem;
    private @Nullable Constraints constraints;
    private Box limits = new Box(new double[0], new double[0]);
    private double[] point = new double[0];
    private double[] values = new double[0];

    Margins(Problem problem) {
        this.problem = problem;
    }

    /** Returns the margin of each element of the written constraint at this position. An equation's is its signed miss. */
    synchronized double[] of(int position, double[] x) {
        if (x.length != problem.variables().size)
            throw new NadirException(
                    "the point has " + x.length + " elements, but there are " + problem.variables().size + " unknowns");
        WrittenConstraint written = evaluated(x).written().get(position);
        boolean equation = isEquation(written, limits);
        double[] margins = new double[written.size()];
        Arrays.fill(margins, Double.POSITIVE_INFINITY);
        for (WrittenConstraint.Rows rows : written.rows()) {
            for (int k = 0; k < margins.length; k++) {
                int row = rows.first() + k;
                double above = values[row] - limits.lower()[row];
                double margin = equation ? above * rows.price() : Math.min(above, limits.upper()[row] - values[row]);
                margins[k] = Math.min(margins[k], margin);
            }
        }
        return margins;
    }

    /** One evaluation serves all the constraints at a point. */
    private Constraints evaluated(double[] x) {
        if (constraints == null) {
            constraints = requireNonNull(problem.constraints(1));
            limits = constraints.limits();
            values = new double[constraints.size()];
        }
        if (!Arrays.equals(x, point)) {
            point = new double[0];
            constraints.values(x, values);
            point = x.clone();
        }
        return constraints;
    }

    static boolean isEquation(WrittenConstraint written, Box limits) {
        if (written.rows().size() != 1) return false;
        int first = written.rows().get(0).first();
        int end = first + written.size();
        return Arrays.equals(limits.lower(), first, end, limits.upper(), first, end);
    }
}
