package dev.nadir.objective;

/** The whole Hessian, for less than a product with each axis would cost. */
public interface DenseHessian {
    /** Overwrites h with the Hessian, by rows. */
    void hessian(double[] x, double[] h);

    /** Returns about how many nanoseconds that takes. */
    double hessianCost();
}
