package dev.nadir.solver.stopping;

import dev.nadir.solver.linear.Hull;
import dev.nadir.solver.state.EvaluatedPoint;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The test at a kink, where no single gradient is small: 0 must lie in the convex hull of the gradients close by. Each
 * new gradient is taken where the hull so far says that f should fall.
 */
final class KinkTest {
    /** The samples lie this share of each unknown's length away, which is as near as line searches get to a kink. */
    private static final double RADIUS = 1e-8;

    /** The shortest vector loses its direction to rounding at about the root of the precision. */
    private static final double SHORT = 1e-7;

    /** The jitter keeps a sample off the kink itself, where the gradient would be a mere average. */
    private static final double JITTER = 1e-3;

    /** Over 1/256 of a segment a smooth gradient changes by about 0.4% as much, and one that jumps by nearly as much. */
    private static final int HALVINGS = 8;

    private static final double JUMP = 0.03;

    /** A continuous f changes by at most its slope times the radius, and this margin allows for slopes not yet seen. */
    private static final double CONTINUOUS = 1e3;

    private KinkTest() {}

    static Verdict examine(Candidate point) {
        Run run = point.run;
        double[] lengths = point.kinkLengths();
        Hull hull = new Hull(run.n);
        EvaluatedPoint sampled = run.here;
        double[] first = scaledGradient(point, sampled);
        double[] farthest = sampled.x.clone();
        double longest = 0;
        double change = 0;
        double[] direction = new double[run.n];
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < 20 + 10 * Math.min(run.n, 50) && sampled.finite(); sample++) {
            double[] gradient = scaledGradient(point, sampled);
            longest = Math.max(longest, run.vectors.norm(gradient));
            if (distance(gradient, first) > change) {
                change = distance(gradient, first);
                farthest = sampled.x.clone();
            }
            double[] shortest = withinBounds(point, hull, hull.add(gradient), longest);
            double length = run.vectors.norm(shortest);
            if (length <= SHORT * longest) {
                return jumps(point, farthest)
                        ? new Verdict.Passed(
                                Criterion.KINK, "x is on a kink, and the gradients within 1e-8 of it cancel")
                        : Verdict.UNDECIDED;
            }
            for (int j = 0; j < run.n; j++) {
                direction[j] = -shortest[j] / length * lengths[j];
                run.trial.x[j] =
                        run.here.x[j] + RADIUS * (direction[j] + JITTER * lengths[j] * (random.nextDouble() - 0.5));
            }
            // Beyond a jump in f itself, the gradient is that of another branch, and balances nothing here.
            if (Math.abs(run.tryTrial()) > run.band() + CONTINUOUS * RADIUS * Math.max(longest, steepness(point)))
                return Probe.isLower(run) ? Verdict.Lower.NEARBY : Verdict.UNDECIDED;
            sampled = run.trial;
        }
        return Probe.along(run, direction, Probe.ALL_SHARES) ? Verdict.Lower.NEARBY : Verdict.UNDECIDED;
    }

    /** A bound that the way down would cross pushes back, so its normal joins the gradients. */
    private static double[] withinBounds(Candidate point, Hull hull, double[] first, double longest) {
        Run run = point.run;
        double[] shortest = first;
        boolean added = true;
        for (int pass = 0; added && pass < run.n; pass++) {
            added = false;
            for (int j = 0; j < run.n; j++) {
                double down = -Math.signum(shortest[j]);
                boolean crosses = run.feasible.blocks(j, run.here.x[j] + down * RADIUS * point.kinkLengths()[j], down);
                if (!crosses || Math.abs(shortest[j]) <= JITTER * run.vectors.norm(shortest) / run.n) continue;
                double[] normal = new double[run.n];
                normal[j] = down * longest;
                shortest = hull.add(normal);
                added = true;
            }
        }
        return shortest;
    }

    private static double steepness(Candidate point) {
        return point.run.vectors.norm(scaledGradient(point, point.run.trial));
    }

    /** Says whether the gradient jumps on the way to a sample. Far from 0, the radius can span a smooth valley too. */
    private static boolean jumps(Candidate point, double[] sample) {
        Run run = point.run;
        double[][] ends = {run.here.x, sample};
        double[][] gradients = {scaledGradient(point, run.here), gradientAt(point, sample)};
        double whole = distance(gradients[0], gradients[1]);
        for (int count = 0; count < HALVINGS; count++) {
            double[] middle = new double[run.n];
            run.vectors.combine(0.5, ends[0], 0.5, ends[1], middle);
            double[] gradient = gradientAt(point, middle);
            int calmer = distance(gradient, gradients[0]) < distance(gradient, gradients[1]) ? 0 : 1;
            ends[calmer] = middle;
            gradients[calmer] = gradient;
        }
        return distance(gradients[0], gradients[1]) >= JUMP * whole;
    }

    private static double[] gradientAt(Candidate point, double[] x) {
        System.arraycopy(x, 0, point.run.trial.x, 0, x.length);
        point.run.tryTrial();
        return scaledGradient(point, point.run.trial);
    }

    private static double[] scaledGradient(Candidate point, EvaluatedPoint sampled) {
        double[] gradient = new double[sampled.x.length];
        Arrays.setAll(gradient, j -> sampled.gradient[j] * point.kinkLengths()[j]);
        return gradient;
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) sum += Math.abs(a[j] - b[j]);
        return sum;
    }
}
