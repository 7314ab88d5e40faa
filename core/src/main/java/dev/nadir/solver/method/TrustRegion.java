package dev.nadir.solver.method;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.linear.DenseCholesky;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method in a trust region, for a dense Hessian. The region is a ball in ‖D·p‖ with D² the Hessian's diagonal,
 * so the iterates do not depend on any unit. It follows negative curvature, and so leaves saddles.
 */
public class TrustRegion extends TrustRegionLoop {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "trustRegion", "Newton in a trust region; leaves saddles")
            .traits(Trait.BOUNDS)
            .ownSteps((run, pairing) -> run.n <= LocalModel.LARGEST ? new TrustRegion(run) : new Steihaug(run));

    final int n;
    final Spectrum spectrum;
    final TrustRegionSubproblem subproblem;
    final DMatrixRMaj matrix = new DMatrixRMaj(1, 1);
    final double[] scale;

    /** The unknowns that the model may move. */
    final int[] free;

    int size;
    final double[] packed;
    private final double[] coordinates;
    private final double[] other;
    private final boolean[] fixed;
    private final double[] zeros;
    private @Nullable DenseCholesky cholesky;

    /** Newton's step, where H is safely positive definite. It spares the eigenvalues while it fits the region. */
    private final double[] newton;

    private boolean hasNewton;
    private boolean decomposed;

    TrustRegion(Run run) {
        super(run);
        n = run.n;
        spectrum = new Spectrum(n);
        subproblem = new TrustRegionSubproblem(spectrum, n);
        scale = new double[n];
        free = new int[n];
        packed = new double[n];
        coordinates = new double[n];
        other = new double[n];
        fixed = new boolean[n];
        zeros = new double[n];
        newton = new double[n];
    }

    @Override
    boolean model() {
        beginModel();
        LocalModel.scales(run.hessian(run.here), run.here.held, packed);
        // A scale that falls by at most half a step keeps a passing inflection from squeezing the other unknowns.
        for (int j = 0; j < n; j++) scale[j] = Math.max(scale[j] / 2, packed[j]);
        tryNewton();
        if (!hasNewton && !decompose()) return false;
        if (Double.isNaN(radius)) radius = hasNewton ? measure(newton) : firstRadius();
        return true;
    }

    final void beginModel() {
        System.arraycopy(run.here.held, 0, fixed, 0, n);
        hasNewton = false;
        decomposed = false;
    }

    /** Says whether H is safely positive definite, and if so keeps Newton's step. */
    final boolean tryNewton() {
        double[] h = run.hessian(run.here);
        if (cholesky == null) cholesky = new DenseCholesky(n, h);
        hasNewton = cholesky.factor(zeros, fixed) && cholesky.leastPivotShare(fixed) > 1e-13;
        if (hasNewton) {
            run.vectors.scale(-1, run.here.reduced, newton);
            cholesky.solve(newton);
        }
        return hasNewton;
    }

    final double firstRadius() {
        for (int j = 0; j < n; j++) other[j] = run.here.reduced[j] / unit(j);
        double first = Math.max(measure(run.here.x), run.vectors.norm(other));
        return first > 0 && Double.isFinite(first) ? first : 1;
    }

    /** An unknown without curvature is measured so that its slope is like the others'. */
    final double unit(int j) {
        if (scale[j] > 0) return scale[j];
        double bySlope = Math.abs(run.here.reduced[j]) / Math.sqrt(Math.abs(run.here.value));
        return bySlope > 0 && Double.isFinite(bySlope) ? bySlope : 1;
    }

    final double measure(double[] v) {
        for (int j = 0; j < n; j++)
            packed[j] = fixed[j] || (scale[j] == 0 && run.here.reduced[j] == 0) ? 0 : unit(j) * v[j];
        return run.vectors.norm(packed);
    }

    final boolean decompose() {
        size = 0;
        for (int j = 0; j < n; j++) {
            if (!fixed[j]) free[size++] = j;
        }
        decomposed = fillSpectrum();
        if (decomposed) subproblem.prepare(run.band());
        return decomposed;
    }

    /** Decomposes the model's scaled Hessian on the free unknowns, and fills the subproblem's slopes. */
    boolean fillSpectrum() {
        double[] h = run.hessian(run.here);
        matrix.reshape(size, size);
        for (int a = 0; a < size; a++) {
            packed[a] = run.here.reduced[free[a]] / unit(free[a]);
            for (int b = 0; b < size; b++)
                matrix.data[a * size + b] = h[free[a] * n + free[b]] / unit(free[a]) / unit(free[b]);
        }
        if (!spectrum.of(matrix)) return false;
        spectrum.project(packed, subproblem.slopes);
        return true;
    }

    @Override
    final double propose() {
        FeasibleSet feasible = run.feasible;
        if (hasNewton && measure(newton) <= radius && feasible.firstHit(run.here.x, newton) >= 1) {
            System.arraycopy(newton, 0, step, 0, n);
            length = measure(step);
            return -run.vectors.dot(step, run.here.reduced) / 2;
        }
        do {
            if (!decomposed && !decompose()) return Double.NaN;
            subproblem.solve(radius, coordinates);
            spectrum.expand(coordinates, packed);
            Arrays.fill(step, 0);
            for (int a = 0; a < size; a++) step[free[a]] = packed[a] / unit(free[a]);
        } while (feasible.restricts() && fixesMore(feasible));
        length = measure(step);
        double hit = feasible.firstHit(run.here.x, step);
        if (hit >= 1) return subproblem.fall(coordinates);
        // The step is cut off at the first bound, which is sure to descend, or projected, where that does better.
        for (int j = 0; j < n; j++) other[j] = feasible.shortened(j, run.here.x[j], step[j]);
        run.vectors.scale(hit, step, step);
        double cut = fallAt(step);
        double projected = fallAt(other);
        if (projected > cut) System.arraycopy(other, 0, step, 0, n);
        return Math.max(cut, projected);
    }

    /** Fixes the unknowns that stand on a bound and that the step would take through it. */
    private boolean fixesMore(FeasibleSet feasible) {
        for (int j = 0; j < n; j++) {
            if (!feasible.blocks(j, run.here.x[j], step[j])) continue;
            fixed[j] = true;
            decomposed = false;
            hasNewton = false;
        }
        return !decomposed;
    }

    private double fallAt(double[] p) {
        for (int a = 0; a < size; a++) packed[a] = p[free[a]] * unit(free[a]);
        spectrum.project(packed, coordinates);
        return subproblem.fall(coordinates);
    }
}
