package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.Limited;
import dev.nadir.compiler.binding.Numbering;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The new unknowns and rows of a smooth form. A maximum becomes a t above each of its arguments, |u| being max(u, −u), and
 * a minimum a t below each. A length becomes the t of a cone. The caller holds the graph's lock, on a deep stack.
 */
final class Epigraphs {
    /** No factorisation of more rows would end in useful time. */
    private static final double MOST_ROWS = 2e7;

    /** About what the patterns, the vectors and the factor of a solve take, for the sparsest of rows. */
    private static final double DOUBLES_FOR_A_ROW = 50;

    /** Whether rows were left out for their number, so that the form is of no use. */
    boolean tooLarge;

    final List<Unknown> unknowns;
    final List<Limited> rows = new ArrayList<>();
    final BitSet cones = new BitSet();

    /** The kink that each new unknown stands for, at that unknown's place in the point. */
    final List<RowLoop> kinks = new ArrayList<>();

    private final Data data;
    private final Facts facts;
    private final Lifting lifting;
    private int n;
    private int m;

    /** A new unknown, as the loops around its kink read it, and as its own do. */
    private record Bound(List<Index> indices, Expr guard, Numbering trips, Expr outside, Expr inside) {}

    /** Takes the problem's own unknowns, of which there are n, and the number of its rows. */
    Epigraphs(List<Unknown> own, int n, int m, Data data, Facts facts, Lifting lifting) {
        unknowns = new ArrayList<>(own);
        this.n = n;
        this.m = m;
        this.data = data;
        this.facts = facts;
        this.lifting = lifting;
    }

    /** Says whether a node is a maximum, for the direction 1, or a minimum, for −1. */
    static boolean isExtreme(Expr expr, int direction) {
        Fn fn = expr instanceof Reduce loop ? loop.kind().step() : expr instanceof Call call ? call.fn() : Fn.IF;
        return expr.active() && (direction > 0 ? fn == Fn.MAX || fn == Fn.ABS : fn == Fn.MIN);
    }

    /** Returns a new unknown for such a node, with an element for each trip on which the guard lets it count. */
    Expr replace(Expr kink, int direction, Expr guard) {
        Bound t = unknownFor(kink, Index.enclosing(List.of(kink)), guard);
        // Any number that is in the domain of the functions around will do for what never counts.
        if (t == null) return kink.of(1);
        bound(t, kink, direction, List.of());
        return t.outside;
    }

    /** Returns a new unknown t for a length ‖u‖, with unknowns v = u and the cone ‖v‖ ≤ t, whose apex a solver can then hold. */
    Expr replace(Expr kink, Length length, Expr guard) {
        Bound t = unknownFor(kink, Index.enclosing(List.of(kink)), guard);
        if (t == null) return kink.of(1);
        Expr zero = kink.of(0);
        Expr squares = zero;
        for (Length.Component part : length.components()) {
            List<Index> indices = new ArrayList<>(t.indices);
            indices.addAll(part.loops());
            Bound v = unknownFor(part.element(), indices, guard);
            if (v == null) continue;
            Expr counts = guard;
            for (Index index : part.loops()) counts = counts.and(index.runs());
            Expr element =
                    Lifting.isNotNegative(part.element()) ? lifting.lift(part.element(), 1, counts) : part.element();
            add(v.trips, v.inside.minus(v.trips.inLoops(element)), zero, zero);
            squares = squares.plus(Reduction.SUM.over(part.loops(), v.outside.pow(2)));
        }
        add(t.trips, t.inside, zero, kink.of(Double.POSITIVE_INFINITY));
        cones.set(m, m + t.trips.size());
        Expr inLoops = t.trips.inLoops(squares);
        Expr cone = zero.below(t.inside).choose(inLoops.over(t.inside).minus(t.inside), inLoops);
        add(t.trips, cone, kink.of(Double.NEGATIVE_INFINITY), zero);
        return t.outside;
    }

    /** Adds the rows u ≥ 0 in the place of the edge of a domain, and returns the 0 that is left of it. */
    Expr keepWithin(Expr u, Expr guard) {
        List<Index> indices = Index.enclosing(List.of(u));
        Numbering trips = trips(indices, guard);
        if (trips != null) add(trips, trips.inLoops(u), u.of(0), u.of(Double.POSITIVE_INFINITY));
        return u.of(0);
    }

