package dev.nadir.solver.starts;

import dev.nadir.objective.Sample;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A fit on a sample, with its linear parameters solved for exactly at each value of the others (variable projection:
 * Golub and Pereyra, 1973, with Kaufman's Jacobian).
 */
final class Separable {
    /** Marquardt's damping at the start, beside a unit diagonal, and the most at which a step is still tried. */
    private static final double FIRST_DAMPING = 1e-3;

    private static final double MOST_DAMPING = 1e8;

    final Sample sample;
    final FeasibleSet feasible;

    /** The parameters that are guessed and stepped. */
    final int[] shaping;

    private final int[] linear;

    /** For the linear parameters and then the others, whether each must stay as it is. */
    private final boolean[] held;

    private final Sample.Columns linearColumns;
    private final Sample.Columns allColumns;
    private final GramSchmidt linearPart;
    private final GramSchmidt whole;
    private final Runnable checkpoint;
    private double work;

    /** The parameters that are {@code kept} have been given, and are not moved unless they are linear. */
    Separable(Sample sample, FeasibleSet feasible, BitSet kept, Runnable checkpoint) {
        this.sample = sample;
        this.feasible = feasible;
        this.checkpoint = checkpoint;
        linear = sample.sketch().linear().stream().toArray();
        BitSet others = sample.sketch().used();
        others.andNot(sample.sketch().linear());
        int[] all = IntStream.concat(Arrays.stream(linear), others.stream()).toArray();
        shaping = Arrays.copyOfRange(all, linear.length, all.length);
        held = new boolean[all.length];
        for (int k = linear.length; k < all.length; k++) held[k] = kept.get(all[k]) || feasible.isFixed(all[k]);
        linearColumns = sample.columns(linear);
        allColumns = sample.columns(all);
        linearPart = new GramSchmidt(sample.size(), linear.length);
        whole = new GramSchmidt(sample.size(), all.length);
    }

    /** Returns the shaping parameters that may be guessed. */
    BitSet open() {
        BitSet open = new BitSet();
        for (int k = 0; k < shaping.length; k++) open.set(shaping[k], !held[linear.length + k]);
        return open;
    }

    /** Returns about how many arithmetic steps have been spent. It is computed, not timed, so that a search repeats. */
    double work() {
        return work;
    }

    /** Returns the weighted residuals, as a new array. */
    double[] residuals(double[] x) {
        return Arrays.copyOf(linearColumns.at(x), sample.size());
    }

    /** Overwrites the linear parameters with their best values within the bounds. The value is +∞ outside the domain. */
    Guess solved(double[] x) {
        checkpoint.run();
        boolean[] bound = new boolean[linear.length];
        double[] step = new double[linear.length];
        while (true) {
            for (int k = 0; k < linear.length; k++) x[linear[k]] = bound[k] ? x[linear[k]] : 0;
            work += linearColumns.work() + 2.0 * sample.size() * (linear.length + 1) * (linear.length + 2);
            double value = linearPart.factor(linearColumns.at(x), bound);
            linearPart.solve(step);
            boolean within = true;
            for (int k = 0; k < linear.length; k++) {
                int j = linear[k];
                if (bound[k]) continue;
                x[j] = feasible.nearest(j, step[k]);
                if (!Double.isFinite(x[j])) return new Guess(x, Double.POSITIVE_INFINITY);
                bound[k] = x[j] != step[k];
                within &= !bound[k];
            }
            if (within) return new Guess(x, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
        }
    }

    /** Takes at most the given number of Levenberg and Marquardt's steps, until one gains less than this share of the sum of squares. */
    Guess polished(Guess start, int steps, double tolerance) {
        Guess best = start;
        double damping = FIRST_DAMPING;
        double[] scale = new double[shaping.length];
        for (int count = 0; count < steps && best.value() > 0 && Double.isFinite(best.value()); count++) {
            linearise(best.x());
            for (int k = 0; k < shaping.length; k++)
                scale[k] = Math.max(scale[k] / 2, projectedLength(linear.length + k));
            Guess next = solved(stepped(best.x(), scale, damping));
            while (!(next.value() < best.value())) {
                damping = Math.max(8 * damping, 1e-8);
                if (damping > MOST_DAMPING || next.value() <= best.value() * (1 + tolerance)) return best;
                next = solved(stepped(best.x(), scale, damping));
            }
            boolean done = best.value() - next.value() <= tolerance * best.value() && damping <= FIRST_DAMPING;
            damping /= 6;
            best = next;
            if (done) break;
        }
        return best;
    }

    private void linearise(double[] x) {
        double[] values = allColumns.at(x);
        work += allColumns.work() + 2.0 * sample.size() * (held.length + 1) * (held.length + 2);
        boolean[] skipped = held.clone();
        for (int k = 0; k < held.length; k++) {
            int j = k < linear.length ? linear[k] : shaping[k - linear.length];
            double slope = 0;
            for (int i = 0, at = (k + 1) * sample.size(); i < sample.size(); i++, at++) {
                // A row on which an inner term is infinite has no slope.
                if (!Double.isFinite(values[at])) values[at] = 0;
                slope += values[at] * values[i];
            }
            skipped[k] |= feasible.blocks(j, x[j], -slope);
        }
        whole.factor(values, skipped);
    }

    /** Returns the length of a column once the linear ones are taken out of it. */
    private double projectedLength(int column) {
        double squares = 0;
        for (int i = linear.length; i <= column; i++)
            squares += Math.pow(whole.triangle[i][column] / whole.lengths[column], 2);
        return squares > 0 ? whole.lengths[column] * Math.sqrt(squares) : 0;
    }

    /** Minimises ‖R·p + Qᵀr‖² + damping·‖scale·p‖² over the shaping parameters. */
    private double[] stepped(double[] x, double[] scale, double damping) {
        int count = shaping.length;
        double[] values = new double[2 * count * (count + 1)];
        for (int i = 0; i < count; i++) {
            double[] row = whole.triangle[linear.length + i];
            values[i] = row[held.length];
            for (int k = i; k < count; k++) values[2 * count * (k + 1) + i] = row[linear.length + k];
            values[2 * count * (i + 1) + count + i] = Math.sqrt(damping) * scale[i];
        }
        GramSchmidt damped = new GramSchmidt(2 * count, count);
        damped.factor(values, new boolean[count]);
        work += 4.0 * count * count * count;
        double[] step = new double[count];
        damped.solve(step);
        double[] next = x.clone();
        for (int k = 0; k < count; k++) next[shaping[k]] += step[k];
        feasible.project(next);
        return next;
    }
}
