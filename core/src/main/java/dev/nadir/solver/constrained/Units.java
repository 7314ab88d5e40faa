package dev.nadir.solver.constrained;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * The natural size of each unknown, of each row and of f. Every constant of the methods is a multiple of one of these, so
 * that a change of the user's units changes no step. Nothing is rescaled: the factorisation equilibrates for itself.
 */
final class Units {
    /** An unknown that has come near 0 may be on its way to 0, so its unit shrinks by no more than this at a time. */
    private static final double SHRINK = 1e-3;

    private static final double STALE = 1e-4;

    /** For each position of v. */
    final double[] of;

    double f = 1;

    private final Nlp nlp;

    private Units(Nlp nlp, double[] of) {
        this.nlp = nlp;
        this.of = of;
    }

    /** Takes the sizes of the start or, where that is 0, the distances at which the bounds and the rows act. */
    static Units atStart(Nlp nlp, KktPoint start, boolean differentiated) {
        double[] of = new double[nlp.size];
        int[] ends = nlp.f.variables.ends();
        for (int block = 0, from = 0; block < ends.length; from = ends[block++])
            Arrays.fill(of, from, ends[block], typical(start.v, from, ends[block]));
        // Each round lets the unknowns that have a unit lend one to those that share a row with them.
        for (int round = 0; round < 3 && Arrays.stream(of, 0, nlp.n).anyMatch(unit -> unit == 0); round++)
            guessMissing(nlp, start, differentiated, of, ends);
        for (int k = 0; k < of.length; k++) of[k] = of[k] > 0 ? of[k] : 1;
        return new Units(nlp, of);
    }

    /** The elements of an array share a unit, which is the root mean square of those that are not 0. */
    private static double typical(double[] v, int from, int to) {
        double largest = 0;
        for (int j = from; j < to; j++) largest = Math.max(largest, Math.abs(v[j]));
        double squares = 0;
        int count = 0;
        for (int j = from; j < to; j++) {
            if (v[j] == 0) continue;
            squares += v[j] / largest * (v[j] / largest);
            count++;
        }
        return largest * Math.sqrt(squares / Math.max(1, count));
    }

