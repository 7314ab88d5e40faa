package dev.nadir.compiler.code;

import static dev.nadir.compiler.code.VectorPrograms.FIRST;
import static dev.nadir.compiler.code.VectorPrograms.GROUP;

import dev.nadir.compiler.code.VectorPrograms.Operation;
import dev.nadir.objective.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/** Long vectors: each operation is one pass of a {@link VectorPrograms} kernel. */
public final class CompiledVectors extends Vectors {
    private static final int LONG = 1000;

    private final VectorPrograms programs;
    private final int threads;
    private final @Nullable Frame[] frames = new Frame[Operation.values().length];
    private final double[] scalars = new double[GROUP + 1];

    /** Returns plain loops for vectors too short to gain from compiled kernels. */
    public static Vectors of(int n, int threads) {
        return n < LONG ? new Vectors(n) : new CompiledVectors(n, threads);
    }

    private CompiledVectors(int n, int threads) {
        super(n);
        this.programs = VectorPrograms.of(n);
        this.threads = threads;
    }

    private Frame frame(Operation operation) {
        Frame frame = frames[operation.ordinal()];
        if (frame == null) {
            frame = programs.frame(operation, threads)
                    .with(VectorPrograms.SCALARS, scalars)
                    .with(VectorPrograms.SUMS, sums);
            frames[operation.ordinal()] = frame;
        }
        return frame;
    }

    private Frame frame(Operation operation, double[] a, double[] b) {
        return frame(operation).with(FIRST, a).with(FIRST + 1, b);
    }

    @Override
    public double dot(double[] a, double[] b) {
        frame(Operation.DOT, a, b).run();
        return sums[0];
    }

    @Override
    public double dotAndSquare(double[] a, double[] b) {
        frame(Operation.DOT_AND_SQUARE, a, b).run();
        return sums[0];
    }

    @Override
    public void combine(double p, double[] a, double q, double[] b, double[] out) {
        scalars[0] = p;
        scalars[1] = q;
        frame(Operation.COMBINE, a, b).with(FIRST + 2, out).run();
    }

    @Override
    public double move(double[] x, double alpha, double[] d, double[] out) {
        scalars[0] = alpha;
        frame(Operation.MOVE, x, d).with(FIRST + 2, out).run();
        return sums[0];
    }

    @Override
    public double differences(double[] x, double[] x0, double[] g, double[] g0, double[] s, double[] y) {
        frame(Operation.DIFFERENCES, x, x0)
                .with(FIRST + 2, g)
                .with(FIRST + 3, g0)
                .with(FIRST + 4, s)
                .with(FIRST + 5, y)
                .run();
        return sums[0];
    }

    @Override
    public void dots(double[][] basis, int count, double[] v, double[] out) {
        for (int first = 0; first < count; first += GROUP) {
            group(Operation.DOTS, basis, first, count, v).run();
            System.arraycopy(sums, 0, out, first, Math.min(GROUP, count - first));
        }
    }

    @Override
    public void combination(double p, double[] v, double[][] basis, int count, double[] weights, double[] out) {
        for (int first = 0; first == 0 || first < count; first += GROUP) {
            for (int k = 0; k < GROUP; k++) scalars[k] = first + k < count ? weights[first + k] : 0;
            scalars[GROUP] = first == 0 ? p : 1;
            group(Operation.COMBINATION, basis, first, count, first == 0 ? v : out)
                    .with(FIRST + GROUP + 1, out)
                    .run();
        }
    }

    /** A group that is not full is padded with the vector that the pass reads anyway. */
    private Frame group(Operation operation, double[][] basis, int first, int count, double[] v) {
        Frame frame = frame(operation).with(FIRST + GROUP, v);
        for (int k = 0; k < GROUP; k++) frame.with(FIRST + k, first + k < count ? basis[first + k] : v);
        return frame;
    }
}
