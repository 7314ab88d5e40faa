package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.algebra.RowPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Finds which pairs of unknowns can meet in the Hessian: those that one nonlinear term reads together. */
public final class Sparsity {
    /** On each trip of the loops, every unknown read on the left meets every one read on the right. */
    private record Meeting(List<Index> loops, List<Read> left, List<Read> right) {}

    private final Degree degree = new Degree();
    private final List<Meeting> meetings = new ArrayList<>();
    private double pairs;

    /** Takes an objective that reads no table of unknowns. */
    public Sparsity(Expr f) {
        collect(Term.of(f), 0);
    }

    /** Returns about how many pairs {@link #pattern} would visit, repeats included. */
    public double pairs() {
        return pairs;
    }

    private void collect(List<Term> terms, int level) {
        for (Term term : terms) {
            Expr core = term.core();
            if (degree.of(core) <= 1) continue;
            // In a product of two short factors, the unknowns of one need not meet each other.
            boolean product = core.is(Fn.MULTIPLY) && level < 4;
            Meeting meeting =
                    new Meeting(term.loops(), reads(product ? core.arg(0) : core), reads(product ? core.arg(1) : core));
            double count = count(meeting.left, term.loops()) * count(meeting.right, term.loops());
            for (Index index : term.loops()) count *= index.trips();
            pairs += count;
            meetings.add(meeting);
            if (product) {
                List<Term> factors = new ArrayList<>();
                for (Expr factor : core.args()) term.with(term.weight(), factor).split(factors);
                collect(factors, level + 1);
            }
        }
    }

    private List<Read> reads(Expr expr) {
        List<Read> reads = new ArrayList<>();
        for (Expr node : Walk.active(expr)) {
            if (node instanceof MatrixCall) pairs = Double.POSITIVE_INFINITY;
            if (node instanceof Read read && read.array() instanceof Input) reads.add(read);
        }
        return reads;
    }

    private static List<Index> ownLoops(Read read, List<Index> outer) {
        List<Index> own = new ArrayList<>(Index.enclosing(List.of(read)));
        own.removeAll(outer);
        return own;
    }

    private static double count(List<Read> reads, List<Index> outer) {
        double count = 0;
        for (Read read : reads) {
            double trips = 1;
            for (Index index : ownLoops(read, outer)) trips *= index.trips();
            count += trips;
        }
        return count;
    }

    /** Returns the symmetric pattern, diagonal included, with sorted rows; or null past {@code most} pairs. */
    public @Nullable DMatrixSparseCSC pattern(int n, Interpreter interpreter, int most) {
        Positions rows = new Positions();
        Positions columns = new Positions();
        Positions left = new Positions();
        Positions right = new Positions();
        for (Meeting meeting : meetings) {
            List<Runnable> finders = new ArrayList<>();
            boolean clique = meeting.left.equals(meeting.right);
            for (Read read : meeting.left) finders.add(finder(read, meeting.loops, interpreter, left));
            for (Read read : clique ? List.<Read>of() : meeting.right)
                finders.add(finder(read, meeting.loops, interpreter, right));
            Positions other = clique ? left : right;
            boolean finished = interpreter.forAll(meeting.loops, () -> {
                left.size = 0;
                right.size = 0;
                finders.forEach(Runnable::run);
                if (rows.size + (double) left.size * other.size > most) return false;
                for (int a = 0; a < left.size; a++) {
                    for (int b = clique ? a + 1 : 0; b < other.size; b++) {
                        rows.add(left.at[a]);
                        columns.add(other.at[b]);
                    }
                }
                return true;
            });
            if (!finished) return null;
        }
        return compress(n, rows, columns);
    }

    private static Runnable finder(Read read, List<Index> outer, Interpreter interpreter, Positions found) {
        List<Index> own = ownLoops(read, outer);
        Input unknown = (Input) read.array();
        Expr position = Affine.normalised(unknown.position(read.subscripts()));
        BooleanSupplier record = () -> {
            double at = interpreter.value(position);
            if (at >= 0 && at < unknown.size()) found.add(unknown.offset() + (int) at);
            return true;
        };
        return () -> interpreter.forAll(own, record);
    }

    private static DMatrixSparseCSC compress(int n, Positions rows, Positions columns) {
        for (int j = 0; j < n; j++) {
            rows.add(j);
            columns.add(j);
        }
        RowPattern sorted = Positions.symmetric(n, rows, columns);
        DMatrixSparseCSC pattern = new DMatrixSparseCSC(n, n, 0);
        pattern.col_idx = sorted.starts();
        pattern.nz_rows = sorted.columns();
        pattern.nz_length = sorted.entries();
        return pattern;
    }
}
