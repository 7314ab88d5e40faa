package dev.nadir.objective;

import dev.nadir.Evaluations;
import dev.nadir.Status;
import dev.nadir.derive.Smoothness;
import dev.nadir.linear.SparseCholesky;
import dev.nadir.linear.SparsePlan;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's view of the function to minimise, less any constant term. It counts evaluations, enforces the limits on
 * them, and says what is known of the function's structure; by default, nothing.
 */
public abstract class Landscape {
    public final int n;
    private long values;
    private long gradients;
    private long hessians;
    private long products;
    private long mostValues = Long.MAX_VALUE;
    private Supplier<@Nullable Status> interruption = () -> null;

    Landscape(int n) {
        this.n = n;
    }

    /** From now on an evaluation throws {@link Stop} past so many values, or once the supplier gives a status. */
    public final void limit(long most, Supplier<@Nullable Status> reason) {
        mostValues = most;
        interruption = reason;
    }

    public final Evaluations evaluations() {
        return new Evaluations(values, gradients, hessians, products);
    }

    public final void checkpoint() {
        Status status = interruption.get();
        if (status != null) throw new Stop(status);
    }

    private void countValue() {
        if (values >= mostValues) throw new Stop(Status.EVALUATION_LIMIT);
        checkpoint();
        values++;
    }

    final void countJacobian() {
        checkpoint();
        gradients++;
    }

    public final double value(double[] x) {
        countValue();
        return computeValue(x);
    }

    /** Returns the value, and overwrites g with the gradient. */
    public final double gradient(double[] x, double[] g) {
        countValue();
        gradients++;
        return computeGradient(x, g);
    }

    /** Counts the evaluations that a copy made. */
    public final void count(Evaluations more) {
        values += more.f();
        gradients += more.gradient();
        hessians += more.hessian();
        products += more.hessianVector();
    }

    public final void hessianTimes(double[] x, double[] v, double[] out) {
        checkpoint();
        products++;
        computeProduct(x, v, out);
    }

    /** Overwrites h with the Hessian, by rows. */
    public final void hessian(double[] x, double[] h) {
        hessians++;
        computeHessian(x, h);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double a = h[i * n + j];
                double b = h[j * n + i];
                // An infinite slope in one unknown spoils its row in every column, but not its mirror image.
                h[i * n + j] = Double.isNaN(a) ? b : Double.isNaN(b) ? a : a / 2 + b / 2;
                h[j * n + i] = h[i * n + j];
            }
        }
    }

    /** Fills a sparse Hessian. The two vectors are overwritten. */
    public final void hessian(double[] x, SparseCholesky h, double[] seed, double[] result) {
        hessians++;
        h.fill(
                (v, out) -> {
                    checkpoint();
                    computeProduct(x, v, out);
                },
                seed,
                result);
    }

    abstract double computeValue(double[] x);

    abstract double computeGradient(double[] x, double[] g);

    abstract void computeProduct(double[] x, double[] v, double[] out);

    void computeHessian(double[] x, double[] h) {
        double[] axis = new double[n];
        double[] column = new double[n];
        for (int j = 0; j < n; j++) {
            checkpoint();
            axis[j] = 1;
            computeProduct(x, axis, column);
            axis[j] = 0;
            System.arraycopy(column, 0, h, j * n, n);
        }
    }

    /** Returns a bound on the value's rounding error over ε, and overwrites {@code bounds} with those on the gradient's. */
    public abstract double rounding(double[] x, double[] bounds);

    /** Returns about how many nanoseconds a value and gradient take. It is computed, not timed, so runs repeat. */
    public abstract double cost();

    /** Returns the cost of a dense Hessian, in the same unit. */
    public double hessianCost() {
        return 2 * n * cost();
    }

    /** Returns the constant that was taken off. */
    public double offset() {
        return 0;
    }

    /** Says whether the Hessian is exact. */
    public boolean hasHessian() {
        return true;
    }

    public boolean quadratic() {
        return false;
    }

    public Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    public final boolean hasKinks() {
        return smoothness() != Smoothness.SMOOTH;
    }

    /** Returns the residuals, where the function is their sum of squares. */
    public @Nullable Residuals residuals() {
        return null;
    }

    /** Returns μ ≥ 0, where the function is smooth + Σ μⱼ|xⱼ|. */
    public double @Nullable [] penalty() {
        return null;
    }

    /** Returns the product with a constant matrix that bounds the Hessian from above everywhere, where one is known. */
    public @Nullable BiConsumer<double[], double[]> curvatureBound() {
        return null;
    }

    /** Returns about how many entries would be met in finding the Hessian's pattern. */
    public double sparsePairs() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the plan for a sparse Hessian, where it is sparse. The first call finds it. */
    public @Nullable SparsePlan sparsePlan() {
        return null;
    }

    /** Returns where each declared unknown ends in the point. */
    public int[] blockEnds() {
        return new int[] {n};
    }

    /** Says why the value or the gradient is not finite at x. */
    public String blame(double[] x) {
        return "the function or its gradient is not finite there";
    }

    /** Says whether x lies on a kink. */
    public boolean onKink(double[] x) {
        return false;
    }

    /** Says whether a part that depends on one of the marked unknowns has underflowed or saturated at x: on some trip of its loops or, where {@code wholly}, on all. */
    public boolean saturated(double[] x, boolean[] unknowns, boolean wholly) {
        return false;
    }

    /** Names a difference that has lost its digits at x, and whose error the formula magnifies. */
    public Optional<String> cancellation(double[] x) {
        return Optional.empty();
    }

    /** Says whether the function is proved convex. */
    public boolean convex() {
        return false;
    }

    /** From now on, passes no slope through a term that data or an overflow make infinite. Says whether that is a change. */
    public boolean guardInfinities() {
        return false;
    }

    /** Returns another view of the same function, with its own storage, counts and limits, for another thread. */
    public abstract Landscape copy(int threads);

    /** Says whether one of the marked unknowns stands in a condition, or in a function that is level in places. */
    public boolean underBranch(boolean[] unknowns) {
        return false;
    }

    /** Returns how the unknown at a position of the point is written. */
    public String name(int position) {
        return "x[" + (position + 1) + "]";
    }

    /** Where the gradient is not derived from the function, checks it against differences and says what is wrong. */
    public Optional<String> wrongGradient(double[] x, double value, double[] gradient) {
        return Optional.empty();
    }
}
