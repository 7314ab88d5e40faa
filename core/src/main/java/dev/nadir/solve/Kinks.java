package dev.nadir.solve;

import dev.nadir.linear.Hull;
import java.util.SplittableRandom;

/**
 * The stopping test at a kink, where no single gradient is small: 0 must lie in the convex hull of the gradients
 * close by. Each new gradient is taken where the hull so far says that f should fall.
 */
final class Kinks {
    private static final double RADIUS = 1e-8;

    /** The shortest vector loses its direction to rounding at about the root of the precision. */
    private static final double SHORT = 1e-7;

    private Kinks() {}

    static Verdict judge(Run run, double[] scales) {
        int n = run.n;
        for (int j = 0; j < n; j++) scales[j] = scales[j] > 0 ? scales[j] : 1;
        Hull hull = new Hull(n);
        Site site = run.here;
        double longest = 0;
        double[] direction = new double[n];
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < 20 + 10 * Math.min(n, 50) && site.finite(); sample++) {
            double[] gradient = new double[n];
            for (int j = 0; j < n; j++) gradient[j] = run.here.held[j] ? 0 : site.gradient[j] * scales[j];
            longest = Math.max(longest, run.vectors.norm(gradient));
            double[] shortest = hull.add(gradient);
            double length = run.vectors.norm(shortest);
            if (length <= SHORT * longest) {
                return Probe.alongAxes(run, scales)
                        ? Verdict.LOWER_NEARBY
                        : Verdict.pass("kink", "x is on a kink, and the gradients within 1e-8 of it cancel");
            }
            for (int j = 0; j < n; j++) {
                direction[j] = -shortest[j] / length * scales[j];
                // The jitter keeps a sample off the kink itself, where the gradient would be a mere average.
                run.trial.x[j] =
                        run.here.x[j] + RADIUS * (direction[j] + 1e-3 * scales[j] * (random.nextDouble() - 0.5));
            }
            run.tryTrial();
            site = run.trial;
        }
        return Probe.along(run, direction, 0) ? Verdict.LOWER_NEARBY : Verdict.UNDECIDED;
    }
}
