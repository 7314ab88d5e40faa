package dev.nadir.solver.starts;

import dev.nadir.Point;
import dev.nadir.objective.Regression;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.runs.SearchReport;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Picks out a fit that is nearly as good as the best and clearly another answer, and not the same one with its terms swapped. */
final class Alternatives {
    /** A parameter must differ by this share of itself, from every parameter of the best fit. */
    private static final double CLEARLY = 0.05;

    /** Curves that differ by less than this share of the residuals are the same. */
    private static final double SAME_CURVE = 1e-6;

    private Alternatives() {}

    static Optional<SearchReport.Alternative> to(
            Loop best, List<Loop> ended, double margin, Regression regression, BiPredicate<double[], double[]> twins) {
        if (!best.converged()) return Optional.empty();
        Place answer = best.answer();
        return ended.stream()
                .filter(other -> other.converged() && other.answer().value() <= answer.value() + margin)
                .map(Loop::answer)
                .map(other ->
                        new SearchReport.Alternative(other.x(), other.value(), hasSameCurve(answer, other, regression)))
                .filter(other -> other.isTwin()
                        ? isIsolated(best) && twins.test(answer.x(), other.x())
                        : differs(answer.x(), other.x()))
                .min(Comparator.comparingDouble(SearchReport.Alternative::value));
    }

    /** Along a valley there are twins without number, of which a warning of its own tells. */
    static boolean isIsolated(Loop best) {
        return best.converged() && best.outcome().curvature().point() != Point.DEGENERATE;
    }

    private static boolean hasSameCurve(Place answer, Place other, Regression regression) {
        double[] curve = regression.predicted(answer.x());
        double[] otherCurve = regression.predicted(other.x());
        double[] weights = regression.weights();
        double apart = 0;
        for (int row = 0; row < curve.length; row++) {
            if (weights[row] > 0) apart += weights[row] * Math.pow(curve[row] - otherCurve[row], 2);
        }
        return apart <= SAME_CURVE * answer.value() + 1e-20 * regression.total(answer.x());
    }

    private static boolean differs(double[] answer, double[] other) {
        return IntStream.range(0, answer.length)
                .anyMatch(j -> Math.abs(other[j] - answer[j]) > CLEARLY * Math.abs(answer[j]));
    }
}
