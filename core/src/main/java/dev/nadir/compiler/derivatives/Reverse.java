package dev.nadir.compiler.derivatives;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Reverse differentiation. The adjoint of a read x[k] is an addition into g[k], inside the loops in which x[k] was
 * read, so the gradient has the loops of the value and shares its nodes.
 *
 * <p>Each adjoint carries the condition under which its node counts. That condition is applied last, so the infinite
 * or undefined slope of a branch that was not taken never meets the zero that stands for it.
 */
public final class Reverse {
    private final Graph graph;
    private final int buffer;
    private final Mode mode;
    private final Degree degree = new Degree();
    private final List<Write> writes = new ArrayList<>();
    private final Map<Array, Input> arrayAdjoints = new HashMap<>();
    private final Set<MatrixCall> pulledBack = new HashSet<>();
    private final Region top = new Region(List.of());

    private enum Mode {
        FIRST,
        SECOND,
        PLAIN
    }

    private record Adjoint(Expr guard, Expr value) {}

    /** The body of one loop, with the nodes that still have adjoints to pass on, latest first. */
    private static final class Region {
        final List<Index> loops;
        final PriorityQueue<Expr> pending = new PriorityQueue<>((a, b) -> Integer.compare(b.id(), a.id()));
        final Map<Expr, Map<Expr, List<Expr>>> termsByGuard = new HashMap<>();

        Region(List<Index> loops) {
            this.loops = loops;
        }

        void add(Expr node, Expr guard, Expr value) {
            if (!node.active() || guard.is(0) || value.is(0)) return;
            if (!termsByGuard.containsKey(node)) pending.add(node);
            termsByGuard
                    .computeIfAbsent(node, key -> new LinkedHashMap<>())
                    .computeIfAbsent(guard, key -> new ArrayList<>())
                    .add(value);
        }
    }

    private Reverse(Graph graph, int buffer, Mode mode) {
        this.graph = graph;
        this.buffer = buffer;
        this.mode = mode;
    }

    private static List<Write> run(Expr f, int buffer, Mode mode) {
        Reverse reverse = new Reverse(f.graph(), buffer, mode);
        reverse.top.add(f, f.of(1), f.of(1));
        return reverse.finish();
    }

    private List<Write> finish() {
        while (!top.pending.isEmpty()) {
            Expr node = top.pending.remove();
            pass(top, node, take(top, node));
        }
        return writes;
    }

    /**
     * Returns the additions that leave in {@code adjoint} the weighted derivatives of some terms by one array. The terms
     * read only formal arrays, and their free indices stay free.
     */
    public static List<Write> byOneArray(List<MatrixOperation.Pullback> terms, Input array, Input adjoint) {
        Reverse reverse = new Reverse(array.graph(), 0, Mode.FIRST);
        reverse.arrayAdjoints.put(array, adjoint);
        for (MatrixOperation.Pullback part : terms)
            reverse.top.add(part.term(), reverse.counts(part.weight()), part.weight());
        return reverse.finish().stream()
                .filter(write -> write.target().equals(adjoint))
                .toList();
    }

    /** Returns the additions that leave the gradient of f in a buffer. */
    public static List<Write> gradient(Expr f, int buffer) {
        return run(f, buffer, Mode.FIRST);
    }

    /** Returns the additions that leave the Hessian of f, times the tangent's direction, in a buffer. */
    public static List<Write> hessianTimes(Expr f, Tangent tangent, int buffer) {
        return run(tangent.of(f), buffer, Mode.SECOND);
    }

    /** As {@link #gradient}, with each rule in the form for printing. */
    static List<Write> plainGradient(Expr f, int buffer) {
        return run(f, buffer, Mode.PLAIN);
    }

    private Adjoint take(Region region, Expr node) {
        Map<Expr, List<Expr>> terms = requireNonNull(region.termsByGuard.remove(node));
        // The pass meets the last term first, and a reader expects the order of the formula.
        if (mode == Mode.PLAIN) terms.values().forEach(Collections::reverse);
        List<Expr> guards = new ArrayList<>(terms.keySet());
        Expr either = guards.size() == 2 ? either(guards.get(0), guards.get(1)) : graph.fold(Fn.OR, guards);
        List<Expr> values = new ArrayList<>();
        terms.forEach((guard, parts) -> values.add(
                guard.equals(either) ? graph.sum(parts) : graph.sum(parts).where(guard)));
        return new Adjoint(either, graph.sum(values));
    }

    private static Expr either(Expr a, Expr b) {
        if (a.is(Fn.AND) && a.arg(0).equals(b)) return b;
        if (b.is(Fn.AND) && b.arg(0).equals(a)) return a;
        if (a.is(Fn.AND) && b.is(Fn.AND) && a.arg(0).equals(b.arg(0)))
            return a.arg(0).and(Fn.OR.of(a.arg(1), b.arg(1)));
        return Fn.OR.of(a, b);
    }

