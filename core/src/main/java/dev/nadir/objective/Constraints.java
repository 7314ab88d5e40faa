package dev.nadir.objective;

import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows lower ≤ c(x) ≤ upper of a problem, as one thread sees them. Each method overwrites its last argument. */
public interface Constraints {
    /** Returns the number of rows. */
    int size();

    /** Returns the limits as new arrays: equal for an equation, and infinite where there is none. */
    Box limits();

    /** A row is NaN outside its domain. */
    void values(double[] x, double[] c);

    /** Bounds the rounding of each row, that of x included, over ε. */
    void rounding(double[] x, double[] bounds);

    /** Returns the unknowns that each row can depend on. */
    RowPattern pattern();

    /** Fills the entries of the Jacobian J, in the order of the pattern. */
    void jacobian(double[] x, double[] entries);

    /** Computes Jᵀy, for the cost of about one evaluation. */
    void transposeTimes(double[] x, double[] y, double[] out);

    /** Computes Σ yᵢ∇²cᵢ·v. */
    void hessianTimes(double[] x, double[] y, double[] v, double[] out);

    /** Returns how Σ yᵢ∇²cᵢ follows from products: with no entries where all rows are linear, and null where it is too large. */
    @Nullable
    HessianColouring hessianColouring();

    /** Says whether the row is proved to be affine. */
    boolean linear(int row);

    /**
     * Says whether the row stands for ‖v‖ ≤ t, where t is its first unknown and v the others. It is ‖v‖²/t − t ≤ 0, which is convex
     * and smooth but at the apex, and another row keeps t from falling below 0. None of v has a bound.
     */
    default boolean isCone(int row) {
        return false;
    }

    /** Says whether each row is proved convex where it has an upper limit, and concave where it has a lower. */
    boolean convex();

    Smoothness smoothness();

    /** Returns about how many nanoseconds the values take. */
    double cost();

    /** Says why a row or its gradient is not finite at x, where that can be told. */
    Optional<String> blame(double[] x);

    /** Returns the constraints as they were written, in that order. */
    List<WrittenConstraint> written();

    /** Returns a copy with working storage of their own. */
    Constraints copy(int threads);

    /** Returns a copy that takes any differences within this stencil. */
    default Constraints within(Stencil stencil) {
        return this;
    }

    /** Where gradients were written by hand, checks them against differences and says what is wrong. */
    default Optional<String> wrongGradient(double[] x) {
        return Optional.empty();
    }

    /** Returns the largest amount by which a row fails at x. */
    default double violation(double[] x) {
        double[] c = new double[size()];
        values(x, c);
        return limits().violation(c);
    }

    /** Returns the name of a row for a message, such as {@code link[3]}. */
    default String label(int row) {
        for (WrittenConstraint constraint : written()) {
            for (WrittenConstraint.Rows rows : constraint.rows()) {
                if (row >= rows.first() && row < rows.first() + constraint.size())
                    return constraint.label(row - rows.first());
            }
        }
        return "a kink";
    }
}
