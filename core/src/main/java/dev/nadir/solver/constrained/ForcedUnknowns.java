package dev.nadir.solver.constrained;

import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the unknowns that linear rows force onto a bound at which f is infinitely steep, as margins may force zeros on an entropy.
 * No multipliers exist there, so no method could finish. They are fixed a tiny gap off the bound, where p·log p is still defined.
 */
final class ForcedUnknowns {

    /**
     * Four gaps from the bound, the slope of p·log p is 0.994 of that at one, and that of √p is half. That of log p is a quarter,
     * and there f has no limit.
     */
    private static final double STEEP = 0.999;

    private static final double WITHOUT_LIMIT = 0.3;

    private ForcedUnknowns() {}

    /** Returns the value of each. */
    static Map<Integer, Double> of(Nlp nlp, double[] start) {
        boolean limited = IntStream.range(nlp.n, nlp.size).anyMatch(k -> !nlp.isFree(k));
        if (!limited
                || !nlp.hasLinearRows
                || !nlp.simple.bounds.restricts()
                || nlp.f.form().quadratic()
                || !nlp.f.hasHessian()) return Map.of();
        CountedObjective f = nlp.f.copy(1);
        Map<Integer, Double> forced = new HashMap<>();
        byte[] sides = null;
        for (int side : new int[] {-1, 1}) {
            double[] x = beside(nlp, side, 1, start);
            double[] near = new double[nlp.n];
            double[] further = new double[nlp.n];
            f.gradient(x, near);
            f.gradient(beside(nlp, side, 4, start), further);
            for (int j = 0; j < nlp.n; j++) {
                if (!(further[j] / near[j] < STEEP && further[j] / near[j] > WITHOUT_LIMIT)) continue;
                if (sides == null) sides = forcedSides(nlp, start);
                if (sides[j] == side) forced.put(j, x[j]);
            }
        }
        return forced;
    }

    /** Returns the point that lies this number of gaps within all lower bounds, for the side −1, or all upper ones. */
    private static double[] beside(Nlp nlp, int side, int gaps, double[] start) {
        double[] x = new double[nlp.n];
        for (int j = 0; j < nlp.n; j++) {
            double bound = side < 0 ? nlp.lower[j] : nlp.upper[j];
            x[j] = nlp.nearest(
                    j,
                    Double.isFinite(bound)
                            ? bound - side * gaps * Math.max(FeasibleSet.LEAST_GAP, Math.ulp(bound))
                            : Math.max(start[j], nlp.lower[j] + 1));
        }
        return x;
    }

    /** With no objective, the interior point ends as far inside all bounds as the rows allow, and so on only those that they force. */
    private static byte[] forcedSides(Nlp nlp, double[] start) {
        CountedObjective nothing = new CountedObjective(
                new WeightedSquares(new double[nlp.n]), nlp.f.variables, nlp.simple.bounds.stencil(start));
        Nlp program = new Nlp(nothing, nlp.rows, new Formulation(nlp.rows, nlp.simple.declared, nlp.n));
        return PredictorCorrector.near(program, start)
                .map(ConstrainedStepper::sides)
                .orElse(new byte[nlp.n]);
    }
}
