package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Write;
import dev.nadir.objective.algebra.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The vector operations as formulas for Nadir's own compiler, which gives them what it gives any loop: vector code,
 * threads, and bits that depend on neither.
 */
public final class VectorPrograms {
    /** The most vectors that one pass takes together. */
    public static final int GROUP = Vectors.MOST_SUMS;

    /** Buffers: scalars in, sums out, then the vectors. */
    static final int SCALARS = 1;

    static final int SUMS = 2;
    static final int FIRST = 3;

    private static final int KEPT_LENGTHS = 8;
    private static final Map<Integer, VectorPrograms> RECENT = new LinkedHashMap<>(16, 0.75f, true);

    enum Operation {
        DOT,
        DOT_AND_SQUARE,
        COMBINE,
        MOVE,
        DIFFERENCES,
        DOTS,
        COMBINATION
    }

    private final Graph graph = new Graph(false);
    private final Data data = new Data(graph);
    private final int n;
    private final Index i;
    private final @Nullable Program[] programs = new Program[Operation.values().length];

    private VectorPrograms(int n) {
        this.n = n;
        this.i = graph.index("i", 1, n);
    }

    /** The last few lengths are kept, so that a second solve finds its kernels warm. */
    static synchronized VectorPrograms of(int n) {
        VectorPrograms programs = RECENT.computeIfAbsent(n, VectorPrograms::new);
        if (RECENT.size() > KEPT_LENGTHS)
            RECENT.remove(RECENT.keySet().iterator().next());
        return programs;
    }

    synchronized Frame frame(Operation operation, int threads) {
        Program program = programs[operation.ordinal()];
        if (program == null) {
            program = Program.uninterrupted(writes(operation));
            programs[operation.ordinal()] = program;
        }
        return program.frame(data, threads);
    }

    private List<Write> writes(Operation operation) {
        return switch (operation) {
            case DOT -> List.of(sum(0, vector(0).times(vector(1))));
            case DOT_AND_SQUARE ->
                List.of(sum(0, vector(0).times(vector(1))), sum(1, vector(0).pow(2)));
            case COMBINE ->
                List.of(store(2, scalar(0).times(vector(0)).plus(scalar(1).times(vector(1)))));
            case MOVE -> {
                Expr moved = vector(0).plus(scalar(0).times(vector(1)));
                yield List.of(sum(0, moved.minus(vector(0)).pow(2)), sum(1, moved.pow(2)), store(2, moved));
            }
            case DIFFERENCES -> {
                Expr s = vector(0).minus(vector(1));
                Expr y = vector(2).minus(vector(3));
                yield List.of(sum(0, s.times(y)), sum(1, y.pow(2)), store(4, s), store(5, y));
            }
            case DOTS -> {
                List<Write> dots = new ArrayList<>();
                for (int k = 0; k < GROUP; k++) dots.add(sum(k, vector(k).times(vector(GROUP))));
                yield dots;
            }
            case COMBINATION -> {
                List<Expr> terms = new ArrayList<>();
                for (int k = GROUP; k >= 0; k--) terms.add(scalar(k).times(vector(k)));
                yield List.of(store(GROUP + 1, graph.sum(terms)));
            }
        };
    }

    private Expr scalar(int k) {
        return graph.argument(SCALARS, k).at();
    }

    private Expr vector(int k) {
        return graph.argument(FIRST + k, 0, n).at(i);
    }

    private Write store(int k, Expr value) {
        return Write.fill(graph.argument(FIRST + k, 0, n), List.of(i), value);
    }

    private Write sum(int k, Expr term) {
        return Write.scalar(SUMS, k, Reduction.SUM.over(i, term));
    }
}
