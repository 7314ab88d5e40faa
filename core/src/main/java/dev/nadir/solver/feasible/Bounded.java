package dev.nadir.solver.feasible;

import dev.nadir.NadirException;
import dev.nadir.objective.Box;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Stencil;
import dev.nadir.objective.Tensor;
import dev.nadir.objective.Variables;
import dev.nadir.syntax.internal.Numbers;
import java.util.List;
import java.util.Map;

/** lower ≤ x ≤ upper, with at least one finite bound. */
final class Bounded implements FeasibleSet {
    private final double[] lower;
    private final double[] upper;

    Bounded(Box box) {
        lower = box.lower();
        upper = box.upper();
    }

    static FeasibleSet of(Problem problem, Map<String, List<Tensor>> given) {
        Variables variables = problem.variables();
        Box declared = problem.bounds();
        if (declared == null && given.isEmpty()) return FeasibleSet.everywhere();
        Box box = declared != null ? declared : FeasibleSet.everywhere().box(variables.size);
        given.forEach((name, bounds) -> {
            variables.put(name, bounds.get(0), box.lower());
            variables.put(name, bounds.get(1), box.upper());
        });
        for (int j = 0; j < variables.size; j++) requireValue(problem, j, box.lower()[j], box.upper()[j]);
        return box.restricts() ? new Bounded(box) : FeasibleSet.everywhere();
    }

    private static void requireValue(Problem problem, int j, double lower, double upper) {
        if (lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY) return;
        throw new NadirException(
                problem.declaration(j),
                "the bounds [" + Numbers.exact(lower) + ", " + Numbers.exact(upper) + "] leave "
                        + problem.variables().label(j) + " no value",
                "the lower bound comes first");
    }

    @Override
    public boolean restricts() {
        return true;
    }

    @Override
    public double lower(int j) {
        return lower[j];
    }

    @Override
    public double upper(int j) {
        return upper[j];
    }

    @Override
    public void project(double[] x) {
        for (int j = 0; j < x.length; j++) x[j] = nearest(j, x[j]);
    }

    @Override
    public void confine(double[] x, boolean[] held, double[] d) {
        for (int j = 0; j < x.length; j++) {
            if (held[j] || blocks(j, x[j], d[j])) d[j] = 0;
        }
    }

    @Override
    public double firstHit(double[] x, double[] d) {
        double step = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            if (d[j] != 0) step = Math.min(step, room(j, x[j], d[j]) / Math.abs(d[j]));
        }
        return step;
    }

    @Override
    public byte[] sides(double[] x) {
        byte[] sides = new byte[x.length];
        for (int j = 0; j < x.length; j++) sides[j] = (byte) side(j, x[j]);
        return sides;
    }

    @Override
    public Stencil stencil(double[] start) {
        return new Stencil(start, lower, upper);
    }
}
