package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies steps of a loop's body for one trip, which is given in terms of other indices. */
final class Trip {
    private final Index index;
    private final Affine value;

    /** Where this trip's part of each of the body's own buffers starts. */
    private final Map<Array, Address> buffers;

    /** The names of the elements that are loaded, which trips that are joined share. Null where names are kept. */
    private final @Nullable Map<List<Expr>, Expr> elements;

    private final Map<Expr, Expr> names = new HashMap<>();

    Trip(Index index, Expr value, Map<Array, Address> buffers, @Nullable Map<List<Expr>, Expr> elements) {
        this.index = index;
        this.value = requireNonNull(Affine.of(value));
        this.buffers = buffers;
        this.elements = elements;
    }

    /** Returns the steps that work out the index, for a body that uses it as a number. */
    List<Step> start() {
        Expr number = value.toExpr(index.graph());
        names.put(index, number);
        List<Step> steps = new ArrayList<>();
        for (Expr node : Walk.beneath(List.of(number), node -> node instanceof Call))
            steps.add(new Step.Compute((Call) node));
        return steps;
    }

    /** Copies a step. A fold that is not {@code direct} belongs to an inner loop, and so is this trip's own. */
    Step copy(Step step, boolean direct) {
        Graph graph = index.graph();
        if (step instanceof Step.Loop loop)
            return loop.around(
                    loop.body().stream().map(inner -> copy(inner, false)).toList());
        if (step instanceof Step.Store store)
            return new Step.Store(moved(store.address()), name(store.value()), store.adds());
        if (step instanceof Step.Fold fold) {
            if (!direct && elements != null)
                names.put(fold.loop(), Step.newTotal(fold.loop().kind(), graph));
            return new Step.Fold((Reduce) name(fold.loop()), name(fold.term()));
        }
        if (step instanceof Step.Load load) {
            Address address = moved(load.address());
            if (elements != null)
                names.put(
                        load.value(),
                        elements.computeIfAbsent(
                                List.of(address.array(), address.position()), key -> Step.newValue(graph)));
            return new Step.Load(name(load.value()), address);
        }
        Call call = ((Step.Compute) step).call();
        // The comparison of an if, and the call that may replace a NaN, are parts of their step.
        if (call.is(Fn.IF) || call.is(Fn.OR_ELSE)) copy((Call) call.arg(call.is(Fn.IF) ? 0 : 1));
        return new Step.Compute(copy(call));
    }

    private Call copy(Call call) {
        Call copy = (Call) index.graph()
                .raw(call.fn(), call.args().stream().map(this::name).toArray(Expr[]::new));
        names.put(call, copy);
        return copy;
    }

    private Expr name(Expr original) {
        return names.getOrDefault(original, original);
    }

    private Address moved(Address address) {
        Affine before = address.regular();
        Affine after = before.without(index).plus(before.factor(index), value);
        Address.Row row = address.row();
        if (row != null)
            return new Address(
                    address.array(),
                    name(address.position()),
                    null,
                    address.safe(),
                    new Address.Row(after, row.count(), row.length()));
        Address part = buffers.get(address.array());
        if (part != null) return Address.inRange(part.array(), after.plus(1, part.regular()));
        return new Address(address.array(), after.toExpr(index.graph()), after, address.safe(), null);
    }
}
