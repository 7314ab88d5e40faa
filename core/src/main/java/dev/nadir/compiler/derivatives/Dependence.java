package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unknowns on which an expression can depend, trip by trip. A branch that the data rule out does not count, nor
 * does a term that the zero of a matrix multiplies. The caller holds the graph's lock, on a deep stack.
 */
public final class Dependence {
    /**
     * The most nodes visited before every branch counts as taken. Branches that share their parts have exponentially
     * many conditions.
     */
    private static final int MOST_GUARDED = 100_000;

    /** The elements of a table that takes more steps are not told apart, which would take as much storage. */
    private static final double LARGEST_TABLE = 4e7;

    final int n;
    final Trips trips;
    private final Map<Array, RowPattern> ofArrays = new HashMap<>();

    /** The unknowns that were last gathered, each once. */
    private final Positions found = new Positions();

    private final int[] gatheredIn;
    private int gathering;
    private long steps;

    /** Takes the number of unknowns, and the elements of each constant array. */
    public Dependence(int n, Function<Array, double[]> constants) {
        this.n = n;
        trips = new Trips(constants);
        gatheredIn = new int[n];
    }

    /** Returns the pattern of the Jacobian of rows that follow one another from the first. */
    public RowPattern of(List<RowLoop> rows) {
        Positions starts = new Positions();
        Positions columns = new Positions();
        starts.add(0);
        for (RowLoop loop : rows) {
            Reads reads = new Reads(List.of(loop.body()), loop.loops());
            Trips.Nest nest = trips.new Nest(loop.loops());
            for (boolean more = nest.start(); more; more = nest.next()) {
                append(reads.gather(), columns);
                starts.add(columns.size);
            }
        }
        return new RowPattern(starts.toArray(), columns.toArray());
    }

    private static void append(Positions row, Positions columns) {
        int from = columns.size;
        for (int k = 0; k < row.size; k++) columns.add(row.at[k]);
        int[] at = columns.at;
        if (row.size > 16) {
            Arrays.sort(at, from, columns.size);
            return;
        }
        for (int k = from + 1; k < columns.size; k++) {
            int column = at[k];
            int to = k;
            for (; to > from && at[to - 1] > column; to--) at[to] = at[to - 1];
            at[to] = column;
        }
    }

    /** Returns, in rising order, the unknowns that the expressions or arrays read on any trip. */
    int[] all(List<Expr> exprs) {
        Positions found = new Reads(exprs, List.of()).gather();
        int[] all = found.toArray();
        Arrays.sort(all);
        return all;
    }

    /** Returns how many reads have been looked at. */
    long steps() {
        return steps;
    }

    /** Returns the condition under which a factor that is free of unknowns lets the other one count. */
    static Expr passes(Expr factor) {
        return factor instanceof Read read && read.constant() && read.array().rank() == 2
                ? factor.isZero().not()
                : factor.of(1);
    }

    /** Returns a row for each element of a computed array, or one row for all where they cannot be told apart. */
    private RowPattern ofArray(Array array) {
        RowPattern pattern = ofArrays.get(array);
        if (pattern != null) return pattern;
        if (array instanceof Table table && Walk.work(table.body()) < LARGEST_TABLE && !hidesPattern(table)) {
            pattern = of(List.of(new RowLoop(0, table.indices(), table.body())));
        } else {
            int[] all = all(array.args());
            pattern = new RowPattern(new int[] {0, all.length}, all);
        }
        ofArrays.put(array, pattern);
        return pattern;
    }

    /** Says whether each element of a large table reads so many unknowns through another array that all might as well. */
    private boolean hidesPattern(Table table) {
        double each = 0;
        for (Expr node : Walk.beneath(List.of(table.body()), expr -> expr.active() && !(expr instanceof Array))) {
            if (!(node instanceof Read read) || read.array() instanceof Input) continue;
            RowPattern inner = ofArray(read.array());
            each += (double) inner.entries() / Math.max(1, inner.rows());
        }
        return each * table.size() > LARGEST_TABLE;
    }

    /** The reads of some expressions, inside loops that the caller runs. */
    final class Reads {
        private final List<Index> outer;
        private final Set<List<Expr>> seen = new HashSet<>();
        private final List<Source> sources = new ArrayList<>();

        Reads(List<Expr> exprs, List<Index> outer) {
            this.outer = outer;
            for (Expr expr : exprs) collect(expr, expr.of(1));
        }

        private void collect(Expr expr, Expr condition) {
            Expr guard = seen.size() < MOST_GUARDED ? condition : expr.of(1);
            if (!expr.active() || condition.is(0) || !seen.add(List.of(expr, guard))) return;
            if (expr instanceof Table table) {
                collect(table.body(), guard);
            } else if (expr instanceof Array array) {
                collect(array.at(array.newIndices()), guard);
            } else if (expr instanceof Read read) {
                List<Index> own = new ArrayList<>(Index.enclosing(List.of(read, guard)));
                own.removeAll(outer);
                sources.add(new Source(read, own, guard));
            } else if (expr instanceof Reduce loop) {
                collect(termOf(loop, outer.contains(loop.index()) || guard.dependsOn(loop.index())), guard);
            } else if (expr.is(Fn.IF)) {
                Expr test = expr.arg(0);
                collect(expr.arg(1), test.constant() ? guard.and(test) : guard);
                collect(expr.arg(2), test.constant() ? guard.and(test.not()) : guard);
            } else if (expr.is(Fn.MULTIPLY)) {
                collect(expr.arg(0), guard.and(passes(expr.arg(1))));
                collect(expr.arg(1), guard.and(passes(expr.arg(0))));
            } else {
                for (Expr arg : expr.args()) collect(arg, guard);
            }
        }

        /** Returns the unknowns that are read on this trip, in storage that the next gathering overwrites. */
        Positions gather() {
            gathering++;
            found.size = 0;
            for (int k = 0; k < sources.size(); k++) sources.get(k).gather();
            return found;
        }
    }

    /** A derivative can hold a loop inside another over the same index, and then the inner needs one of its own. */
    static Expr termOf(Reduce loop, boolean shadows) {
        Index index = loop.index();
        return shadows
                ? loop.term()
                        .substitute(index, loop.graph().index(index.name(), index.from(), index.to(), index.trips()))
                : loop.term();
    }

    /** One read, in the loops that it has of its own. */
    private final class Source {
        private final Trips.Nest loops;
        private final Trips.@Nullable Formula guard;
        private final Trips.Position position;
        private final int offset;

        /** Null for a read of the unknowns themselves. */
        private final @Nullable RowPattern through;

        Source(Read read, List<Index> own, Expr condition) {
            through = read.array() instanceof Input ? null : ofArray(read.array());
            offset = read.array() instanceof Input unknown ? unknown.offset() : 0;
            loops = trips.new Nest(own);
            guard = condition.is(1) ? null : trips.formula(condition);
            position = trips.new Position(read);
        }

        void gather() {
            for (boolean more = loops.start(); more && found.size < n; more = loops.next()) {
                if (++steps % 4096 == 0) Cancellation.check();
                int at = guard == null || guard.value() != 0 ? position.find() : -1;
                if (at < 0) continue;
                if (through == null) {
                    add(offset + at);
                    continue;
                }
                int row = through.rows() == 1 ? 0 : at;
                int[] columns = through.columns();
                for (int k = through.starts()[row], end = through.starts()[row + 1]; k < end; k++) add(columns[k]);
                if (through.rows() == 1) return;
            }
        }

        private void add(int unknown) {
            if (gatheredIn[unknown] == gathering) return;
            gatheredIn[unknown] = gathering;
            found.add(unknown);
        }
    }
}
