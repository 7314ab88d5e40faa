package dev.nadir.solver.constrained;

import dev.nadir.objective.Cost;
import dev.nadir.objective.DenseHessian;
import dev.nadir.objective.Form;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.HessianProducts;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.RoundingBound;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Smoothness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objective along the rows that an {@link Elimination} holds. Its gradient is the Lagrangian's and its Hessian ZᵀWZ, so the
 * methods and the stopping test take it as they take any function. It is undefined where the rows cannot be met.
 */
final class ReducedFunction implements ScalarFunction, Gradient, HessianProducts, RoundingBound, Cost, Form {
    private final Elimination held;
    private final Nlp nlp;
    private final KktPoint p;

    /** Where rows are redundant, the multipliers differ from these only on the others. */
    private final double[] guess;

    private final List<Object> offered = new ArrayList<>();
    private final double[] slopes;
    private long visit = -1;
    private boolean defined;
    private @Nullable ReducedRounding rounding;

    ReducedFunction(Elimination held) {
        this.held = held;
        nlp = held.nlp;
        p = held.p;
        guess = new double[nlp.m];
        for (int i : held.rows) guess[i] = p.y[i];
        slopes = new double[nlp.n];
        offered.add(new ReducedDiagnosis(held, this::forget));
        offered.add(new ReducedMatrices(held, this));
    }

    @Override
    public <C> @Nullable C find(Class<C> capability) {
        if ((capability == HessianProducts.class || capability == DenseHessian.class) && !nlp.f.hasHessian())
            return null;
        if (capability == Residuals.class && (nlp.f.residuals() == null || !held.dense)) return null;
        for (Object other : offered) {
            if (capability.isInstance(other)) return capability.cast(other);
        }
        return ScalarFunction.super.find(capability);
    }

    /** Makes the point of the rows at x the last one, with f and the multipliers, and says whether it is in the domain. */
    boolean visit(double[] x) {
        if (!held.reach(x)) return false;
        if (visit == held.visits) return defined;
        rounding = null;
        defined = nlp.evaluateObjective(p);
        System.arraycopy(guess, 0, p.y, 0, nlp.m);
        // A pass leaves the rounding of the multipliers that it began with, which may be far larger than the new ones.
        for (boolean settled = !defined; !settled; ) {
            nlp.slopes(p, true, slopes);
            double before = largest(p.y);
            double[] change = held.reduce(slopes);
            for (int i : held.rows) p.y[i] += change[i];
            settled = !(largest(p.y) < before / 2);
        }
        visit = held.visits;
        return defined;
    }

    private static double largest(double[] y) {
        return Arrays.stream(y).map(Math::abs).max().orElse(0);
    }

    /** Is told that f is now computed in another way. */
    void forget() {
        visit = -1;
    }

    /** Returns the rounding at the last point. */
    ReducedRounding rounding() {
        if (rounding == null) rounding = new ReducedRounding(held);
        return rounding;
    }

    @Override
    public int size() {
        return nlp.n;
    }

    @Override
    public double value(double[] x) {
        return visit(x) || (held.reach(x) && Double.isInfinite(p.f)) ? p.f : Double.NaN;
    }

    @Override
    public double gradient(double[] x, double[] g) {
        if (visit(x)) System.arraycopy(slopes, 0, g, 0, nlp.n);
        else Arrays.fill(g, Double.NaN);
        return value(x);
    }

    /** The gradient of a hand-written f is checked when the run ends. */
    @Override
    public boolean derived() {
        return true;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        Arrays.fill(out, Double.NaN);
        if (!visit(x)) return;
        double[] move = held.tangent(v);
        double[] ofRows = new double[nlp.n];
        nlp.f.hessianTimes(p.x, move, out);
        if (!held.linear) nlp.rows.hessianTimes(p.x, p.y, move, ofRows);
        for (int j = 0; j < nlp.n; j++) out[j] += ofRows[j];
        held.reduce(out);
    }

    @Override
    public double rounding(double[] x, double[] bounds) {
        if (!visit(x)) return nlp.f.rounding(x, bounds);
        System.arraycopy(rounding().ofSlopes, 0, bounds, 0, nlp.n);
        return rounding().ofValue;
    }

    @Override
    public double cost() {
        return nlp.f.cost() + 10 * nlp.rows.cost() + 2000 + 100.0 * nlp.size + 10.0 * nlp.columns.length;
    }

    @Override
    public double offset() {
        return nlp.f.form().offset();
    }

    @Override
    public boolean quadratic() {
        return held.linear && nlp.f.form().quadratic();
    }

    @Override
    public boolean convex() {
        return nlp.isConvex();
    }

    @Override
    public Smoothness smoothness() {
        return held.linear ? nlp.f.form().smoothness() : nlp.smoothness();
    }

    @Override
    public ScalarFunction copy(int threads) {
        throw new IllegalStateException("the rows are held for one run alone");
    }
}
