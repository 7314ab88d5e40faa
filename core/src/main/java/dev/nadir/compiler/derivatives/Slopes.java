package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of some rows as formulas, one for each place where their body reads an unknown. Their values on each trip
 * add up to the entries, so all of those take one pass, however many colours the pattern would need.
 */
public final class Slopes {
    private final RowLoop rows;

    /** Each adds the slope into the unknown's place, in the loops that it has inside the rows'. */
    private final List<Write> parts;

    private Slopes(RowLoop rows, List<Write> parts) {
        this.rows = rows;
        this.parts = parts;
    }

    /** Returns null where the body reads the unknowns through a computed array. The caller holds the graph's lock. */
    public static @Nullable Slopes of(RowLoop rows) {
        for (Expr node : Walk.active(rows.body())) {
            if (node instanceof Table || node instanceof MatrixCall) return null;
            if (node instanceof Reduce loop && rows.loops().contains(loop.index())) return null;
        }
        List<Write> parts = Reverse.gradient(rows.body(), Input.POINT);
        for (Write part : parts) {
            if (Set.copyOf(part.loops()).size() < part.loops().size()) return null;
        }
        return new Slopes(rows, parts);
    }

    /** Returns the formula of each slope, with all loops around it. */
    public List<Write> parts() {
        List<Write> whole = new ArrayList<>();
        for (Write part : parts) {
            List<Index> loops = new ArrayList<>(rows.loops());
            loops.addAll(part.loops());
            whole.add(new Write(loops, part.target(), part.subscripts(), part.value(), true));
        }
        return whole;
    }

    /** Says whether no slope depends on an unknown. */
    public boolean constant() {
        for (Write part : parts) {
            if (!part.value().constant()) return false;
        }
        return true;
    }

    /** Finds the entries of one pattern to which slopes belong. The caller holds the graph's lock, on a deep stack. */
    public static final class Placer {
        private final RowPattern pattern;
        private final Trips trips;

        /** For each unknown, its entry in the row that was last entered, if it has one there. */
        private final int[] entryOf;

        /** Takes the pattern of all rows in n unknowns, and the elements of each constant array. */
        public Placer(RowPattern pattern, int n, Function<Array, double[]> constants) {
            this.pattern = pattern;
            trips = new Trips(constants);
            entryOf = new int[n];
        }

        /** Adds slopes that are {@link #constant} into their entries. */
        public void add(Slopes slopes, double[] entries) {
            visit(slopes, entries, new int[0], new int[0]);
        }

        /**
         * Writes the entry of each part on each of its trips, or −1 where it has none.
         *
         * @param firsts where in {@code targets} the trips of each part begin
         */
        public void place(Slopes slopes, int[] firsts, int[] targets) {
            visit(slopes, null, firsts, targets);
        }

        private void visit(Slopes slopes, double @Nullable [] entries, int[] firsts, int[] targets) {
            Cursor[] cursors = new Cursor[slopes.parts.size()];
            for (int k = 0; k < cursors.length; k++) {
                cursors[k] = new Cursor(slopes.parts.get(k), entries, targets);
                if (entries == null) cursors[k].next = firsts[k];
            }
            Trips.Nest nest = trips.new Nest(slopes.rows.loops());
            int row = slopes.rows.first();
            for (boolean more = nest.start(); more; more = nest.next()) visitRow(row++, cursors);
        }

        private void visitRow(int row, Cursor[] cursors) {
            if (row % 64 == 63) Cancellation.check();
            int from = pattern.starts()[row];
            int to = pattern.starts()[row + 1];
            int[] columns = pattern.columns();
            for (int k = from; k < to; k++) entryOf[columns[k]] = k;
            for (Cursor cursor : cursors) cursor.visit(from, to, columns);
        }

        /** One part, on its way through the rows. */
        private final class Cursor {
            private final Trips.Nest loops;
            private final Trips.Position position;
            private final int offset;
            private final Trips.@Nullable Formula value;
            private final double[] entries;
            private final int[] targets;
            int next;

            Cursor(Write part, double @Nullable [] entries, int[] targets) {
                loops = trips.new Nest(part.loops());
                position = trips.new Position((Read) part.target().at(part.subscripts()));
                offset = ((Input) part.target()).offset();
                value = entries == null ? null : trips.formula(part.value());
                this.entries = entries == null ? new double[0] : entries;
                this.targets = targets;
            }

            void visit(int from, int to, int[] columns) {
                for (boolean more = loops.start(); more; more = loops.next()) {
                    int at = position.find();
                    int entry = at < 0 ? -1 : entryOf[offset + at];
                    if (entry < from || entry >= to || columns[entry] != offset + at) entry = -1;
                    if (value == null) targets[next++] = entry;
                    else if (entry >= 0) entries[entry] += value.value();
                }
            }
        }
    }
}