    private void pass(Region region, Expr node, Adjoint adjoint) {
        if (node instanceof Call call) {
            // Where a root of squares is 0, all beneath it is finite, and one guarded factor is cheaper than many
            // guards.
            boolean lifts = !(call.fn() == Fn.SQRT && degree.of(call.arg(0)) <= 2);
            for (int k = 0; k < call.arity(); k++) {
                if (!call.arg(k).active()) continue;
                Expr value = Fn.partial(call, k, adjoint.value, mode == Mode.PLAIN);
                if (lifts) send(region, call.arg(k), adjoint, value);
                else region.add(call.arg(k), adjoint.guard, value);
            }
        } else if (node instanceof Reduce loop) {
            List<Index> loops = new ArrayList<>(region.loops);
            loops.add(loop.index());
            Region body = new Region(loops);
            Expr value = mode == Mode.PLAIN && loop.kind() == Reduction.NORM
                    ? adjoint.value.times(loop.term()).over(loop)
                    : loop.kind().chain(loop, adjoint.value);
            send(body, loop.term(), adjoint, value);
            drain(body, region);
        } else if (node instanceof Read read) {
            if (heldStill(read.array())) return;
            writes.add(new Write(
                    region.loops,
                    adjointOf(read.array()),
                    read.subscripts(),
                    adjoint.value.where(adjoint.guard),
                    true));
        } else if (node instanceof Table table) {
            Expr seed = adjointOf(table).at(table.ownSubscripts());
            pull(List.of(new MatrixOperation.Pullback(table.indices(), table.body(), seed)));
        } else {
            MatrixCall call = (MatrixCall) node;
            List<MatrixOperation.Pullback> pullbacks = call.operation().adjoint(call, adjointOf(call));
            pulledBack.add(call);
            pull(pullbacks);
        }
    }

    private boolean heldStill(Array array) {
        return array instanceof MatrixCall call
                && (pulledBack.contains(call) || (call.operation().stationary() && mode != Mode.SECOND));
    }

    /** Terms in the same loops share one pass, so that what they have in common is differentiated once. */
    private void pull(List<MatrixOperation.Pullback> pullbacks) {
        Map<List<Index>, Region> bodies = new LinkedHashMap<>();
        for (MatrixOperation.Pullback part : pullbacks) {
            Region region = part.loops().isEmpty() ? top : bodies.computeIfAbsent(part.loops(), Region::new);
            region.add(part.term(), counts(part.weight()), part.weight());
        }
        for (Region body : bodies.values()) drain(body, top);
    }

    /** An element that nothing uses may be undefined, and must pass on no slope. */
    private Expr counts(Expr weight) {
        return mode == Mode.PLAIN ? weight.of(1) : weight.isZero().not();
    }

    /** Moves the conditions that a rule put around its result into the guard. */
    private static void send(Region region, Expr node, Adjoint from, Expr result) {
        Expr guard = from.guard;
        Expr value = result;
        while (!value.equals(from.value)
                && value.is(Fn.IF)
                && (value.arg(1).is(0) || value.arg(2).is(0))) {
            boolean then = value.arg(2).is(0);
            guard = guard.and(then ? value.arg(0) : value.arg(0).not());
            value = value.arg(then ? 1 : 2);
        }
        region.add(node, guard, value);
    }

    private Array adjointOf(Array array) {
        if (array instanceof Input unknown && unknown.buffer() == Input.POINT) return unknown.in(buffer);
        Input adjoint = arrayAdjoints.get(array);
        if (adjoint == null) {
            adjoint = graph.temporary(array.shape());
            arrayAdjoints.put(array, adjoint);
            if (!(array instanceof Input)) top.add(array, array.of(1), array.of(1));
        }
        return adjoint;
    }

    /** Works through a loop's body. A node that is the same on every trip gets the sum of its adjoints, outside. */
    private void drain(Region body, Region outside) {
        List<Index> own = body.loops.subList(outside.loops.size(), body.loops.size());
        while (!body.pending.isEmpty()) {
            Expr node = body.pending.remove();
            Adjoint adjoint = take(body, node);
            if (!Collections.disjoint(node.free(), own)) {
                pass(body, node, adjoint);
                continue;
            }
            Expr[] guards = {node.of(1), node.of(1)};
            split(adjoint.guard, own, guards);
            Expr guard = guards[0];
            if (!(node instanceof Read) && mode != Mode.PLAIN) {
                guard = guard.and(
                        guards[1].is(1)
                                ? own.get(0).runs()
                                : node.of(0)
                                        .below(Reduction.SUM.over(
                                                own, node.of(1).where(guards[1]))));
            }
            outside.add(node, guard, Reduction.SUM.over(own, adjoint.value.where(guards[1])));
        }
    }

    /** Parts a conjunction into what is the same on every trip, and the rest. */
    private static void split(Expr guard, List<Index> loops, Expr[] parts) {
        int side = Collections.disjoint(guard.free(), loops) ? 0 : 1;
        if (side == 1 && guard.is(Fn.AND)) {
            split(guard.arg(0), loops, parts);
            split(guard.arg(1), loops, parts);
        } else {
            parts[side] = parts[side].and(guard);
        }
    }
}