    /** Returns a new unknown that starts at the value of a formula in these indices, or null where no trip counts. */
    private @Nullable Bound unknownFor(Expr value, List<Index> indices, Expr guard) {
        Numbering trips = trips(indices, guard);
        if (trips == null) return null;
        Graph graph = value.graph();
        RowLoop values = new RowLoop(n, trips.loops(), trips.inLoops(value));
        Read element = values.in(Input.POINT);
        String name = "kink " + (kinks.size() + 1);
        Input array =
                graph.unknown(new Node.Name(Span.NONE, name), n, element.array().shape());
        Table start = graph.table(null, List.of(), value.of(0));
        unknowns.add(new Unknown(name, Span.NONE, array, start, false, null, null, Map.of()));
        kinks.add(values);
        n = Math.addExact(n, trips.size());
        Expr inside = array.at(element.subscripts());
        return new Bound(
                indices,
                guard,
                trips,
                trips.isRectangular() ? inside : array.at(trips.number(data).plus(1)),
                inside);
    }

    private void add(Numbering trips, Expr body, Expr lower, Expr upper) {
        rows.add(new Limited(new RowLoop(m, trips.loops(), body), lower, upper));
        m = Math.addExact(m, trips.size());
    }

    /** Numbers the trips of some loops on which a guard holds for any trip of its other loops; or returns null for none. */
    private @Nullable Numbering trips(List<Index> indices, Expr guard) {
        double count = 1;
        for (Index index : indices) count *= index.trips();
        tooLarge |= m + count > MOST_ROWS || !Heap.fits(DOUBLES_FOR_A_ROW * (m + count));
        if (tooLarge) return null;
        Numbering all = new Numbering(indices, data, Span.NONE);
        if (all.size() == 0) return null;
        List<Index> others = new ArrayList<>(Index.enclosing(List.of(guard)));
        others.removeAll(indices);
        Expr counts = others.isEmpty()
                ? guard
                : guard.of(0).below(Reduction.SUM.over(others, guard.of(1).where(guard)));
        if (counts.is(1)) return all;
        double[] mask = facts.mask(all.table(counts), data);
        int kept = 0;
        for (double element : mask) kept += element != 0 ? 1 : 0;
        return kept == 0 ? null : kept == mask.length ? all : all.keeping(mask, data);
    }

    /** Puts t above a part, or below it. The parts of an extreme of the same kind need no unknown of their own. */
    private void bound(Bound t, Expr part, int direction, List<Index> inner) {
        if (!isExtreme(part, direction) || (part.is(Fn.ABS) && lifting.isCreased(part.arg(0)))) {
            addRows(t, part, direction, inner);
        } else if (part instanceof Reduce loop) {
            List<Index> loops = new ArrayList<>(inner);
            loops.add(loop.index());
            bound(t, loop.term(), direction, loops);
        } else if (part.is(Fn.ABS)) {
            addRows(t, part.arg(0), 1, inner);
            addRows(t, part.arg(0).negate(), 1, inner);
        } else {
            // The 0 that norminf takes for an empty range would be one more active row at a zero norm.
            boolean aboveZero = part.is(Fn.MAX) && part.arg(0).active() && Lifting.isNotNegative(part.arg(0));
            for (Expr argument : new LinkedHashSet<>(part.args())) {
                if (!(aboveZero && argument.is(0))) bound(t, argument, direction, inner);
            }
        }
    }

    private void addRows(Bound t, Expr part, int direction, List<Index> inner) {
        List<Index> indices = new ArrayList<>(t.indices);
        indices.addAll(inner);
        Expr guard = t.guard;
        for (Index index : inner) guard = guard.and(index.runs());
        Numbering trips = inner.isEmpty() ? t.trips : trips(indices, t.guard);
        if (trips == null) return;
        Expr unknown = inner.isEmpty() ? t.inside : trips.inLoops(t.outside);
        Expr limit = trips.inLoops(lifting.lift(part, direction, guard));
        // A limit that is free of unknowns leaves a row with one entry, which a solver can take as a bound.
        Expr body = limit.active() ? unknown.minus(limit) : unknown;
        Expr near = limit.active() ? limit.of(0) : limit;
        Expr far = limit.of(direction * Double.POSITIVE_INFINITY);
        add(trips, body, direction > 0 ? near : far, direction > 0 ? far : near);
    }
}
