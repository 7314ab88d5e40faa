package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.objective.HandWritten;
import java.util.function.ToDoubleFunction;

/** A function written by hand, with its gradient. It may return NaN or +∞ outside its domain. A solver checks the
 * gradient against differences of the values, before it accepts an answer. */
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

    /**
     * Returns the objective for a function that has no gradient. A solver takes central differences of it, which cost two
     * calls for each unknown and leave about ten digits of the answer.
     */
    static Objective withoutGradient(ToDoubleFunction<double[]> function) {
        return new HandWritten.ValueOnly(requireNonNull(function));
    }
}
