package dev.nadir.statistics;

import dev.nadir.NadirException;
import dev.nadir.objective.Inference;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;

/** The uncertainty of a result: of a least-squares fit by the linear approximation, or of a likelihood by its Hessian. */
public final class FitStatistics {
    /** The most nanoseconds that the QR factorisation for the standard errors may take. */
    private static final double DEAREST = 2e10;

    /** R² of a model that is itself a constant is 0 to within this. */
    private static final double ROUNDING = 1e-9;

    /** Where other parameters can mimic a parameter so well that its error grows this much, it is hardly determined. */
    private static final double INFLATED = 100;

    private static final int MOST_NAMED = 12;

    public final List<String> warnings;
    public final Inference inference;
    public final Variables variables;
    public final double[] x;
    public final Covariance covariance;
    public final Quality quality;
    private final double[] errors;

    /** How well the model fits. A measure that does not apply is NaN. */
    public record Quality(long freedom, double rSquared, double logLikelihood, double aic, double pValue) {}

    private FitStatistics(
            Inference inference, Answer answer, Covariance covariance, Quality quality, List<String> warnings) {
        this.inference = inference;
        this.variables = answer.f().variables;
        this.x = answer.x();
        this.covariance = covariance;
        this.quality = quality;
        this.warnings = warnings;
        errors = covariance.errors(x.length);
        BitSet inflated = covariance.inflated(INFLATED, x.length);
        warn(j -> Double.isInfinite(errors[j]), "do not determine ", "cannot tell ");
        warn(
                j -> inflated.get(j) && Double.isFinite(errors[j]) && errors[j] > Math.abs(x[j]),
                "hardly determine ",
                "can hardly tell ");
    }

    static FitStatistics ofSquares(Regression regression, Inference inference, Answer answer) {
        double[] x = answer.x();
        double squares = answer.place().value();
        List<String> warnings = new ArrayList<>();
        long rows = regression.rows();
        double total = regression.total(x);
        double rSquared = total > 0 && regression.observesData() ? 1 - squares / total : Double.NaN;
        if (rSquared < -ROUNDING)
            warnings.add("the fit is worse than a constant (R² = " + Numbers.rounded(rSquared, 3)
                    + "), so the model does not describe these data here");
        if (!(total > 0 && regression.observesData()) && answer.isMetByZeros())
            warnings.add(
                    "the relation holds exactly where all parameters are 0, so a fit says nothing: put data on its left side, or fix one parameter");
        boolean absolute = inference == Inference.CHI_SQUARED;
        Uncertainty uncertainty = hasErrors(answer, warnings) ? uncertainty(answer, rows, absolute, warnings) : null;
        long freedom = uncertainty == null
                ? rows - Math.max(0, x.length - answer.rows().count())
                : uncertainty.freedom;
        double pValue = absolute && freedom > 0 ? RegularizedGamma.Q.value(freedom / 2.0, squares / 2) : Double.NaN;
        FitStatistics statistics = new FitStatistics(
                inference,
                answer,
                uncertainty == null ? Covariance.unknown() : uncertainty.covariance,
                new Quality(freedom, rSquared, Double.NaN, Double.NaN, pValue),
                warnings);
        if (uncertainty != null && freedom < 1 && !absolute)
            warnings.add("with " + rows + (rows == 1 ? " row" : " rows") + " for " + x.length
                    + " parameters, nothing is left to estimate the errors from");
        return statistics;
    }

    private static @Nullable Uncertainty uncertainty(
            Answer answer, long rows, boolean absolute, List<String> warnings) {
        double[] x = answer.x();
        Residuals residuals = answer.f().residuals();
        if (residuals == null || !residuals.fitsHeap() || residuals.cost() + 20 * Math.pow(x.length, 3) > DEAREST) {
            warnings.add(
                    residuals == null
                            ? "the model depends on no parameter"
                            : "the standard errors were skipped, as the Jacobian is too large");
            return null;
        }
        Triangle triangle = residuals.at(x);
        String offset = residuals.offsetData(x).orElse(null);
        if (offset != null)
            warnings.add(
                    offset
                            + " lies far from 0 beside its range, so the terms cancel and the parameters keep few digits: subtract a value near its middle from it");
        double resolution = offset == null ? Triangle.NULL : Residuals.FINEST;
        return new Uncertainty(triangle, resolution, answer, rows, absolute);
    }

    /** Takes the rows where there are any. Where the likelihood has no maximum, there are no errors. */
    static FitStatistics ofLikelihood(@Nullable Likelihood rows, Answer answer, double sign, boolean hasMaximum) {
        List<String> warnings = new ArrayList<>();
        Covariance covariance = hasMaximum && hasErrors(answer, warnings)
                ? Information.inverse(answer, warnings)
                : Covariance.unknown();
        if (answer.isOnEdge())
            warnings.add(
                    "the maximum lies on the edge of the distribution's domain, where a row's mean is 0 or its outcome is certain; the standard errors hold along that edge");
        int parameters = answer.parameters() - covariance.undetermined();
        double logLikelihood = -sign * answer.place().value();
        long freedom = rows == null ? 0 : rows.rows() - parameters;
        Quality quality = new Quality(freedom, Double.NaN, logLikelihood, 2 * (parameters - logLikelihood), Double.NaN);
        return new FitStatistics(Inference.LIKELIHOOD, answer, covariance, quality, warnings);
    }

    private static boolean hasErrors(Answer answer, List<String> warnings) {
        Optional<String> objection = answer.objection();
        objection.ifPresent(why -> warnings.add("the standard errors are left out, as " + why));
        return objection.isEmpty();
    }

    private void warn(IntPredicate concerned, String ofOne, String ofMany) {
        List<String> all = IntStream.range(0, x.length)
                .filter(concerned)
                .mapToObj(variables::label)
                .toList();
        if (all.isEmpty()) return;
        List<String> names = new ArrayList<>(all.subList(0, Math.min(MOST_NAMED, all.size())));
        if (all.size() > MOST_NAMED) names.add(all.size() - MOST_NAMED + " more");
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

    /** Returns the half-width of an interval in standard errors: Student's where the noise was estimated, else the normal's. */
    public double quantile(double level) {
        if (!(level > 0.01 && level < 1))
            throw new NadirException("the level must be between 0.01 and 1, not " + Numbers.exact(level));
        return inference == Inference.SQUARES
                ? Uncertainty.studentQuantile(level, quality.freedom)
                : Math.sqrt(2) * InverseErfc.value(1 - level);
    }

    /** Returns the two ends of a confidence interval. */
    public double[] interval(String name, double level) {
        double half = quantile(level) * standardError(name);
        return new double[] {variables.number(name, x) - half, variables.number(name, x) + half};
    }
}
