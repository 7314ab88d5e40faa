package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import java.util.ArrayList;
import java.util.List;

/**
 * A run of successive trips of a loop, which the loops inside it take together.
 *
 * @param first stands for the first trip of the strip in hand, and {@code last} for its last
 * @param buffers hold values for each trip of one strip, so each thread has its own
 */
public record Strip(Index first, Index last, List<Array> buffers) {
    /** Enough trips to outweigh the call of a kernel, and few enough that some dozens of buffers stay in the cache. */
    public static final int SIZE = 256;

    static Strip of(Index index) {
        Graph graph = index.graph();
        return new Strip(
                graph.index("first", index.from(), index.to()),
                graph.index("last", index.from(), index.to()),
                new ArrayList<>());
    }

    /** Returns a place in a new buffer for each trip of {@code index} in the strip and of the {@code inner} loops. */
    Address newBuffer(Index index, List<Index> inner) {
        Expr position = index.minus(first);
        // A little more than a strip, so that successive ones do not compete for the same cache sets.
        int length = SIZE + 8;
        for (Index other : inner) {
            position = position.plus(other.minus(other.from()).times(length));
            length *= (int) other.trips();
        }
        Array buffer = index.graph().temporary(length);
        buffers.add(buffer);
        return Address.inRange(buffer, requireNonNull(Affine.of(position)));
    }
}
