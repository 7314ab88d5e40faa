package dev.nadir.objective;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What is proved of a function from its form. By default, nothing. */
public interface Form {
    Form UNKNOWN = new Form() {};

    /** Returns a constant term that values leave out, so that it cannot round their differences away. */
    default double offset() {
        return 0;
    }

    default boolean quadratic() {
        return false;
    }

    default boolean convex() {
        return false;
    }

    default Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    default boolean hasKinks() {
        return smoothness() != Smoothness.SMOOTH;
    }

    /** Says whether the domain has an edge on which the function is finite, so that the minimum may lie there. */
    default boolean hasEdges() {
        return false;
    }

    /** Returns μ ≥ 0, where the function is smooth + Σ μⱼ|xⱼ|. */
    default double @Nullable [] penalty() {
        return null;
    }

    /** Returns the product with a constant matrix that bounds the Hessian from above everywhere, where one is known. */
    default @Nullable BiConsumer<double[], double[]> curvatureBound() {
        return null;
    }
}
