package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Joins several trips of a loop into one, inner loops included. They then load once what they have in common, and add
 * once into a total that they share.
 */
final class Jam {
    private Jam() {}

    /** Takes a body without gathers, none of whose trips reads what another writes. */
    static List<Step> of(List<Step> body, List<Trip> trips) {
        List<List<Step>> copies = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        for (Trip trip : trips) {
            steps.addAll(trip.start());
            copies.add(body.stream().map(step -> trip.copy(step, true)).toList());
        }
        steps.addAll(joined(copies));
        return steps;
    }

    private static List<Step> joined(List<List<Step>> copies) {
        List<Step> steps = new ArrayList<>();
        Set<Expr> known = new HashSet<>();
        for (int k = 0; k < copies.get(0).size(); k++) {
            List<List<Step>> bodies = new ArrayList<>();
            Map<Object, Step> totals = new LinkedHashMap<>();
            for (List<Step> copy : copies) {
                Step step = copy.get(k);
                if (step instanceof Step.Loop loop) bodies.add(loop.body());
                else if (step instanceof Step.Fold fold)
                    totals.merge(fold.loop(), step, (a, b) -> both(a, b, steps, known));
                else if (step instanceof Step.Store store && store.adds())
                    totals.merge(
                            List.of(store.address().array(), store.address().position()),
                            step,
                            (a, b) -> both(a, b, steps, known));
                else if (step.result() == null || known.add(step.result())) steps.add(step);
            }
            steps.addAll(totals.values());
            if (copies.get(0).get(k) instanceof Step.Loop loop) steps.add(loop.around(joined(bodies)));
        }
        return steps;
    }

    /** Returns one fold or addition for two into the same total, and adds the steps that join their terms. */
    private static Step both(Step first, Step second, List<Step> steps, Set<Expr> known) {
        Expr a = first instanceof Step.Fold fold ? fold.term() : ((Step.Store) first).value();
        Expr b = second instanceof Step.Fold fold ? fold.term() : ((Step.Store) second).value();
        Fn fn = first instanceof Step.Fold fold ? fold.loop().kind().step() : Fn.ADD;
        boolean fuses = Lanewise.FUSES && fn == Fn.ADD && b.is(Fn.MULTIPLY) && known.contains(b);
        Call sum = (Call)
                (fuses
                        ? a.graph().raw(Fn.FUSED, b.arg(0), b.arg(1), a)
                        : a.graph().raw(fn, a, b));
        if (known.add(sum)) steps.add(new Step.Compute(sum));
        return first instanceof Step.Fold fold
                ? new Step.Fold(fold.loop(), sum)
                : new Step.Store(((Step.Store) first).address(), sum, true);
    }
}
