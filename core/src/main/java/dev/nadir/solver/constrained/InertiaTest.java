package dev.nadir.solver.constrained;

import dev.nadir.solver.feasible.FactoredCurvature;
import dev.nadir.solver.linear.Inertia;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Reads the curvature along the active constraints from the inertia of the KKT matrix, where there are too many unknowns for a spectrum. */
final class InertiaTest {
    /** Curvature below this share of the terms of the slope may be rounding. */
    private static final double UNCERTAIN = 1e-12;

    /** A bound or a row whose force is below this share of its terms holds nothing. */
    private static final double WEAK = 1e-10;

    /** A shift of this share of the unit of f leaves only curvatures that are clearly negative. */
    private static final double LEAST_SHIFT = 1e-8;

    private static final int INVERSE_ITERATIONS = 8;

    private final Elimination held;
    private final ReducedFunction function;
    private final Nlp nlp;
    private long visit = -1;
    private Optional<FactoredCurvature> found = Optional.empty();

    InertiaTest(Elimination held, ReducedFunction function) {
        this.held = held;
        this.function = function;
        nlp = held.nlp;
    }

    /** Returns nothing where the matrix is too large. */
    Optional<FactoredCurvature> at(double[] x) {
        KktMatrix matrix = nlp.matrix();
        if (matrix == null || !function.visit(x)) return Optional.empty();
        if (visit != held.visits) found = Optional.of(examine(matrix));
        visit = held.visits;
        return found;
    }

    private FactoredCurvature examine(KktMatrix matrix) {
        KktPoint p = held.p;
        ReducedRounding rounding = function.rounding();
        double[] slopes = new double[nlp.n];
        nlp.slopes(p, true, slopes);
        byte[] sides = held.sides.clone();
        for (int j = 0; j < nlp.n; j++)
            sides[j] = nlp.cones.holds(p.x, j) || Math.abs(slopes[j]) > WEAK * rounding.ofSlopes[j] ? sides[j] : 0;
        for (int i : held.rows)
            sides[nlp.n + i] = Math.abs(p.y[i]) > WEAK * rounding.ofMultipliers[i] ? sides[nlp.n + i] : 0;
        ActiveSet firm = new ActiveSet(nlp, held.units, matrix, sides);
        double[] terms = nlp.reactionTerms(p, p.y);
        matrix.hessian(p, true);
        boolean positive =
                isDefinite(firm, j -> -UNCERTAIN * (terms[j] + rounding.ofObjective[j]) / held.units.fineSize(p, j));
        return new FactoredCurvature(positive, positive || nlp.isConvex() ? Optional.empty() : downward(firm));
    }

    private boolean isDefinite(ActiveSet firm, IntToDoubleFunction shift) {
        Inertia inertia = firm.factor(held.p, true, shift, 0);
        return inertia != null && inertia.positive() >= nlp.n;
    }

    /** With the least shift that makes the matrix definite, the eigenvector of the least curvature dominates its inverse. */
    private Optional<double[]> downward(ActiveSet firm) {
        double shift = LEAST_SHIFT;
        while (shift < 1e20 && !isDefinite(firm, firm.metric(held.p, shift))) shift *= shift < 1e-4 ? 100 : 3;
        if (shift == LEAST_SHIFT || shift >= 1e20) return Optional.empty();
        SplittableRandom random = new SplittableRandom(1);
        double[] d = new double[nlp.size];
        for (int j = 0; j < nlp.n; j++) d[j] = random.nextGaussian() * held.units.size(held.p, j);
        IntToDoubleFunction metric = firm.metric(held.p, shift);
        for (int count = 0; count < INVERSE_ITERATIONS; count++) {
            Arrays.setAll(d, k -> k < nlp.n ? d[k] * metric.applyAsDouble(k) : 0);
            firm.matrix.solve(d);
        }
        return Optional.of(Arrays.copyOf(d, nlp.n));
    }
}
