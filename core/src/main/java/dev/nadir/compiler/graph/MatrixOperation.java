package dev.nadir.compiler.graph;

import dev.nadir.objective.Smoothness;
import dev.nadir.syntax.Node;
import java.util.List;
import java.util.function.Function;

/**
 * A function from whole arrays to an array. This is all that the compiler knows of one, so a new operation is one
 * class. Equal operations on the same arguments are one {@link MatrixCall}, and are computed once.
 */
public interface MatrixOperation {
    /** A rule that carries a change from the unknowns to any node: a derivative, or a bound on rounding. */
    interface Change {
        /** Returns the change in a scalar. */
        Expr of(Expr node);

        /** Returns the change in one element. */
        default Expr at(Array array, List<? extends Expr> subscripts) {
            return of(array.at(subscripts));
        }
    }

    /** Stands for the sum, over the loops, of the weight times the change in the term. */
    record Pullback(List<Index> loops, Expr term, Expr weight) {}

    int[] shape(List<Array> arguments);

    /** Fills {@code out} from the elements of the arguments, all by rows. Outside the domain they are NaN. */
    void value(MatrixCall call, double[][] arguments, double[] out);

    /** Returns the derivative of the result, given those of the arguments: an array, or one number for all elements. */
    Expr tangent(MatrixCall call, Change tangent);

    /** Returns what the sum of seed·d(result) comes to in the arguments. The call itself is held still in the terms. */
    List<Pullback> adjoint(MatrixCall call, Array seed);

    /** Returns the rounding error of the result in units of ε: an array, or one bound for all elements. */
    Expr rounding(MatrixCall call, Change rounding);

    /** Returns about how many arithmetic steps the value takes. */
    double cost(MatrixCall call);

    Smoothness smoothness();

    /** Returns the call in the language, given how to write an argument. */
    Node written(MatrixCall call, Function<Array, Node> argument);

    /** Says whether the result is proved to be affine in those arguments that depend on an unknown. */
    default boolean linear(MatrixCall call) {
        return false;
    }

    /** Says whether the formula around the call is stationary in it, so that a first derivative may hold it still. */
    default boolean stationary() {
        return false;
    }

    /** Returns the form of this operation for use where it is not {@link #stationary}. */
    default MatrixOperation moving() {
        return this;
    }

    default MatrixCall of(Array... arguments) {
        return arguments[0].graph.call(this, List.of(arguments));
    }
}
