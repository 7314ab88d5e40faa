package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.objective.Cost;
import dev.nadir.objective.Form;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.Heap;
import dev.nadir.objective.HessianProducts;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.RoundingBound;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.Triangle;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian of Powell, Hestenes and Rockafellar: f + Σ (w/2)·dist²(c + y/w, limits). For a method that
 * cannot keep to bounds, each bounded unknown has such a term too.
 */
final class AugmentedFunction
        implements ScalarFunction, Gradient, HessianProducts, RoundingBound, Cost, Form, Residuals {
    /** The weight w and the multiplier y for each position of v. A position with no term has the weight 0. */
    final double[] weights;

    final double[] multipliers;

    /** The last point that was evaluated, and w·(c + y/w − limit) there, which is the next estimate of y. */
    final KktPoint last;

    final double[] estimates;

    private final Nlp nlp;
    private final int n;
    private final double[] product;
    private final double[] changes;
    private double value;
    private boolean evaluated;
    private boolean differentiated;

    AugmentedFunction(Nlp nlp) {
        this.nlp = nlp;
        n = nlp.n;
        weights = new double[nlp.size];
        multipliers = new double[nlp.size];
        estimates = new double[nlp.size];
        last = new KktPoint(nlp);
        product = new double[n];
        changes = new double[nlp.m];
    }

    /** Is told that the weights or the multipliers have changed. */
    void changed() {
        evaluated = false;
    }

    /** Makes x the last point. */
    void visit(double[] x) {
        if (evaluated && Arrays.equals(x, last.x)) return;
        evaluated = false;
        differentiated = false;
        System.arraycopy(x, 0, last.v, 0, n);
        value = nlp.evaluate(last) ? last.f : Double.NaN;
        for (int k = 0; k < nlp.size; k++) {
            if (weights[k] == 0) continue;
            double shifted = (k < n ? x[k] : last.c[k - n]) + multipliers[k] / weights[k];
            estimates[k] = weights[k] * (shifted - nlp.nearest(k, shifted));
            value += estimates[k] / weights[k] * estimates[k] / 2;
        }
        System.arraycopy(estimates, n, last.y, 0, nlp.m);
        evaluated = true;
    }

    /** Makes x the last point, with its Jacobian. */
    void differentiate(double[] x) {
        visit(x);
        if (!differentiated) nlp.differentiate(last);
        differentiated = true;
    }

    private double curvature(int k) {
        return estimates[k] != 0 || nlp.isFixed(k) ? weights[k] : 0;
    }

    @Override
    public <C> @Nullable C find(Class<C> capability) {
        if (capability == HessianProducts.class && !nlp.f.hasHessian()) return null;
        if (capability == Residuals.class && nlp.f.residuals() == null) return null;
        return ScalarFunction.super.find(capability);
    }

    @Override
    public int size() {
        return n;
    }

    @Override
    public double value(double[] x) {
        visit(x);
        return value;
    }

    @Override
    public double gradient(double[] x, double[] g) {
        visit(x);
        nlp.rows.transposeTimes(x, last.y, g);
        for (int j = 0; j < n; j++) g[j] += last.gradient[j] + estimates[j];
        return value;
    }

    /** The gradient of a hand-written f is checked when the whole run ends. */
    @Override
    public boolean derived() {
        return true;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        differentiate(x);
        nlp.f.hessianTimes(x, v, out);
        nlp.rows.hessianTimes(x, last.y, v, product);
        for (int j = 0; j < n; j++) out[j] += product[j] + curvature(j) * v[j];
        for (int i = 0; i < nlp.m; i++) {
            if (curvature(n + i) == 0) continue;
            double change = nlp.rate(last, i, v);
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++)
                out[nlp.columns[e]] += weights[n + i] * change * last.jacobian[e];
        }
    }

    @Override
    public double rounding(double[] x, double[] bounds) {
        differentiate(x);
        double ofValue = nlp.f.rounding(x, bounds) + Math.abs(value);
        nlp.rows.rounding(x, changes);
        for (int k = 0; k < nlp.size; k++) {
            if (curvature(k) == 0) continue;
            double error = (k < n ? Math.abs(x[k]) : changes[k - n]) + Math.abs(multipliers[k]) / weights[k];
            ofValue += Math.abs(estimates[k]) * error;
            double ofEstimate = weights[k] * error + Math.abs(estimates[k]);
            if (k < n) bounds[k] += ofEstimate;
            for (int e = k < n ? 0 : nlp.starts[k - n]; k >= n && e < nlp.starts[k - n + 1]; e++)
                bounds[nlp.columns[e]] += ofEstimate * Math.abs(last.jacobian[e]);
        }
        return ofValue;
    }

    /** Stacks a row for each term under the triangle of f's own residuals. */
    @Override
    public Triangle at(double[] x) {
        differentiate(x);
        Triangle own = requireNonNull(nlp.f.residuals()).at(x);
        int[] terms = IntStream.range(0, nlp.size).filter(k -> curvature(k) > 0).toArray();
        double[][] columns = new double[n + 1][n + 1 + terms.length];
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i <= j; i++) columns[j][i] = own.get(i, j);
        }
        for (int t = 0; t < terms.length; t++) {
            int k = terms[t];
            double root = Math.sqrt(weights[k] / 2);
            columns[n][n + 1 + t] = root * estimates[k] / weights[k];
            if (k < n) columns[k][n + 1 + t] = root;
            for (int e = k < n ? 0 : nlp.starts[k - n]; k >= n && e < nlp.starts[k - n + 1]; e++)
                columns[nlp.columns[e]][n + 1 + t] = root * last.jacobian[e];
        }
        Triangle whole = new Triangle(n + 1);
        whole.of(columns);
        return whole;
    }

    @Override
    public boolean fitsHeap() {
        return requireNonNull(nlp.f.residuals()).fitsHeap() && Heap.fits(2.0 * n * nlp.size);
    }

    @Override
    public double cost() {
        return nlp.f.cost() + 3 * nlp.rows.cost() + 5.0 * nlp.size;
    }

    @Override
    public Smoothness smoothness() {
        return nlp.smoothness();
    }

    @Override
    public boolean convex() {
        return nlp.isConvex();
    }

    @Override
    public double @Nullable [] penalty() {
        return nlp.rows.smoothness() == Smoothness.SMOOTH ? nlp.f.form().penalty() : null;
    }

    @Override
    public ScalarFunction copy(int threads) {
        AugmentedFunction copy =
                new AugmentedFunction(new Nlp(nlp.f.copy(threads), nlp.rows.copy(threads), nlp.formulation));
        System.arraycopy(weights, 0, copy.weights, 0, weights.length);
        System.arraycopy(multipliers, 0, copy.multipliers, 0, multipliers.length);
        return copy;
    }
}
