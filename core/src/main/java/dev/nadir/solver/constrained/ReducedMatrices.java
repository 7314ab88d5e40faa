package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.objective.DenseHessian;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.algebra.Triangle;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The dense matrices of a {@link ReducedFunction}: its Hessian ZᵀWZ and, for a sum of squares, its Jacobian JZ. An entry that
 * is only the rounding of terms that cancel is made 0, as scaling to a unit diagonal would pass it off as a curvature.
 */
final class ReducedMatrices implements DenseHessian, Residuals {
    /** The share of its terms that rounding, with that of Z and of the multipliers, leaves of an entry that should be 0. */
    private static final double CANCELLED = 3e-14;

    private final Elimination held;
    private final ReducedFunction function;
    private final Nlp nlp;
    private final int n;

    ReducedMatrices(Elimination held, ReducedFunction function) {
        this.held = held;
        this.function = function;
        nlp = held.nlp;
        n = nlp.n;
    }

    @Override
    public void hessian(double[] x, double[] h) {
        Arrays.fill(h, Double.NaN);
        if (!function.visit(x)) return;
        nlp.f.hessian(held.p.x, h);
        double[] terms = Arrays.stream(h).map(Math::abs).toArray();
        double[] column = new double[n];
        for (int j = 0; j < n && !held.linear; j++) {
            nlp.rows.hessianTimes(held.p.x, held.p.y, axis(j), column);
            for (int k = 0; k < n; k++) {
                h[j * n + k] += column[k];
                terms[j * n + k] += Math.abs(column[k]);
            }
        }
        if (Arrays.stream(terms).allMatch(term -> term == 0)) return;
        double[][] z = directions();
        double[] reduced = times(z, times(z, h, false), false);
        double[] sizes = times(z, times(z, terms, true), true);
        Arrays.setAll(h, e -> significant(reduced[e], sizes[e]));
    }

    private double[] axis(int j) {
        double[] axis = new double[n];
        axis[j] = 1;
        return axis;
    }

    /** Returns the columns of Z. That of a follower is 0. */
    private double[][] directions() {
        double[][] z = new double[n][];
        for (int j = 0; j < n; j++) {
            double[] move = held.isFollower(j) ? new double[n] : held.tangent(axis(j));
            double longest = 0;
            for (int k = 0; k < n; k++) longest = Math.max(longest, Math.abs(move[k]) / held.units.size(held.p, k));
            for (int k = 0; k < n; k++)
                move[k] = k == j ? move[k] : significant(move[k], longest * held.units.size(held.p, k));
            z[j] = move;
        }
        return z;
    }

    private static double significant(double entry, double terms) {
        return Math.abs(entry) <= CANCELLED * terms && Double.isFinite(entry) ? 0 : entry;
    }

    /** Returns (A·Z)ᵀ for a square A by rows, or the same with |Z|. A zero of Z takes no infinity from A. */
    private double[] times(double[][] z, double[] a, boolean absolute) {
        double[] product = new double[n * n];
        for (int j = 0; j < n; j++) {
            double[] direction = z[j];
            int[] moved = IntStream.range(0, n).filter(k -> direction[k] != 0).toArray();
            for (int i = 0; i < n; i++) {
                double sum = 0;
                for (int k : moved) sum += a[i * n + k] * (absolute ? Math.abs(direction[k]) : direction[k]);
                product[j * n + i] = sum;
            }
        }
        return product;
    }

    @Override
    public double hessianCost() {
        if (!held.dense) return Double.POSITIVE_INFINITY;
        return nlp.f.hessianCost()
                + n * (500 + 20.0 * nlp.size + (held.linear ? 0 : 4 * nlp.rows.cost()) + 4.0 * n * held.rows.length);
    }

    private Residuals own() {
        return requireNonNull(nlp.f.residuals());
    }

    @Override
    public Triangle at(double[] x) {
        function.visit(x);
        Triangle whole = own().at(held.p.x);
        double[] r = new double[n * n];
        Arrays.setAll(r, e -> whole.get(e / n, e % n));
        double[][] z = directions();
        double[] reduced = times(z, r, false);
        double[] sizes = times(z, Arrays.stream(r).map(Math::abs).toArray(), true);
        double[][] columns = new double[n + 1][n + 1];
        for (int e = 0; e < r.length; e++) columns[e / n][e % n] = significant(reduced[e], sizes[e]);
        Arrays.setAll(columns[n], i -> whole.get(i, n));
        Triangle triangle = new Triangle(n + 1);
        triangle.of(columns);
        return triangle;
    }

    @Override
    public double cost() {
        return own().cost() + 3 * Math.pow(n, 3);
    }

    @Override
    public boolean fitsHeap() {
        return own().fitsHeap();
    }

    @Override
    public boolean compensate() {
        function.forget();
        return own().compensate();
    }

    @Override
    public Optional<String> offsetData(double[] x) {
        return own().offsetData(x);
    }
}
