package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduce;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts several trips of a light innermost loop into one, ahead of {@link Distribution}. A matrix product then reads and
 * writes its running totals once for several terms, which makes it a tiled kernel.
 */
final class Unrolling {
    /** Each copy holds a factor or a total in a vector register, of which AVX2 has 16. */
    private static final int MOST_COPIES = 10;

    private static final int LIGHT = 10;

    private final Index index;

    /** The value of {@link #index} in this copy of the body. */
    private final Affine trip;

    private final Map<Expr, Expr> names = new HashMap<>();

    private Unrolling(Index index, Expr trip) {
        this.index = index;
        this.trip = requireNonNull(Affine.of(trip));
    }

    static List<Step> of(List<Step> steps) {
        List<Step> result = new ArrayList<>();
        for (Step step : steps) {
            if (!(step instanceof Step.Loop loop)) result.add(step);
            else result.add(light(loop) ? unrolled(loop) : new Step.Loop(loop.index(), of(loop.body())));
        }
        return result;
    }

    private static boolean light(Step.Loop loop) {
        for (Step step : loop.body()) {
            Address address = step.address();
            if (step instanceof Step.Loop || (address != null && address.affine() == null)) return false;
            if (step instanceof Step.Store store
                    ? store.value().equals(loop.index())
                    : address == null && step.operands().contains(loop.index())) return false;
        }
        return Step.work(loop.body()) <= LIGHT;
    }

    private static Step.Loop unrolled(Step.Loop loop) {
        Index index = loop.index();
        int trips = (int) index.trips();
        int copies = MOST_COPIES;
        while (trips % copies != 0) copies--;
        if (copies == 1) return loop;
        int groups = trips / copies;
        Index group = index.graph().index(index.name(), 0, groups - 1);
        List<Step> body = new ArrayList<>();
        Map<Reduce, Expr> terms = new HashMap<>();
        for (int k = 0; k < copies; k++) {
            Unrolling copy =
                    new Unrolling(index, group.times(copies).plus(index.from().plus(k)));
            for (Step step : loop.body()) {
                if (!(step instanceof Step.Fold fold)) {
                    body.add(copy.of(step));
                    continue;
                }
                terms.merge(fold.loop(), copy.name(fold.term()), (earlier, term) -> {
                    Call both = (Call) index.graph().raw(fold.loop().kind().step(), earlier, term);
                    body.add(new Step.Compute(both));
                    return both;
                });
            }
        }
        for (Reduce fold : loop.folds()) body.add(new Step.Fold(fold, requireNonNull(terms.get(fold))));
        return new Step.Loop(group, body);
    }

    private Step of(Step step) {
        if (step instanceof Step.Store store)
            return new Step.Store(moved(store.address()), name(store.value()), store.adds());
        if (step instanceof Step.Load load) {
            Expr value = Step.newValue(index.graph());
            names.put(load.value(), value);
            return new Step.Load(value, moved(load.address()));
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

    private Expr name(Expr value) {
        return names.getOrDefault(value, value);
    }

    private Address moved(Address address) {
        Affine before = requireNonNull(address.affine());
        Affine after = before.without(index).plus(before.factor(index), trip);
        return new Address(address.array(), after.toExpr(index.graph()), after, address.safe(), null);
    }
}
