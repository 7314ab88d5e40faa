package dev.nadir.solver.linear;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a sparse symmetric indefinite matrix, such as [W, Jᵀ; J, −D], and gives its inertia. The matrix is
 * equilibrated and factorised as LDLᵀ with 1×1 and 2×2 pivots. A row that elimination reduces to rounding counts as a
 * zero eigenvalue, and its component of every solution is 0. One thread may use it at a time.
 */
public final class SparseLdl {
    /** The first pivot threshold, which is IPOPT's for MA57: it seldom delays, and refinement repairs the rest. */
    private static final double FIRST_THRESHOLD = 1e-8;

    private static final double THRESHOLD_STEP = 1e3;

    /** The backward errors at which refinement ends, and above which the pivots are blamed. */
    private static final double ACCURATE = 32 * Math.ulp(1.0);

    private static final double ACCEPTABLE = 1e-9;
    private static final int MOST_REFINEMENTS = 10;

    /** A row's residual is measured against its own terms, plus this share of the solution's largest component. */
    private static final double NORM_SHARE = 1e-8;

    private final LowerPattern pattern;
    private final int[] order;
    private final Equilibration equilibration;
    private final Multifrontal fronts;

    /** The matrix and the vectors, permuted and scaled. */
    private final double[] values;

    private final double[] rightSide;
    private final double[] residual;
    private final double[] terms;
    private double[] solution;
    private double[] trial;

    /** The threshold with which a factorisation starts, and that of the present one. */
    private double threshold = FIRST_THRESHOLD;

    private double thresholdUsed;

    /** Whether a matching has proved to be needed for the scaling. */
    private boolean matches;

    private boolean regular;

    /** The inertias that stood with better pivots, though these left the doubt. */
    private final Set<Inertia> confirmed = new HashSet<>();

    public SparseLdl(SymbolicLdl plan) {
        pattern = plan.pattern;
        order = plan.tree.order;
        equilibration = new Equilibration(pattern);
        fronts = new Multifrontal(plan);
        values = new double[pattern.rows.length];
        rightSide = new double[pattern.n];
        residual = new double[pattern.n];
        terms = new double[pattern.n];
        solution = new double[pattern.n];
        trial = new double[pattern.n];
    }

    /** Takes one value for each triplet, and neither changes nor keeps them. Returns null where one is not finite. */
    public @Nullable Inertia factor(double[] entries) {
        return factor(entries, false);
    }

    /** Of a matrix that is known to be regular, as a quasi-definite one is, no pivot is doubted for the rounding that it inherits. */
    public @Nullable Inertia factor(double[] entries, boolean isRegular) {
        regular = isRegular;
        int[] slots = pattern.slots;
        if (entries.length != slots.length)
            throw new IllegalArgumentException(entries.length + " values for " + slots.length + " triplets");
        thresholdUsed = 0;
        Arrays.fill(values, 0);
        for (int k = 0; k < slots.length; k++) values[slots[k]] += entries[k];
        for (double value : values) {
            if (!Double.isFinite(value)) return null;
        }
        equilibration.apply(values, !confirmed.isEmpty());
        if (matches) equilibration.improve(values);
        factorise(threshold);
        Inertia first = inertia();
        if (!fronts.doubtful() || confirmed.contains(first)) return first;
        // A doubtful pivot is believed only once poor scaling and poor pivots are ruled out.
        if (equilibration.improve(values)) factorise(threshold);
        if (fronts.doubtful() && canRaiseThreshold()) factorise(Pivoting.GOOD);
        Inertia last = inertia();
        if (fronts.doubtful() && last.equals(first) && last.zero() == 0) confirmed.add(last);
        return last;
    }

    private Inertia inertia() {
        int positive = fronts.factor.positive();
        int negative = fronts.factor.negative();
        return new Inertia(positive, negative, pattern.n - positive - negative);
    }

    private boolean canRaiseThreshold() {
        return thresholdUsed < Pivoting.GOOD && fronts.tookPoorPivots();
    }

    private void factorise(double pivotThreshold) {
        thresholdUsed = 0;
        fronts.factorise(values, pivotThreshold, regular);

        thresholdUsed = pivotThreshold;
    }

    /**
     * Overwrites b with the refined solution, and returns its backward error. Where that stays large, it factorises
     * again with a better scaling and then higher pivot thresholds, which later factorisations keep if they helped. The error stays large where
     * the equations contradict each other, and is infinite where the solution is not finite.
     */
    public double solve(double[] b) {
        load(b, rightSide);
        double error = refine();
        if (error > ACCEPTABLE && equilibration.improve(values)) {
            factorise(thresholdUsed);
            load(b, rightSide);
            error = refine();
            matches = error <= ACCEPTABLE;
        }
        while (error > ACCEPTABLE && canRaiseThreshold()) {
            // Singular equations more likely contradict each other, so they get only one more try.
            boolean singular = fronts.factor.positive() + fronts.factor.negative() < pattern.n;
            factorise(singular ? Pivoting.GOOD : Math.min(Pivoting.GOOD, THRESHOLD_STEP * thresholdUsed));
            error = refine();
            if (error <= ACCEPTABLE) threshold = thresholdUsed;
        }
        store(solution, b);
        return error;
    }

    private void load(double[] b, double[] scaled) {
        if (thresholdUsed == 0) throw new IllegalStateException("no matrix is factorised");
        for (int k = 0; k < order.length; k++) scaled[k] = b[order[k]] * equilibration.total[k];
    }

    private void store(double[] scaled, double[] b) {
        for (int k = 0; k < order.length; k++) b[order[k]] = scaled[k] * equilibration.total[k];
    }

    /** Solves, and corrects the solution while that halves its backward error, which it returns. */
    private double refine() {
        System.arraycopy(rightSide, 0, solution, 0, pattern.n);
        fronts.factor.solve(solution);
        double error = backwardError(solution);
        for (int step = 0; step < MOST_REFINEMENTS && error > ACCURATE; step++) {
            fronts.factor.solve(residual);
            double[] corrected = trial;
            for (int k = 0; k < pattern.n; k++) corrected[k] = solution[k] + residual[k];
            double earlier = error;
            error = backwardError(corrected);
            if (error >= earlier) return earlier;
            trial = solution;
            solution = corrected;
            if (error > earlier / 2) break;
        }
        return error;
    }

    /** Sets the residual r = b − Ax, and returns the largest |r| / (|b| + |A||x| + a share of ‖x‖∞) of any row. */
    private double backwardError(double[] x) {
        int[] rows = pattern.rows;
        double norm = 0;
        for (int j = 0; j < pattern.n; j++) {
            residual[j] = rightSide[j] - values[j] * x[j];
            terms[j] = Math.abs(rightSide[j]) + Math.abs(values[j] * x[j]);
            if (Math.abs(x[j]) > norm) norm = Math.abs(x[j]);
        }
        double error = 0;
        for (int j = 0; j < pattern.n; j++) {
            double own = x[j];
            double left = residual[j];
            double size = terms[j] + NORM_SHARE * norm;
            for (int at = pattern.starts[j], end = pattern.starts[j + 1]; at < end; at++) {
                int i = rows[at];
                double inRow = values[at] * x[i];
                double inColumn = values[at] * own;
                left -= inRow;
                size += Math.abs(inRow);
                residual[i] -= inColumn;
                terms[i] += Math.abs(inColumn);
            }
            residual[j] = left;
            if (!Double.isFinite(left)) return Double.POSITIVE_INFINITY;
            if (Math.abs(left) > error * size) error = Math.abs(left) / size;
        }
        return error;
    }
}
