package dev.nadir.objective;

import dev.nadir.Objective;
import dev.nadir.objective.algebra.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A caller's own {@link Objective} behind the door. */
public final class HandWritten implements ScalarFunction, Gradient, HessianProducts, VectorKernels {
    private final Objective objective;
    private final double sign;
    private final int size;
    private final VectorKernels kernels;

    /** A function that has no gradient. Called as an {@link Objective}, it leaves the gradient alone. */
    public record ValueOnly(ToDoubleFunction<double[]> function) implements Objective {
        @Override
        public double evaluate(double[] x, double[] gradient) {
            return function.applyAsDouble(x);
        }
    }

    /** The sign is −1 to maximise. */
    public HandWritten(Objective objective, double sign, int size, VectorKernels kernels) {
        this.objective = objective;
        this.sign = sign;
        this.size = size;
        this.kernels = kernels;
    }

    @Override
    public <C> @Nullable C find(Class<C> capability) {
        if (capability == Gradient.class && objective instanceof ValueOnly) return null;
        if (capability == HessianProducts.class && !(objective instanceof Objective.WithHessian)) return null;
        return ScalarFunction.super.find(capability);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double value(double[] x) {
        return objective instanceof ValueOnly plain
                ? sign * plain.function.applyAsDouble(x)
                : gradient(x, new double[size]);
    }

    @Override
    public double gradient(double[] x, double[] g) {
        Arrays.fill(g, 0);
        double value = objective.evaluate(x, g);
        for (int j = 0; j < size && sign < 0; j++) g[j] = -g[j];
        return sign * value;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        Arrays.fill(out, 0);
        ((Objective.WithHessian) objective).hessianTimes(x, v, out);
        for (int j = 0; j < size; j++) out[j] *= sign;
    }

    @Override
    public Vectors vectors(int threads) {
        return kernels.vectors(threads);
    }

    @Override
    public ScalarFunction copy(int threads) {
        return this;
    }
}
