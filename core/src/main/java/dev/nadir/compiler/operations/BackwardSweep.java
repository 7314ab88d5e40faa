package dev.nadir.compiler.operations;

import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Substitution;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Write;
import dev.nadir.objective.Smoothness;
import java.util.ArrayList;
import java.util.List;

/**
 * The reverse pass of a {@link Recurrence}, λ = seed + Lᵀ·λ. From the last step to the first, each completes its own λ
 * and adds its share to the elements that it read. The arguments are the recurrence's, then its result and the seed.
 */
final class BackwardSweep implements Sweep {
    private final Recurrence forward;
    private final double cost;
    private final List<Input> formals;
    private final Input result;
    private final List<Write> stores;

    BackwardSweep(Recurrence forward, double forwardCost) {
        this.forward = forward;
        this.cost = 2 * forwardCost;
        Input values = forward.result();
        Input seed = values.graph().temporary(values.shape());
        result = values.graph().temporary(values.shape());
        formals = new ArrayList<>(forward.formals());
        formals.addAll(List.of(values, seed));
        Substitution mirrored = new Substitution(
                forward.loops(),
                forward.loops().stream().map(t -> t.to().plus(1).minus(t)).toList());
        List<Pullback> steps = new ArrayList<>();
        List<Write> completions = new ArrayList<>();
        for (Write store : forward.lowered()) {
            List<Expr> here = mirrored.rewriteAll(store.subscripts());
            Expr weight = result.at(here).plus(seed.at(here));
            steps.add(new Pullback(List.of(), mirrored.rewrite(store.value()), weight));
            completions.add(new Write(List.of(), result, here, weight, false));
        }
        stores = new ArrayList<>(Reverse.byOneArray(steps, values, result));
        stores.addAll(completions);
    }

    /** Returns λ for a call of the recurrence. */
    MatrixCall of(MatrixCall call, Array seed) {
        List<Array> arguments = new ArrayList<>(call.arguments());
        arguments.addAll(List.of(call, seed));
        return call.graph().call(this, arguments);
    }

    @Override
    public List<Index> loops() {
        return forward.loops();
    }

    @Override
    public List<Input> formals() {
        return formals;
    }

    @Override
    public Input result() {
        return result;
    }

    @Override
    public List<String> names() {
        return forward.names();
    }

    @Override
    public List<Write> stores() {
        return stores;
    }

    @Override
    public Expr tangent(MatrixCall call, Change tangent) {
        throw neverDifferentiated();
    }

    @Override
    public List<Pullback> adjoint(MatrixCall call, Array seed) {
        throw neverDifferentiated();
    }

    private static IllegalStateException neverDifferentiated() {
        return new IllegalStateException("the reverse pass comes last: higher derivatives start from a tangent");
    }

    /** The errors of the seed and of each step go through the same sweep. */
    @Override
    public Expr rounding(MatrixCall call, Change rounding) {
        Array seed = call.argument(call.arity() - 1);
        Array own = Tables.of(call, at -> rounding.at(seed, at).plus(call.at(at).abs()));
        return Tables.sizes(of((MatrixCall) call.argument(call.arity() - 2), own), call);
    }

    @Override
    public double cost(MatrixCall call) {
        return cost;
    }

    @Override
    public Smoothness smoothness() {
        return forward.smoothness();
    }
}
