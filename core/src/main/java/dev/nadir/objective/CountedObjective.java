package dev.nadir.objective;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.nadir.Evaluations;
import dev.nadir.Status;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.objective.algebra.Vectors;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's way through the door. It counts evaluations and enforces the limits on them, hands on the capabilities that
 * the function has, and estimates the derivatives that it lacks.
 */
public final class CountedObjective {
    public final int n;
    public final Variables variables;
    private final ScalarFunction function;
    private final Differences differences;
    private final @Nullable Gradient gradient;
    private final @Nullable HessianProducts products;
    private final @Nullable DenseHessian dense;
    private final @Nullable RoundingBound rounding;
    private final @Nullable Residuals residuals;
    private final Form form;
    private final Tally tally;

    /** The counts, and the limits on them. */
    private static final class Tally {
        long values;
        long gradients;
        long hessians;
        long products;
        long mostValues = Long.MAX_VALUE;
        Supplier<@Nullable Status> interruption = () -> null;
    }

    /** Differences take their steps from the stencil, and keep within its bounds. */
    public CountedObjective(ScalarFunction function, Variables variables, Stencil stencil) {
        this(function, variables, stencil, new Tally());
    }

    private CountedObjective(ScalarFunction function, Variables variables, Stencil stencil, Tally tally) {
        this.tally = tally;
        this.function = function;
        this.variables = variables;
        n = function.size();
        gradient = function.find(Gradient.class);
        products = function.find(HessianProducts.class);
        dense = function.find(DenseHessian.class);
        rounding = function.find(RoundingBound.class);
        form = requireNonNullElse(function.find(Form.class), Form.UNKNOWN);
        Residuals own = function.find(Residuals.class);
        residuals = own == null ? null : new CountedResiduals(own);
        differences = new Differences(stencil, gradient == null);
    }

    /** Returns another view of the same function, with its own storage, counts and limits, for another thread. */
    public CountedObjective copy(int threads) {
        return new CountedObjective(function.copy(threads), variables, differences.stencil);
    }

    /** Returns a view of another form of this function, whose evaluations add to the same counts under the same limits. */
    public CountedObjective inForm(ScalarFunction other, Variables itsVariables, Stencil stencil) {
        return new CountedObjective(other, itsVariables, stencil, tally);
    }

    /** From now on an evaluation throws {@link Stop} after the {@code most} values, or once the supplier gives a status. */
    public void limit(long most, Supplier<@Nullable Status> reason) {
        tally.mostValues = most;
        tally.interruption = reason;
    }

    public Evaluations evaluations() {
        return new Evaluations(tally.values, tally.gradients, tally.hessians, tally.products);
    }

    /** Counts the evaluations that a copy made. */
    public void count(Evaluations more) {
        tally.values += more.f();
        tally.gradients += more.gradient();
        tally.hessians += more.hessian();
        tally.products += more.hessianVector();
    }

    public void checkpoint() {
        Status status = tally.interruption.get();
        if (status != null) throw new Stop(status);
    }

    private void countValue() {
        if (tally.values >= tally.mostValues) throw new Stop(Status.EVALUATION_LIMIT);
        checkpoint();
        tally.values++;
    }

    public double value(double[] x) {
        countValue();
        return function.value(x);
    }

    /** Returns the value, and overwrites g with the gradient. */
    public double gradient(double[] x, double[] g) {
        countValue();
        tally.gradients++;
        return gradient != null ? gradient.gradient(x, g) : differences.gradient(this, x, function.value(x), g);
    }

    public void hessianTimes(double[] x, double[] v, double[] out) {
        tally.products++;
        product(x, v, out);
    }

    private void product(double[] x, double[] v, double[] out) {
        checkpoint();
        if (products != null) products.hessianTimes(x, v, out);
        else differences.hessianTimes(this, x, v, out);
    }

