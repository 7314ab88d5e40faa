package dev.nadir.objective;

/** Exact products with the Hessian. Without them, differences of gradients stand in. */
public interface HessianProducts {
    /** Overwrites {@code out} with ∇²f(x)·v. */
    void hessianTimes(double[] x, double[] v, double[] out);
}
