package dev.nadir.objective;

import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.SparsePlan;
import org.jspecify.annotations.Nullable;

/** The pattern of the Hessian, whose entries then follow from a few products. */
public interface SparseHessian {
    /** For a function whose pattern is not known. */
    SparseHessian UNKNOWN = new SparseHessian() {};

    /** Returns about how many entries would be met in finding the pattern. */
    default double pairs() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the plan for filling and factorising the Hessian, where it is sparse. The first call finds it. */
    default @Nullable SparsePlan plan() {
        return null;
    }

    /** Returns how the entries follow from products, where the pattern is known and far from full. The first call finds it. */
    default @Nullable HessianColouring colouring() {
        return null;
    }
}
