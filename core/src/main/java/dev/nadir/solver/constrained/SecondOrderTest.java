package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.solver.linear.Inertia;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a minimum from other stationary points. Where the curvature on the active set is not clearly positive, it walks
 * along the constraints in the directions of least curvature, and in a few at random, and looks for a lower point.
 */
final class SecondOrderTest {
    /** Curvature below this share of the terms of the slope may be rounding. */
    private static final double UNCERTAIN = 1e-12;

    /** A multiplier or a slope below this share of its scale may be 0, so that its bound does not count as holding. */
    private static final double WEAK = 1e-7;

    /** Below this share of the terms, the slope of f could hide within the tolerance. */
    private static final double LOST = 1e-7;

    private static final double[] LENGTHS = {1e-1, 1e-2, 1e-3, 1e-5};
    private static final int INVERSE_ITERATIONS = 8;

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final ActiveSetNewton.Arrival arrival;
    private final KktPoint p;
    private final Optimality at;

    /** The part of the active set that pushes. */
    private final ActiveSet firm;

    private final SplittableRandom random = new SplittableRandom(1);

    SecondOrderTest(Nlp nlp, Units units, KktMatrix matrix, ActiveSetNewton.Arrival arrival) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        this.arrival = arrival;
        p = arrival.point();
        at = arrival.optimality();
        firm = arrival.set().copy();
        for (int k = 0; k < nlp.size; k++) {
            int i = k - nlp.n;
            boolean weak = i < 0
                    ? Math.abs(at.slopes[k]) <= WEAK * at.slopeTerms[k]
                    : Math.abs(p.y[i]) * at.rowTerms[i] <= WEAK * at.reach;
            if (weak && !nlp.isFixed(k)) firm.sides[k] = 0;
        }
    }

    /** Says whether the Lagrangian clearly curves up in every direction that the firm constraints leave free. */
    boolean isStrict() {
        if (arrival.singular()) return false;
        matrix.hessian(p, true);
        Inertia inertia = firm.factor(p, true, j -> -UNCERTAIN * at.slopeTerms[j] / units.fineSize(p, j), 0);
        return inertia != null && inertia.positive() >= nlp.n;
    }

    /**
     * Returns a feasible point nearby at which f is clearly lower, if one is found along so many directions. The first is
     * that from which the run came, which in a corner is the one most likely to lead inside.
     */
    @Nullable
    KktPoint lowerNearby(double[] approach, int directions, boolean thorough) {
        matrix.hessian(p, true);
        double bar = p.f - noise();
        KktPoint trial = new KktPoint(nlp);
        for (int count = 0; count <= directions; count++) {
            double[] direction = count == 0 ? towards(approach) : direction(count % 2 == 1);
            for (double length : direction == null ? new double[0] : LENGTHS) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    place(trial, sign * length, requireNonNull(direction));
                    if ((thorough || lagrangianFalls(trial, bar))
                            && firm.copy().project(trial)
                            && trial.f < bar
                            && distance(trial) > 1e-3 * length) return trial;
                }
            }
        }
        return null;
    }

    /** Returns how far f can differ between feasible points by rounding alone. */
    private double noise() {
        double terms = at.rounding + Math.abs(p.f);
        for (int i = 0; i < nlp.m; i++) terms += Math.min(Math.abs(p.y[i]) * at.rowTerms[i], 1e7 * at.reach);
        return 64 * Math.max(Run.EPSILON, at.primal) * terms;
    }

    /**
     * Far along an asymptote the slope of f is lost among the rows' terms, and the point passes. Says whether such a slope
     * leads outwards, only fades further out, and meets no constraint that raises f on the way.
     */
    boolean fallsOutwards() {
        if (nlp.f.form().quadratic()) return false;
        int[] lost = IntStream.range(0, nlp.n)
                .filter(j -> firm.sides[j] == 0 && p.gradient[j] * Math.signum(p.x[j]) < 0)
                .filter(j -> at.objectiveTerms[j] < LOST * at.slopeTerms[j] && Math.abs(p.x[j]) > 0.1 * units.of[j])
                .toArray();
        if (lost.length == 0) return false;
        KktPoint trial = new KktPoint(nlp).set(p);
        for (int j : lost) trial.v[j] *= 2;
        return firm.copy().project(trial)
                && trial.f <= p.f + noise()
                && Arrays.stream(lost)
                        .anyMatch(j -> trial.x[j] / p.x[j] > 1.1 && fades(trial.gradient[j] / p.gradient[j]));
    }

    private static boolean fades(double ratio) {
        return ratio >= 0 && ratio < 1;
    }

    /** A move that a bound bars is turned round. */
    private void place(KktPoint trial, double length, double[] direction) {
        for (int j = 0; j < nlp.n; j++) {
            double move = length * direction[j];
            trial.v[j] = p.x[j] + (p.x[j] + move == nlp.nearest(j, p.x[j] + move) ? move : -move);
        }
    }

    private double @Nullable [] towards(double[] other) {
        double[] d = new double[nlp.n];
        Arrays.setAll(d, j -> other[j] - p.x[j]);
        return normalise(d) ? d : null;
    }

    /** Makes the largest move of an unknown its size, and says whether there is any. */
    private boolean normalise(double[] d) {
        double longest = 0;
        for (int j = 0; j < nlp.n; j++) longest = Math.max(longest, Math.abs(d[j]) / units.size(p, j));
        for (int j = 0; j < nlp.n; j++) d[j] /= longest;
        return longest > 0 && Double.isFinite(longest);
    }

    /** At a cusp the projection leads back to the point itself, and to either side of it by rounding. */
    private double distance(KktPoint trial) {
        return IntStream.range(0, nlp.n)
                .mapToDouble(j -> Math.abs(trial.x[j] - p.x[j]) / units.size(p, j))
                .max()
                .orElse(0);
    }

    private boolean lagrangianFalls(KktPoint trial, double bar) {
        firm.copy().clamp(trial);
        if (!nlp.evaluate(trial)) return false;
        double value = trial.f;
        for (int i = 0; i < nlp.m; i++) value += p.y[i] == 0 ? 0 : p.y[i] * (trial.c[i] - p.c[i]);
        return value < bar;
    }

    /** Returns a random direction along the firm constraints; where {@code flattest}, after inverse iteration. Null where there is none. */
    private double @Nullable [] direction(boolean flattest) {
        if (!factor(flattest)) return null;
        double[] d = new double[nlp.size];
        for (int j = 0; j < nlp.n; j++) d[j] = random.nextGaussian() * units.size(p, j);
        IntToDoubleFunction metric = firm.metric(p, 1);
        for (int count = 0; count < (flattest ? INVERSE_ITERATIONS : 1); count++) {
            for (int j = 0; j < nlp.n; j++) d[j] *= metric.applyAsDouble(j);
            Arrays.fill(d, nlp.n, nlp.size, 0);
            matrix.solve(d);
            if (!normalise(d)) return null;
        }
        return d;
    }

    /** With the least shift that makes the matrix definite, the eigenvector of the least curvature dominates its inverse. */
    private boolean factor(boolean curved) {
        for (double shift = curved ? 1e-10 : 1; shift < 1e20; shift *= shift < 1e-4 ? 100 : 3) {
            Inertia inertia = firm.factor(p, curved, firm.metric(p, shift), 0);
            if (inertia != null && inertia.positive() >= nlp.n) return true;
        }
        return false;
    }
}
