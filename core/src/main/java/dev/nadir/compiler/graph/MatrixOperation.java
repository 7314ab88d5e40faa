package dev.nadir.compiler.graph;

import dev.nadir.objective.Smoothness;
import java.util.List;

/**
 * A function from whole arrays to an array. This is all that the compiler knows of one, so a new operation is one
 * class. Equal operations on the same arguments are one {@link MatrixCall}, and are computed once.
 */
public interface MatrixOperation {
    /** A rule that carries a change from the unknowns to any node: a derivative, or a bound on rounding. */
    interface Change {
        /** Returns the change in a scalar. That in an array is an array, or a scalar that holds for each element. */
        Expr of(Expr node);

        /** Returns the change in one element. */
        default Expr at(Array array, List<? extends Expr> subscripts) {
            return of(array.at(subscripts));
        }
    }

    /** Stands for the sum, over the loops, of the weight times the change in the term. */
    record Pullback(List<Index> loops, Expr term, Expr weight) {}

    /** Returns the name in the language. */
    String spelling();

    int[] shape(List<Array> arguments);

    /** Fills {@code out} from the elements of the arguments, all by rows. Outside the domain they are NaN. */
    void value(MatrixCall call, double[][] arguments, double[] out);

    /** Returns the derivative of the result, given those of the arguments: an array, or the number 0. */
    Expr tangent(MatrixCall call, Change tangent);

    /** Returns what the sum of seed·d(result) comes to in the arguments. The call itself is held still in the terms. */
    List<Pullback> adjoint(MatrixCall call, Array seed);

    /** Returns the rounding error of the result in units of ε: an array, or one bound for all elements. */
    Expr rounding(MatrixCall call, Change rounding);

    /** Returns about how many arithmetic steps the value takes. */
    double cost(MatrixCall call);

    Smoothness smoothness();

    /** Says whether the formula around the call is stationary in it, so that a first derivative may hold it still. */
    default boolean stationary() {
        return false;
    }

    /** Returns the same operation for use where it is not {@link #stationary}. */
    default MatrixOperation moving() {
        return this;
    }

    default MatrixCall of(Array... arguments) {
        return arguments[0].graph.call(this, List.of(arguments));
    }
}
