package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the trips of nested loops without gaps, the last loop fastest. Loops whose ends vary become one loop, which
 * reads the indices of each trip from arrays.
 */
public final class Numbering {
    private final List<Index> indices;
    private final List<Index> loops;
    private final List<Expr> values = new ArrayList<>();
    private final int size;
    private final boolean rectangular;
    private @Nullable Expr number;

    /** The indices are all those on which their own ends depend, outermost first. The span is for errors. */
    public Numbering(List<Index> indices, Data data, Span span) {
        this.indices = indices;
        boolean fixed = true;
        double count = 1;
        for (Index index : indices) {
            fixed &= index.fixed();
            count *= index.trips();
        }
        rectangular = fixed;
        if (!fixed)
            count = data.value(Reduction.SUM.over(indices, indices.get(0).of(1)));
        if (count > Limits.ELEMENTS)
            throw new NadirException(
                    span,
                    "this makes " + Numbers.exact(count) + " rows, past the limit of " + Limits.ELEMENTS,
                    "use shorter ranges");
        Heap.require(span, "this constraint", count * (indices.size() + 8), "use shorter ranges");
        size = (int) count;
        if (fixed || size == 0) {
            loops = indices;
            values.addAll(indices);
        } else {
            Index trip = indices.get(0).graph().index("k", 1, size);
            loops = List.of(trip);
            for (double[] column : listed(data))
                values.add(trip.graph().numbers(column).at(trip));
        }
    }

    private Numbering(Numbering all, double[] kept, Data data) {
        Graph graph = all.indices.get(0).graph();
        double[] places = new double[all.size];
        int count = 0;
        for (int trip = 0; trip < places.length; trip++) places[trip] = kept[trip] != 0 ? count++ : 0;
        indices = all.indices;
        size = count;
        rectangular = false;
        number = graph.numbers(places).at(all.number(data).plus(1));
        Index trip = graph.index("k", 1, size);
        loops = List.of(trip);
        for (Index index : indices) {
            double[] onAll = data.of(all.table(index));
            double[] column = new double[size];
            for (int k = 0; k < places.length; k++) {
                if (kept[k] != 0) column[(int) places[k]] = onAll[k];
            }
            values.add(graph.numbers(column).at(trip));
        }
    }

    /** Numbers only the trips whose element is not 0, of which there is one at least. The others share the first's number. */
    public Numbering keeping(double[] kept, Data data) {
        return new Numbering(this, kept, data);
    }

    /** Returns a constant expression in the indices as an array over the trips, of which there is one at least. */
    public Table table(Expr constant) {
        return constant.graph().table(null, loops, inLoops(constant));
    }

    /** Returns the number of the trip, from 0, as a formula in the indices, of which there is one at least. */
    public Expr number(Data data) {
        if (number != null) return number;
        Index last = indices.get(indices.size() - 1);
        Expr before = last.of(0);
        if (indices.size() > 1) {
            Numbering outer = new Numbering(indices.subList(0, indices.size() - 1), data, Span.NONE);
            before = last.fixed()
                    ? outer.number(data).times(last.trips())
                    : last.graph()
                            .numbers(starts(outer, last, data))
                            .at(outer.number(data).plus(1));
        }
        number = before.plus(last.minus(last.from()));
        return number;
    }

    /** Returns how many trips of an inner loop come before each trip of the outer ones. */
    private static double[] starts(Numbering outer, Index inner, Data data) {
        double[] lengths = data.of(outer.table(inner.to().minus(inner.from()).plus(1)));
        double[] starts = new double[lengths.length];
        for (int k = 1; k < starts.length; k++) starts[k] = starts[k - 1] + Math.max(0, lengths[k - 1]);
        return starts;
    }

    /** Says whether the {@link #loops} are the indices themselves. */
    public boolean isRectangular() {
        return rectangular;
    }

    private double[][] listed(Data data) {
        double[][] columns = new double[indices.size()][size];
        Interpreter interpreter = data.interpreter(new double[0]);
        int last = indices.size() - 1;
        int[] next = {0};
        interpreter.forAll(indices.subList(0, last), () -> {
            int first = next[0];
            double end = interpreter.value(indices.get(last).to());
            for (double i = interpreter.value(indices.get(last).from()); i <= end; i++) columns[last][next[0]++] = i;
            for (int k = 0; k < last; k++) Arrays.fill(columns[k], first, next[0], interpreter.value(indices.get(k)));
            return true;
        });
        return columns;
    }

    public int size() {
        return size;
    }

    /** Returns loops with fixed ends that have the same trips, where there are any. */
    public List<Index> loops() {
        return loops;
    }

    /** Returns an expression in the indices as one in {@link #loops}. */
    public Expr inLoops(Expr expr) {
        return rectangular ? expr : expr.substitute(indices, values);
    }

    /** Returns the indices on a trip, as in {@code [3, 1]}; or nothing where there are none. */
    public String subscripts(int trip) {
        String[] parts = new String[indices.size()];
        for (int k = parts.length - 1, rest = trip; k >= 0; k--) {
            Index index = indices.get(k);
            if (rectangular) {
                parts[k] = Numbers.exact(index.from().number() + rest % (int) index.trips());
                rest /= (int) index.trips();
            } else {
                parts[k] = Numbers.exact(requireNonNull(((Input) values.get(k).arg(0)).numbers())[trip]);
            }
        }
        return parts.length == 0 ? "" : "[" + String.join(", ", parts) + "]";
    }
}