    /** Overwrites h with the Hessian, by rows. */
    public void hessian(double[] x, double[] h) {
        checkpoint();
        tally.hessians++;
        if (dense != null) dense.hessian(x, h);
        else byAxes(x, h);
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

    private void byAxes(double[] x, double[] h) {
        double[] axis = new double[n];
        double[] column = new double[n];
        for (int j = 0; j < n; j++) {
            axis[j] = 1;
            product(x, axis, column);
            axis[j] = 0;
            System.arraycopy(column, 0, h, j * n, n);
        }
    }

    /** Overwrites row j of h with the change of the gradient g over step j, divided by that step. It counts as one Hessian. */
    public void hessianByDifferences(double[] x, double[] g, double[] steps, double[] h) {
        tally.hessians++;
        double[] moved = x.clone();
        double[] there = new double[n];
        for (int j = 0; j < n; j++) {
            checkpoint();
            moved[j] += steps[j];
            requireNonNull(gradient).gradient(moved, there);
            for (int k = 0; k < n; k++) h[j * n + k] = (there[k] - g[k]) / (moved[j] - x[j]);
            moved[j] = x[j];
        }
    }

    /** Returns the products with the Hessian at x from which a sparse one is filled. They count as one Hessian. */
    public BiConsumer<double[], double[]> hessianProducts(double[] x) {
        tally.hessians++;
        return (v, out) -> product(x, v, out);
    }

    /** Says whether the Hessian is exact. */
    public boolean hasHessian() {
        return products != null;
    }

    /** Returns a bound on the value's rounding error over ε, and overwrites {@code bounds} with those on the gradient's. */
    public double rounding(double[] x, double[] bounds) {
        return rounding != null ? rounding.rounding(x, bounds) : differences.rounding(this, x, bounds);
    }

    /** Where the gradient was not derived from the function, checks it against differences and says what is wrong. */
    public Optional<String> wrongGradient(double[] x, double sign) {
        if (gradient == null || gradient.derived()) return Optional.empty();
        double[] g = new double[n];
        return new GradientCheck(this, x, gradient(x, g), g, differences.stencil).fault(sign);
    }

    /** Returns about how many nanoseconds a value and gradient take. */
    public double cost() {
        Cost cost = function.find(Cost.class);
        return cost != null ? cost.cost() : (100 + 20.0 * n) * (gradient == null ? 1 + 2 * n : 1);
    }

    /** Returns the cost of a dense Hessian, in the same unit. */
    public double hessianCost() {
        return dense != null ? dense.hessianCost() : 2 * n * cost();
    }

    /** Returns a value as the user sees it: with the constant that values leave out, and the sign −1 for a maximum. */
    public double reported(double sign, double value) {
        return sign * (value + form.offset()) + 0.0;
    }

    public Form form() {
        return form;
    }

    public Diagnosis diagnosis() {
        return requireNonNullElse(function.find(Diagnosis.class), Diagnosis.NONE);
    }

    public SparseHessian sparseHessian() {
        return requireNonNullElse(function.find(SparseHessian.class), SparseHessian.UNKNOWN);
    }

    /** Returns the residuals, where the function is their sum of squares. */
    public @Nullable Residuals residuals() {
        return residuals;
    }

    public Vectors vectors(int threads) {
        VectorKernels kernels = function.find(VectorKernels.class);
        return kernels != null ? kernels.vectors(threads) : new Vectors(n);
    }

    /** A Jacobian counts as a gradient. */
    private final class CountedResiduals implements Residuals {
        private final Residuals own;

        CountedResiduals(Residuals own) {
            this.own = own;
        }

        @Override
        public Triangle at(double[] x) {
            checkpoint();
            tally.gradients++;
            return own.at(x);
        }

        @Override
        public double cost() {
            return own.cost();
        }

        @Override
        public boolean fitsHeap() {
            return own.fitsHeap();
        }

        @Override
        public boolean compensate() {
            return own.compensate();
        }

        @Override
        public Optional<String> offsetData(double[] x) {
            return own.offsetData(x);
        }
    }
}
