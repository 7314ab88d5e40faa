package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of a vector function that share one formula. The trip number t, counted with the last loop fastest, gives the row
 * first + t, from 0.
 *
 * @param loops outermost first, each with fixed ends and at least one trip
 */
public record RowLoop(int first, List<Index> loops, Expr body) {
    public int trips() {
        int trips = 1;
        for (Index index : loops) trips *= (int) index.trips();
        return trips;
    }

    public RowLoop with(Expr otherBody) {
        return new RowLoop(first, loops, otherBody);
    }

    /** Returns the row's element of a buffer that has one for each row. */
    public Read in(int buffer) {
        int[] shape = new int[loops.size()];
        List<Expr> subscripts = new ArrayList<>();
        for (Index index : loops) {
            shape[subscripts.size()] = (int) index.trips();
            subscripts.add(index.minus(index.from().number() - 1));
        }
        return (Read) body.graph().argument(buffer, first, shape).at(subscripts);
    }

    /** Returns the stores of the body into such a buffer. */
    public Write store(int buffer) {
        Read element = in(buffer);
        return new Write(loops, element.array(), element.subscripts(), body, false);
    }

    /** Returns the body on one trip. */
    public Expr at(int trip) {
        Expr[] values = new Expr[loops.size()];
        for (int k = values.length - 1, rest = trip;
                k >= 0;
                rest /= (int) loops.get(k--).trips())
            values[k] = loops.get(k).from().plus(rest % (int) loops.get(k).trips());
        return body.substitute(loops, Arrays.asList(values));
    }
}