    private static void guessMissing(Nlp nlp, KktPoint p, boolean differentiated, double[] of, int[] ends) {
        double[] logarithms = new double[nlp.n];
        int[] counts = new int[nlp.n];
        ObjDoubleConsumer<Integer> vote = (j, length) -> {
            if (!(length > 0 && Double.isFinite(length))) return;
            logarithms[j] += Math.log(length);
            counts[j]++;
        };
        for (int i = 0; i < nlp.m && differentiated; i++) {
            int k = nlp.n + i;
            if (nlp.isFree(k)) continue;
            double reach = Math.min(Math.abs(p.c[i] - nlp.lower[k]), Math.abs(p.c[i] - nlp.upper[k]));
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++)
                reach = Math.max(reach, Math.abs(p.jacobian[e]) * of[nlp.columns[e]]);
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) {
                if (of[nlp.columns[e]] == 0) vote.accept(nlp.columns[e], reach / Math.abs(p.jacobian[e]));
            }
        }
        for (int j = 0; j < nlp.n; j++) {
            if (of[j] > 0) continue;
            // A far bound says less than a near one: it is often a stand-in for infinity.
            double bound = Math.min(
                    nlp.lower[j] == 0 ? Double.POSITIVE_INFINITY : -nlp.lower[j],
                    nlp.upper[j] == 0 ? Double.POSITIVE_INFINITY : nlp.upper[j]);
            if (Double.isInfinite(bound) || Math.log(bound) >= logarithms[j] / counts[j]) continue;
            logarithms[j] = Math.log(bound);
            counts[j] = 1;
        }
        for (int block = 0, from = 0; block < ends.length; from = ends[block++]) {
            int count = Arrays.stream(counts, from, ends[block]).sum();
            if (count > 0)
                Arrays.fill(
                        of,
                        from,
                        ends[block],
                        Math.exp(Arrays.stream(logarithms, from, ends[block]).sum() / count));
        }
    }

    /** Returns units for a new attempt from a point that an earlier one has reached. */
    Units renewed(double[] x) {
        return following(x, SHRINK);
    }

    /** Returns units that are no smaller than these, and suit x where it has outgrown them. */
    Units grown(double[] x) {
        return following(x, 1);
    }

    private Units following(double[] x, double shrink) {
        double[] next = of.clone();
        int[] ends = nlp.f.variables.ends();
        for (int block = 0, from = 0; block < ends.length; from = ends[block++])
            Arrays.fill(next, from, ends[block], Math.max(typical(x, from, ends[block]), shrink * of[from]));
        return with(next);
    }

    Units copy() {
        return with(of.clone());
    }

    private Units with(double[] others) {
        Units units = new Units(nlp, others);
        units.f = f;

        return units;
    }

    /** Sets the units of f and of the rows to how much they change at this point when the unknowns move by theirs. */
    void measure(KktPoint p) {
        int n = nlp.n;
        for (int i = 0; i < nlp.m; i++) {
            double change = 0;
            double terms = 0;
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) {
                int j = nlp.columns[e];
                terms += Nlp.finite(Math.abs(p.jacobian[e] * p.x[j]));
                if (!nlp.isFixed(j)) change = Math.max(change, Math.abs(p.jacobian[e]) * size(p, j));
            }
            // Where a row is level, as x² + y² is at 0, only its distance from the limits tells its size.
            double distance = Math.min(Math.abs(p.c[i] - nlp.lower[n + i]), Math.abs(p.c[i] - nlp.upper[n + i]));
            // A row of fixed unknowns may miss its limit by rounding alone.
            of[n + i] = positive(
                    Math.max(Math.max(change, SHRINK * terms), Double.isFinite(distance) ? 0.1 * distance : 0));
        }
        double[] move = new double[n];
        double[] bend = new double[n];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < n; j++) move[j] = nlp.isFixed(j) ? 0 : size(p, j) * (random.nextBoolean() ? 1 : -1);
        double change = largest(p.gradient, move);
        if (nlp.f.hasHessian()) {
            nlp.f.hessianTimes(p.x, move, bend);
            change = Math.max(change, 0.1 * largest(bend, move));
        }
        f = positive(change > 0 ? change : Math.abs(p.f));
    }

    /** Where the unknowns have outgrown their units tenfold, takes this point's in their place. */
    void follow(KktPoint p) {
        double[] next = grown(p.x).of;
        if (IntStream.range(0, nlp.n).noneMatch(j -> next[j] > 10 * of[j])) return;
        System.arraycopy(next, 0, of, 0, nlp.n);
        measure(p);
    }

    /** Says whether f or a row has become far flatter at this point than where these units were measured. */
    boolean areStale(KktPoint p) {
        Units now = copy();
        now.measure(p);
        return now.f < STALE * f
                || IntStream.range(nlp.n, nlp.size).anyMatch(k -> !nlp.isFree(k) && now.of[k] < STALE * of[k]);
    }

    private static double largest(double[] slopes, double[] move) {
        double largest = 0;
        for (int j = 0; j < move.length; j++) {
            double change = Math.abs(slopes[j] * move[j]);
            if (Double.isFinite(change)) largest = Math.max(largest, change);
        }
        return largest;
    }

    private static double positive(double unit) {
        return unit > 0 && Double.isFinite(unit) ? Math.max(unit, 1e-140) : 1;
    }

    /** Returns the length by which steps of an unknown are measured here. */
    double size(KktPoint p, int j) {
        return Math.max(Math.abs(p.v[j]), of[j]);
    }

    /** Returns the length by which errors of an unknown are measured here. */
    double fineSize(KktPoint p, int j) {
        return Math.max(Math.abs(p.v[j]), SHRINK * of[j]);
    }

    /** Returns the largest change of f that these slopes make over the {@link #fineSize} of an unknown. */
    double largestChange(KktPoint p, double[] slopes) {
        double largest = 0;
        for (int j = 0; j < nlp.n; j++) largest = Math.max(largest, Nlp.finite(Math.abs(slopes[j])) * fineSize(p, j));
        return largest;
    }
}
