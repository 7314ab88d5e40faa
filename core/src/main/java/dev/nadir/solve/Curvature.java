package dev.nadir.solve;

import dev.nadir.Point;
import dev.nadir.linear.Lanczos;
import dev.nadir.linear.Spectrum;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the Hessian shows at the last iterate, found at no great cost beside the run itself.
 *
 * @param least the least eigenvalue on the free unknowns, or NaN
 * @param estimated whether the eigenvalues are Lanczos's estimates
 * @param down a direction of negative curvature, where one is known
 */
public record Curvature(
        Point point,
        double least,
        double greatest,
        boolean estimated,
        @Nullable Supplier<double[]> down) {
    static final Curvature UNKNOWN = new Curvature(Point.UNCHECKED, Double.NaN, Double.NaN, false, null);

    /** The nanoseconds that a look may always take, and the share of the run's own cost beyond that. */
    private static final double FREE = 2e6;

    private static final double SHARE = 0.08;
    private static final int FEWEST_STEPS = 12;
    private static final int MOST_STEPS = 100;

    /** Where {@code insists}, a few products are taken whatever they cost. */
    static Curvature of(Run run, boolean insists) {
        double budget = Math.max(FREE, SHARE * run.spent());
        int n = run.n;
        if (n <= LocalModel.LARGEST
                && (run.f.hessianCost() + 8.0 * n * n * n <= 25 * FREE + budget)
                && (n <= FEWEST_STEPS || run.f.hessianCost() <= 5 * budget)) return dense(run);
        int steps = (int) Math.min(Math.min(n, MOST_STEPS), budget / (2 * run.f.cost() + 4.0 * n));
        if (steps < 2 * FEWEST_STEPS && !insists) return UNKNOWN;
        int free = 0;
        for (boolean held : run.here.held) free += held ? 0 : 1;
        if (free == 0) return new Curvature(Point.MINIMUM, Double.NaN, Double.NaN, false, null);
        Lanczos lanczos = new Lanczos(
                run.vectors,
                (v, out) -> run.f.hessianTimes(run.here.x, v, out),
                run.here.held,
                Math.max(steps, FEWEST_STEPS));
        double least = lanczos.least();
        double resolution = 1e-9 * Math.max(Math.abs(least), lanczos.greatest());
        if (least < -resolution)
            return new Curvature(
                    lanczos.greatest() > resolution ? Point.SADDLE : Point.MAXIMUM,
                    least,
                    lanczos.greatest(),
                    true,
                    lanczos::leastVector);
        boolean settled = least > resolution && lanczos.residual() <= 0.01 * least;
        return new Curvature(
                settled && !run.f.onKink(run.here.x) ? Point.MINIMUM : Point.UNCHECKED,
                least,
                lanczos.greatest(),
                true,
                null);
    }

    private static Curvature dense(Run run) {
        LocalModel model = run.model(run.here);
        if (!model.finite) return new Curvature(Point.DEGENERATE, Double.NaN, Double.NaN, false, null);
        if (model.size == 0) return new Curvature(Point.MINIMUM, Double.NaN, Double.NaN, false, null);
        Spectrum scaled = model.spectrum;
        // On a curve of minima, what is left of the gradient bends the level direction either way.
        double resolution =
                Math.max(scaled.resolution(), (run.f.hasHessian() ? 1e-13 : 1e-7) * Math.abs(scaled.greatestValue()));
        int lowest = scaled.least();
        double least = scaled.value(lowest);
        boolean curvesDown = least < -Math.max(resolution, 1e-8);
        Point point = curvesDown
                ? scaled.greatestValue() > resolution
                        ? Point.SADDLE
                        : scaled.greatestValue() < -resolution ? Point.MAXIMUM : Point.DEGENERATE
                : least <= resolution || (run.penalty == null && run.f.onKink(run.here.x))
                        ? Point.DEGENERATE
                        : Point.MINIMUM;
        double[] range = model.unscaledRange(least > resolution);
        double[] down = model.direction(lowest);
        return new Curvature(point, range[0], range[1], false, curvesDown ? () -> down : null);
    }

    /** Returns the greatest eigenvalue of a symmetric matrix that is known by its products. */
    public static double greatest(Run run, BiConsumer<double[], double[]> product) {
        return new Lanczos(run.vectors, product, new boolean[run.n], Math.min(3 * run.n, 2 * MOST_STEPS)).greatest();
    }
}
