package dev.nadir.solver.linear;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.objective.algebra.Vectors;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;

/** Estimates the extreme eigenvalues of a large symmetric matrix from products with it. Both lie inside the true range. */
public final class Lanczos {
    private final Vectors vectors;
    private final BiConsumer<double[], double[]> product;
    private final boolean[] held;
    private final double[] diagonal;
    private final double[] beside;
    private final Spectrum spectrum;
    private int steps;
    private final boolean finite;

    /** Takes at most the given number of products, on the unknowns that are not held. */
    public Lanczos(Vectors vectors, BiConsumer<double[], double[]> product, boolean[] held, int most) {
        this.vectors = vectors;
        this.product = product;
        this.held = held;
        diagonal = new double[most];
        beside = new double[most];
        recur(most, (v, k) -> {});
        DMatrixRMaj tridiagonal = new DMatrixRMaj(steps, steps);
        for (int k = 0; k < steps; k++) {
            tridiagonal.set(k, k, diagonal[k]);
            if (k == 0) continue;
            tridiagonal.set(k, k - 1, beside[k - 1]);
            tridiagonal.set(k - 1, k, beside[k - 1]);
        }
        spectrum = new Spectrum(steps);
        finite = spectrum.of(tridiagonal);
    }

    private void recur(int most, BiConsumer<double[], Integer> visitor) {
        int n = held.length;
        double[] older = new double[n];
        double[] v = new double[n];
        double[] w = new double[n];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < n; j++) v[j] = held[j] ? 0 : random.nextDouble() - 0.5;
        vectors.scale(1 / vectors.norm(v), v, v);
        for (steps = 0; steps < most; ) {
            visitor.accept(v, steps);
            product.accept(v, w);
            for (int j = 0; j < n; j++) w[j] = held[j] ? 0 : w[j];
            double alpha = vectors.dot(w, v);
            double before = steps == 0 ? 0 : beside[steps - 1];
            vectors.combine(1, w, -alpha, v, w);
            vectors.combine(1, w, -before, older, older);
            double beta = vectors.norm(older);
            diagonal[steps] = alpha;
            beside[steps++] = beta;
            if (!(beta > 1e-12 * (Math.abs(alpha) + before))) return;
            vectors.scale(1 / beta, older, older);
            double[] newest = older;
            older = v;
            v = newest;
        }
    }

    public double least() {
        return finite ? spectrum.value(spectrum.least()) : Double.NaN;
    }

    public double greatest() {
        return finite ? spectrum.greatestValue() : Double.NaN;
    }

    /** Returns how far the least estimate can be from some eigenvalue. */
    public double residual() {
        return finite ? Math.abs(beside[steps - 1] * spectrum.vector(spectrum.least(), steps - 1)) : Double.NaN;
    }

    /** Returns the direction of the least estimate, by running the recurrence again. */
    public double[] leastVector() {
        double[] direction = new double[held.length];
        recur(steps, (v, k) -> vectors.combine(1, direction, spectrum.vector(spectrum.least(), k), v, direction));
        return direction;
    }
}
