package dev.nadir.statistics;

import dev.nadir.syntax.internal.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Estimates for a person, to the digits that their errors justify. */
final class EstimateText {
    private static final int DIGITS = 12;

    /** An error is itself uncertain by 1/√(2ν) of its size, so its third digit would need some 5,000 rows. */
    private static final int ERROR_DIGITS = 2;

    /** From here on, either estimate accounts for four fifths of the other's variance. */
    private static final double STRONG = 0.9;

    /** A value below this share of its error is rounding, as the 0 of a symmetric fit is. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final int MOST_PAIRS = 6;

    private EstimateText() {}

    static String table(FitStatistics fit) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "value", "standard error", "95% interval")));
        double[] errors = fit.standardErrors();
        double quantile = fit.quantile(0.95);
        for (int j = 0; j < errors.length; j++) {
            double half = quantile * errors[j];
            List<String> row = new ArrayList<>(List.of(fit.variables.label(j)));
            row.addAll(cells(fit.x[j], errors[j], fit.x[j] - half, fit.x[j] + half));
            rows.add(row);
        }
        return aligned(rows);
    }

    static List<String> cells(double value, double error, double lower, double upper) {
        boolean known = Double.isFinite(error);
        return List.of(
                estimate(value, error),
                known ? beside(error, error) : Double.isNaN(error) ? "-" : "not determined",
                known ? beside(lower, error) + " to " + beside(upper, error) : "-");
    }

    /** Beside a far larger error, an estimate still keeps two digits of its own. */
    private static String estimate(double value, double error) {
        boolean swamped =
                Double.isFinite(error) && Math.abs(value) < error / 20 && Math.abs(value) > NEGLIGIBLE * error;
        return swamped ? Numbers.rounded(value, ERROR_DIGITS) : beside(value, error);
    }

    /** Rounds a value to the last place of its error, and keeps the zeros that show that place. */
    static String beside(double value, double error) {
        if (!(error > Math.pow(10, 1 - DIGITS) * Math.abs(value)) || Double.isInfinite(error))
            return Numbers.rounded(value, DIGITS);
        BigDecimal shown = BigDecimal.valueOf(error).round(new MathContext(ERROR_DIGITS));
        int place = shown.precision() - shown.scale() - ERROR_DIGITS;
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(-place, RoundingMode.HALF_EVEN);

        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && place <= 3) return rounded.toPlainString();
        return rounded.signum() == 0
                ? "0"
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    static String aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows)
            Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length()));
        StringJoiner lines = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < widths.length; k++)
                line.append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length() + 3));
            lines.add(line.toString().stripTrailing());
        }
        return lines.toString();
    }

    static String quality(FitStatistics fit, double value) {
        FitStatistics.Quality quality = fit.quality;
        String freedom = quality.freedom() + " degrees of freedom";
        return switch (fit.inference) {
            case LIKELIHOOD ->
                "log-likelihood = " + Numbers.rounded(quality.logLikelihood(), DIGITS) + ", AIC = "
                        + Numbers.rounded(quality.aic(), 8);
            case CHI_SQUARED ->
                "χ² = " + Numbers.rounded(value, DIGITS) + ", " + freedom
                        + (Double.isNaN(quality.pValue()) ? "" : ", p = " + Numbers.rounded(quality.pValue(), 3));
            default ->
                "residual sum of squares = " + Numbers.rounded(value, DIGITS)
                        + (Double.isNaN(quality.rSquared()) ? "" : ", R² = " + Numbers.rounded(quality.rSquared(), 8))
                        + ", " + freedom;
        };
    }

    /** Names the most strongly correlated pairs, where any is strong. */
    static Optional<String> correlations(FitStatistics fit) {
        record Pair(int a, int b, double correlation) {}
        double[] errors = fit.standardErrors();
        double[][] covariance = fit.covariance.matrix(errors.length);
        List<Pair> pairs = new ArrayList<>();
        for (int a = 0; a < errors.length; a++) {
            for (int b = a + 1; b < errors.length; b++) {
                double correlation = covariance[a][b] / errors[a] / errors[b];
                if (Math.abs(correlation) >= STRONG) pairs.add(new Pair(a, b, correlation));
            }
        }
        if (pairs.isEmpty()) return Optional.empty();
        String more = pairs.size() > MOST_PAIRS ? ", and " + (pairs.size() - MOST_PAIRS) + " more" : "";
        return Optional.of(pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
                .limit(MOST_PAIRS)
                .map(pair -> fit.variables.label(pair.a) + " and " + fit.variables.label(pair.b) + " ("
                        + Numbers.rounded(pair.correlation, Math.abs(pair.correlation) > 0.995 ? 4 : 2) + ")")
                .collect(Collectors.joining(", ", "strongly correlated: ", more)));
    }
}
