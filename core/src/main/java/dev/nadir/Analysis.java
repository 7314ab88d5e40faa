package dev.nadir;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Why a run went as it did. With m and M the least and greatest eigenvalues of the Hessian at the last point, a figure
 * is absent where it does not apply or was skipped, and the remark then says why.
 *
 * @param order the observed order, from the lengths of successive moves
 * @param ratio for linear convergence, the ratio of successive moves
 * @param conditionNumber M/m
 * @param predictedRatio ((M − m)/(M + m))², the bound on how f − f* shrinks at each step of steepest descent
 * @param predictedIterations the bound on the steps that steepest descent needs for the accuracy that was reached
 * @param fixedStepBound ‖x₀ − x*‖²/2kα, the bound on f − f* after k fixed gradient steps α ≤ 1/M on a convex f
 * @param leastCosine the least cosine between a direction and −g
 * @param gapBound ‖g‖²/2m, the bound on f − f*
 * @param distanceBound 2‖g‖/m, the bound on ‖x − x*‖
 * @param proved whether the bounds are proved, as for a convex quadratic, and not local estimates
 * @param remark what was skipped or estimated, or empty
 */
public record Analysis(
        Order order,
        OptionalDouble ratio,
        OptionalDouble conditionNumber,
        OptionalDouble predictedRatio,
        OptionalDouble predictedIterations,
        OptionalDouble fixedStepBound,
        OptionalDouble leastCosine,
        OptionalDouble gapBound,
        OptionalDouble distanceBound,
        boolean proved,
        String remark) {
    /** An order of Q-convergence. */
    public enum Order {
        /** The ratio of successive moves tends to 1. */
        SUBLINEAR,
        /** It settles below 1. */
        LINEAR,
        /** It tends to 0. */
        SUPERLINEAR,
        /** Each move is about the square of the last. */
        QUADRATIC,
        /** There were too few moves, or they did not shrink. */
        UNKNOWN;

        /** Returns the name as JSON has it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
