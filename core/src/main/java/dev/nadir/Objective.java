package dev.nadir;

/** A function written by hand, with its gradient. It may return NaN or +∞ outside its domain. */
@FunctionalInterface
public interface Objective {
    /**
     * Returns f(x).
     *
     * @param x the point, which must not be changed or kept
     * @param gradient holds zeros, and receives ∇f(x)
     */
    double evaluate(double[] x, double[] gradient);

    /** A function that also knows its Hessian. Without this, products with it are differences of gradients. */
    interface WithHessian extends Objective {
        /** Puts ∇²f(x)·v into {@code product}, which holds zeros. */
        void hessianTimes(double[] x, double[] v, double[] product);
    }
}
