package dev.nadir.statistics;

import dev.nadir.NadirException;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The standard errors, intervals and R² of a least-squares fit, by the linear approximation at its result. */
public final class FitStatistics {
    /** Beyond so many nanoseconds, the QR factorisation for the standard errors is skipped. */
    private static final double DEAREST = 2e10;

    /** R² of a model that is itself a constant is 0 to within this. */
    private static final double ROUNDING = 1e-9;

    public final List<String> warnings = new ArrayList<>();

    private final Variables variables;

    public final double[] x;
    private final double[] errors;
    public final int freedom;
    public final double rSquared;

    FitStatistics(Regression regression, Variables variables, Run run, Loop.Place place) {
        this.variables = variables;
        x = place.x();

        int rows = (int)
                Arrays.stream(regression.weights()).filter(weight -> weight > 0).count();
        double total = regression.total(x);
        rSquared = total > 0 ? 1 - place.value() / total : Double.NaN;
        if (rSquared < -ROUNDING)
            warnings.add("the fit is worse than a constant (R² = " + Numbers.rounded(rSquared, 3)
                    + "), so the model does not describe these data here");
        Residuals residuals = run.f.residuals();
        if (residuals == null || !residuals.fitsHeap() || residuals.cost() + 20 * Math.pow(x.length, 3) > DEAREST) {
            errors = new double[x.length];
            Arrays.fill(errors, Double.NaN);
            freedom = rows - x.length;
            warnings.add(
                    residuals == null
                            ? "the model depends on no parameter"
                            : "the standard errors were skipped, as the Jacobian is too large");
            return;
        }
        BitSet held = new BitSet();
        BitSet fixed = new BitSet();

        for (int j = 0; j < x.length; j++) {
            held.set(j, run.feasible.side(j, x[j]) != 0);
            fixed.set(j, run.feasible.isFixed(j));
        }
        Triangle triangle = residuals.at(x);
        String offset = residuals.offsetData(x).orElse(null);
        if (offset != null)
            warnings.add(
                    offset
                            + " lies far from 0 beside its range, so the terms cancel and the parameters keep few digits: subtract a value near its middle from it");
        double resolution = offset == null ? Triangle.NULL : Residuals.FINEST;
        Uncertainty uncertainty = new Uncertainty(triangle, resolution, x, held, fixed, rows, place.value());
        errors = uncertainty.errors;
        freedom = uncertainty.freedom;
        warn(uncertainty.confounded, "do not determine ", "cannot tell ");
        warn(uncertainty.entangled, "hardly determine ", "can hardly tell ");
        if (freedom < 1)
            warnings.add("with " + rows + (rows == 1 ? " row" : " rows") + " for " + x.length
                    + " parameters, nothing is left to estimate the errors from");
    }

    private void warn(List<Integer> positions, String ofOne, String ofMany) {
        List<String> names = positions.stream().limit(12).map(variables::label).toList();
        if (names.isEmpty()) return;
        String last = names.get(names.size() - 1);
        warnings.add("the data "
                + (names.size() == 1
                        ? ofOne + last
                        : ofMany + String.join(", ", names.subList(0, names.size() - 1)) + " and " + last + " apart"));
    }

    public double[] standardErrors() {
        return errors.clone();
    }

    public double standardError(String name) {
        return variables.number(name, errors);
    }

    /** Returns the two ends of a confidence interval, by Student's t. */
    public double[] interval(String name, double level) {
        if (!(level > 0.01 && level < 1))
            throw new NadirException("the level must be between 0.01 and 1, not " + Numbers.exact(level));
        double half = Uncertainty.studentQuantile(level, freedom) * standardError(name);
        return new double[] {variables.number(name, x) - half, variables.number(name, x) + half};
    }
}
