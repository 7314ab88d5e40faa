package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import java.util.List;

/** A constraint as its author sees it, and the rows of the {@link Constraints} that it has become. */
public interface WrittenConstraint {
    /**
     * One row for each element. Three sides make two such runs of rows, unless both ends are free of unknowns.
     *
     * @param price 1 where raising the written right side, or the limit that holds, raises the rows' limit; −1 where it lowers it
     */
    record Rows(int first, int price) {}

    static NadirException namedTwice(Span span, String name) {
        return new NadirException(span, "two constraints are named '" + name + "'", "give each its own name");
    }

    /** Returns the name, or the text where none was given. */
    String name();

    /** Says whether it is on an array or has ranges, even if that makes one element. */
    boolean isList();

    /** Returns the number of elements. The last range, and after the ranges the last axis, runs fastest. */
    int size();

    List<Rows> rows();

    /** Returns the name of an element, such as {@code apart[3, 1]}. */
    String label(int element);

    /** Returns the left side of each element, or the middle of three. */
    double[] shown(double[] x);
}
