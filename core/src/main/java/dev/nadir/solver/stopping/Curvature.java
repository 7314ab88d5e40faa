package dev.nadir.solver.stopping;

import dev.nadir.Point;
import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.solver.feasible.FactoredCurvature;
import dev.nadir.solver.linear.Lanczos;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the Hessian shows at the last iterate, found at no great cost beside the run itself.
 *
 * @param least the least eigenvalue on the free unknowns, or NaN
 * @param estimated whether the eigenvalues are Lanczos's estimates
 * @param downward directions of negative curvature, the most promising first
 */
public record Curvature(
        Point point, double least, double greatest, boolean estimated, List<Supplier<double[]>> downward) {
    public static final Curvature UNKNOWN = new Curvature(Point.UNCHECKED, Double.NaN, Double.NaN, false, List.of());

    /** The nanoseconds that a look may always take, and the share of the run's own cost beyond that. */
    private static final double FREE = 2e6;

    private static final double SHARE = 0.08;
    private static final int FEWEST_STEPS = 12;
    private static final int MOST_STEPS = 100;
    private static final int MOST_DIRECTIONS = 8;

    /** Shares of the greatest eigenvalue that the rounding of a Hessian's entries can hide: exact ones, and differences. */
    private static final double EXACT_RESOLUTION = 1e-13;

    private static final double ESTIMATED_RESOLUTION = 1e-7;

    /** On a curve of minima, the gradient that the tests accept bends the level direction either way by up to this. */
    private static final double CURVES_DOWN = 1e-8;

    /** Where {@code insists}, a few products are taken whatever they cost. */
    public static Curvature of(Run run, boolean insists) {
        double budget = Math.max(FREE, SHARE * run.spent());
        int n = run.n;
        if (n <= LocalModel.LARGEST
                && (run.f.hessianCost() + 8.0 * n * n * n <= 25 * FREE + budget)
                && (n <= FEWEST_STEPS || run.f.hessianCost() <= 5 * budget))
            return (run.sparesHessian()
                                    && run.f.hasHessian()
                                    && run.f.evaluations().hessian() == 0
                            ? DifferencedHessian.minimum(run)
                            : Optional.<Curvature>empty())
                    .orElseGet(() -> dense(run));
        Optional<FactoredCurvature> factored = run.feasible.curvature(run.here.x);
        if (factored.isPresent()) return of(factored.get());
        int steps = (int) Math.min(Math.min(n, MOST_STEPS), budget / (2 * run.f.cost() + 4.0 * n));
        if (steps < 2 * FEWEST_STEPS && !insists) return UNKNOWN;
        int free = 0;
        for (boolean held : run.here.held) free += held ? 0 : 1;
        if (free == 0) return new Curvature(Point.MINIMUM, Double.NaN, Double.NaN, false, List.of());
        Lanczos lanczos = lanczos(run, Math.max(steps, FEWEST_STEPS));
        double least = lanczos.least();
        double resolution = 1e-9 * Math.max(Math.abs(least), lanczos.greatest());
        if (least < -resolution)
            return new Curvature(
                    lanczos.greatest() > resolution ? Point.SADDLE : Point.MAXIMUM,
                    least,
                    lanczos.greatest(),
                    true,
                    List.of(lanczos::leastVector));
        boolean settled = least > resolution && lanczos.residual() <= 0.01 * least;
        return new Curvature(
                settled && !run.f.diagnosis().onKink(run.here.x) ? Point.MINIMUM : Point.UNCHECKED,
                least,
                lanczos.greatest(),
                true,
                List.of());
    }

    private static Curvature of(FactoredCurvature factored) {
        List<Supplier<double[]>> downward = factored.downward().stream()
                .<Supplier<double[]>>map(direction -> () -> direction)
                .toList();
        Point point = factored.positive() ? Point.MINIMUM : downward.isEmpty() ? Point.DEGENERATE : Point.SADDLE;
        return new Curvature(point, Double.NaN, Double.NaN, false, downward);
    }

    private static Curvature dense(Run run) {
        LocalModel model = run.model(run.here);
        if (!model.finite) return new Curvature(Point.DEGENERATE, Double.NaN, Double.NaN, false, List.of());
        LocalModel whole = withWeakBounds(run, model);
        Point point = kind(run, whole);
        // A weak bound may bar every way down, which only the probes can tell.
        if (point != Point.MINIMUM && whole.size > model.size && kind(run, model) == Point.MINIMUM)
            point = Point.DEGENERATE;
        double[] range = model.size == 0
                ? new double[] {Double.NaN, Double.NaN}
                : model.unscaledRange(model.spectrum.value(model.spectrum.least()) > resolution(run, model));
        return new Curvature(point, range[0], range[1], false, downward(run, whole));
    }

    /** A bound on which the gradient is 0 holds nothing, so its unknown counts as free. */
    private static LocalModel withWeakBounds(Run run, LocalModel model) {
        double[] inward = WeakBounds.inward(run);
        boolean[] held = run.here.held.clone();
        for (int j = 0; j < run.n; j++) held[j] &= inward[j] == 0;
        if (Arrays.equals(held, run.here.held)) return model;
        LocalModel whole = new LocalModel(run.n).of(run.hessian(run.here), held);
        return whole.finite ? whole : model;
    }

    private static double resolution(Run run, LocalModel model) {
        double share = run.f.hasHessian() ? EXACT_RESOLUTION : ESTIMATED_RESOLUTION;
        return Math.max(model.spectrum.resolution(), share * Math.abs(model.spectrum.greatestValue()));
    }

    private static Point kind(Run run, LocalModel model) {
        if (model.size == 0) return Point.MINIMUM;
        double resolution = resolution(run, model);
        double least = model.spectrum.value(model.spectrum.least());
        double greatest = model.spectrum.greatestValue();
        if (least < -Math.max(resolution, CURVES_DOWN)) {
            if (greatest > resolution) return Point.SADDLE;
            return greatest < -resolution ? Point.MAXIMUM : Point.DEGENERATE;
        }
        return least <= resolution || (run.penalty == null && run.f.diagnosis().onKink(run.here.x))
                ? Point.DEGENERATE
                : Point.MINIMUM;
    }

    /**
     * The scaling gives an entry that is mere rounding the same weight as a real one, so the lowest eigenvector may lead
     * nowhere. The next ones follow it, and last the lowest of the Hessian as it is.
     */
    private static List<Supplier<double[]>> downward(Run run, LocalModel model) {
        Spectrum spectrum = model.spectrum;
        double limit = model.size == 0 ? 0 : -Math.max(resolution(run, model), CURVES_DOWN);
        if (model.size == 0 || spectrum.value(spectrum.least()) >= limit) return List.of();
        List<Supplier<double[]>> directions = new ArrayList<>();
        IntStream.range(0, model.size)
                .filter(k -> spectrum.value(k) < limit)
                .boxed()
                .sorted(Comparator.comparingDouble(spectrum::value))
                .limit(MOST_DIRECTIONS)
                .map(model::direction)
                .forEach(direction -> directions.add(() -> direction));
        directions.add(() -> lanczos(run, Math.min(run.n, MOST_STEPS)).leastVector());
        return directions;
    }

    private static Lanczos lanczos(Run run, int steps) {
        return new Lanczos(run.vectors, (v, out) -> run.f.hessianTimes(run.here.x, v, out), run.here.held, steps);
    }

    /** Returns these findings for a point at which no downward curve was borne out by f itself. */
    public Curvature withoutDescent() {
        return downward.isEmpty() ? this : new Curvature(Point.DEGENERATE, least, greatest, estimated, List.of());
    }
}
