package dev.nadir.solver.stopping;

import dev.nadir.objective.Constraints;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.state.LocalModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds that a likelihood of outcomes or counts has no maximum (Albert and Anderson, 1984): along some direction the rows that
 * are predicted almost surely grow surer still, and no other row changes.
 */
public final class Separation {
    /** The losses below which a row counts as sure. The looser ones serve a run that a loose test has stopped early. */
    private static final double[] SURE = {1e-7, 1e-3, 0.1};

    /** A row that must not change weighs this much more, which holds it to about the reciprocal. */
    private static final double HOLDING = 1e12;

    /** A change below this share of the largest is none. */
    private static final double STILL = 1e-5;

    /** The share of the step over which the slopes of the predictors are taken. */
    private static final double SHORT = 1e-6;

    /** The multiple of the step at which a constraint is looked for. By then every sure row has underflowed. */
    private static final double AHEAD = 1e3;

    private static final int MOST_NAMED = 6;

    private final Likelihood likelihood;
    private final FeasibleSet feasible;
    private final Constraints constraints;
    private final Variables variables;
    private final double[] x;
    private final double[] extremes;
    private final double[] weights;

    private Separation(
            Likelihood likelihood, FeasibleSet feasible, Constraints constraints, Variables variables, double[] x) {
        this.likelihood = likelihood;
        this.feasible = feasible;
        this.constraints = constraints;
        this.variables = variables;
        this.x = x;
        extremes = likelihood.extremes();
        weights = likelihood.weights();
    }

    /** Returns the refusal where the data are separated. A point that is {@code rough} was not held to the default test. */
    public static Optional<Verdict.Refused> at(
            Likelihood likelihood,
            FeasibleSet feasible,
            Constraints constraints,
            Variables variables,
            double[] x,
            boolean rough) {
        if (x.length > LocalModel.LARGEST) return Optional.empty();
        Separation search = new Separation(likelihood, feasible, constraints, variables, x);
        if (Arrays.stream(search.extremes).allMatch(side -> side == 0)) return Optional.empty();
        double[] losses = likelihood.losses(x);
        for (int k = 0; k < (rough ? SURE.length : 1); k++) {
            Optional<String> found = search.among(losses, SURE[k]);
            if (found.isPresent()) return Optional.of(new Verdict.Refused(Verdict.Cause.SEPARATION, found.get()));
        }
        return Optional.empty();
    }

    /** Asks least squares for a step that doubles the predictors of the sure rows and keeps the rest, and then checks it. */
    private Optional<String> among(double[] losses, double limit) {
        double[] predictor = likelihood.predictor(x);
        double[] targets = predictor.clone();
        double[] holding = new double[losses.length];
        BitSet sure = new BitSet();
        for (int i = 0; i < losses.length; i++) {
            if (!(weights[i] > 0) || (losses[i] == 0 && extremes[i] == 0)) continue;
            sure.set(i, extremes[i] != 0 && losses[i] < limit);
            holding[i] = sure.get(i) ? 1 : HOLDING;
            if (sure.get(i)) targets[i] += extremes[i] * Math.max(1, Math.abs(predictor[i]));
        }
        Residuals residuals =
                sure.isEmpty() ? null : likelihood.squares(holding, targets).find(Residuals.class);
        if (residuals == null || !residuals.fitsHeap()) return Optional.empty();
        double[] step = gaussNewton(residuals.at(x));
        double[] near = new double[x.length];
        Arrays.setAll(near, j -> x[j] + SHORT * step[j]);
        double[] changes = likelihood.predictor(near);
        Arrays.setAll(changes, i -> holding[i] == 0 ? 0 : (changes[i] - predictor[i]) / SHORT);
        double largest = Arrays.stream(changes).map(Math::abs).max().orElse(0);
        if (!(largest > 0.5)) return Optional.empty();
        long separated = likelihood.separated(x, near, STILL * largest * SHORT);
        long idle = IntStream.range(0, holding.length)
                .filter(i -> weights[i] > 0 && holding[i] == 0)
                .count();
        return separated < 0 ? Optional.empty() : described(step, separated, likelihood.rows() - idle);
    }

    private double[] gaussNewton(Triangle triangle) {
        int n = x.length;
        double[] along = new double[n];
        double[] step = new double[n];
        Spectrum spectrum =
                triangle.spectrum(IntStream.range(0, n).toArray(), along).orElse(null);
        if (spectrum == null) return step;
        spectrum.resolveDownTo(Triangle.NULL);
        Arrays.setAll(along, k -> spectrum.isNull(k) ? 0 : -along[k] / spectrum.value(k));
        spectrum.expand(along, step);
        Arrays.setAll(step, j -> triangle.columnNorm(j) > 0 ? step[j] / triangle.columnNorm(j) : 0);
        return step;
    }

    /** A bound or a constraint in the way gives the likelihood a maximum after all. */
    private Optional<String> described(double[] step, long separated, long rows) {
        List<String> names = new ArrayList<>();
        double[] far = x.clone();
        for (int j = 0; j < x.length; j++) {
            if (!(Math.abs(step[j]) > 1e-3 * Math.abs(x[j]))) continue;
            if (Double.isFinite(feasible.room(j, x[j], step[j]))) return Optional.empty();
            names.add(variables.label(j));
            far[j] += AHEAD * step[j];
        }
        if (constraints.violation(far) > constraints.violation(x)) return Optional.empty();
        String which = String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? ", ..." : "");
        return Optional.of("the data show separation, as the model can predict "
                + (separated == rows ? "all " + rows : separated + " of the " + rows)
                + " rows with certainty by letting "
                + which + " grow without limit");
    }
}
