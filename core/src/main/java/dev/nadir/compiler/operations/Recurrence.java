package dev.nadir.compiler.operations;

import dev.nadir.compiler.derivatives.Degree;
import dev.nadir.compiler.derivatives.Kinks;
import dev.nadir.compiler.derivatives.Rounding;
import dev.nadir.compiler.derivatives.Tangent;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Lower;
import dev.nadir.compiler.loops.Stretch;
import dev.nadir.objective.Smoothness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Arrays h whose element at each step is a formula in earlier elements and in other arrays x: h = F(h, x). With the
 * strictly triangular L = ∂F/∂h, the tangent is the recurrence dh = L·dh + (∂F/∂x)·dx, and the adjoint comes from λ =
 * Lᵀ·λ + seed, run backwards. Each costs a few times the value.
 */
public final class Recurrence implements Sweep {
    private final List<String> names;
    private final List<Index> loops;
    private final List<Input> formals;
    private final Input result;
    private final List<Write> stores = new ArrayList<>();
    private final List<Write> lowered = new ArrayList<>();
    private final double cost;
    private final boolean linear;
    private final Smoothness smoothness;
    private @Nullable BackwardSweep backward;

    private Recurrence(List<String> names, List<Index> loops, List<Input> formals, Input result, List<Expr> steps) {
        this.names = names;
        this.loops = loops;
        this.formals = formals;
        this.result = result;
        for (Expr step : steps) {
            Write store = new Write(List.of(), result, subscripts(stores.size(), loops), step, false);
            stores.add(store);
            lowered.add(step.graph().forPrinting() ? store : store.to(result, Lower.of(step)));
        }
        Expr all = result.graph().sum(steps);
        cost = result.size() + Walk.work(all);
        linear = new Degree().of(all) <= 1;
        smoothness = Kinks.of(all);
    }

    /**
     * Returns the array whose element [m, loops...] is step m.
     *
     * @param self stands for that array in the steps, which read it only at earlier values of the loops
     */
    public static MatrixCall of(List<String> names, List<Index> loops, Input self, List<Expr> steps) {
        Formals formals = new Formals(self, steps);
        List<Expr> formal = formals.rewriteAll(steps);
        return self.graph()
                .call(
                        new Recurrence(names, loops, List.copyOf(formals.byArgument.values()), self, formal),
                        List.copyOf(formals.byArgument.keySet()));
    }

    /** Returns the subscripts, in the whole result, of an element of the member with this number, from 0. */
    public static List<Expr> subscripts(int member, List<? extends Expr> element) {
        List<Expr> subscripts = new ArrayList<>(element);
        subscripts.add(0, element.get(0).of(member + 1));
        return subscripts;
    }

    @Override
    public List<Index> loops() {
        return loops;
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
        return names;
    }

    @Override
    public List<Write> stores() {
        return stores;
    }

    @Override
    public List<Write> lowered() {
        return lowered;
    }

    @Override
    public Expr tangent(MatrixCall call, Change tangent) {
        List<Expr> steps = steps(call);
        Tangent forcing = Tangent.ofReads(read -> read.array().equals(call) ? read.of(0) : tangent.of(read));
        if (steps.stream().allMatch(step -> forcing.of(step).is(0))) return call.of(0);
        Input slopes = call.graph().formalUnknown(call.shape());
        Tangent whole =
                Tangent.ofReads(read -> read.array().equals(call) ? slopes.at(read.subscripts()) : tangent.of(read));
        return of(names, loops, slopes, steps.stream().map(whole::of).toList());
    }

    @Override
    public List<Pullback> adjoint(MatrixCall call, Array seed) {
        if (backward == null) backward = new BackwardSweep(this, cost);
        Array weights = backward.of(call, seed);
        List<Pullback> pullbacks = new ArrayList<>();
        for (Stretch stretch : Stretch.of(loops, lowered)) {
            for (Write store : actual(stretch.stores(), call, call))
                pullbacks.add(new Pullback(stretch.loops(), store.value(), weights.at(store.subscripts())));
        }
        return pullbacks;
    }

    /**
     * Each step's own error is carried on by L with its signs. By |L|, the bound for an oscillator would grow
     * exponentially, and any point would pass for a minimum.
     */
    @Override
    public Expr rounding(MatrixCall call, Change rounding) {
        Input errors = call.graph().formalUnknown(call.shape());
        Tangent carried =
                Tangent.ofReads(read -> read.array().equals(call) ? errors.at(read.subscripts()) : read.of(0));
        Change own = Rounding.ofReads(read -> read.array().equals(call) ? read.of(0) : rounding.of(read));
        List<Expr> steps = steps(call).stream()
                .map(step -> carried.of(step).plus(own.of(step)))
                .toList();
        return Tables.sizes(of(names, loops, errors, steps), call);
    }

    @Override
    public double cost(MatrixCall call) {
        return cost;
    }

    @Override
    public Smoothness smoothness() {
        return smoothness;
    }

    @Override
    public boolean linear(MatrixCall call) {
        return linear;
    }

    private List<Expr> steps(MatrixCall call) {
        return actual(lowered, call, call).stream().map(Write::value).toList();
    }

    /** Makes an argument of each array that the steps read, and of each part that is the same at every step. */
    private static final class Formals extends Rewriter {
        final Map<Array, Input> byArgument = new LinkedHashMap<>();
        private final Input self;
        private final Set<Expr> recurrent = new HashSet<>();

        Formals(Input self, List<Expr> steps) {
            this.self = self;
            recurrent.add(self);
            for (Expr node : Walk.beneath(steps, part -> part.active() && !(part instanceof Array))) {
                if (node.args().stream().anyMatch(recurrent::contains)) recurrent.add(node);
            }
        }

        @Override
        protected Expr visit(Expr expr) {
            if (expr instanceof Read read
                    && read.active()
                    && read.array() instanceof Table table
                    && Inline.isCheap(table)) return rewrite(table.instantiate(table.body(), read.subscripts()));
            if (expr instanceof Read read) return formal(read.array()).at(rewriteAll(read.subscripts()));
            if (!expr.closed() || recurrent.contains(expr)) return rebuild(expr);
            return formal(expr.graph().table(null, List.of(), expr)).at();
        }

        private Input formal(Array array) {
            return array.equals(self) ? self : byArgument.computeIfAbsent(array, array.graph()::formal);
        }
    }
}
