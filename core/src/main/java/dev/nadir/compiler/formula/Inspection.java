package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks inside the formula at one point, for what its value alone does not show. */
public final class Inspection extends Interpreter {
    /** The interpreter takes some tens of nanoseconds a step. */
    private static final double MOST_WORK = 3e7;

    private final Expr formula;
    private final boolean affordable;
    private final Set<Call> saturated = new HashSet<>();
    private final Set<Call> alive = new HashSet<>();
    private boolean kink;
    private boolean seeksSlope;
    private @Nullable String steep;

    public Inspection(Expr formula, Data data, double[] x) {
        super(array -> data.stored(array, x));
        this.formula = formula;
        this.affordable = affordable(formula);
    }

    static boolean affordable(Expr formula) {
        return Walk.work(formula) < MOST_WORK;
    }

    /** A formula too large to look into is taken to be on one. */
    boolean onKink() {
        if (affordable) value(formula);
        return kink || !affordable;
    }

    boolean saturated(boolean[] unknowns, boolean wholly) {
        if (affordable) value(formula);
        if (wholly) saturated.removeAll(alive);
        return reads(List.copyOf(saturated), unknowns);
    }

    static boolean underBranch(Expr formula, boolean[] unknowns) {
        List<Expr> branches = new ArrayList<>(Walk.active(formula));
        branches.removeIf(node -> !branches(node));
        return reads(branches, unknowns);
    }

    private static boolean branches(Expr node) {
        if (node instanceof MatrixCall call && call.operation() instanceof Sweep sweep)
            return sweep.stores().stream()
                    .anyMatch(store -> Walk.active(store.value()).stream().anyMatch(Inspection::branches));
        return node instanceof Call call && call.fn().kink().branches();
    }

    private static boolean reads(List<? extends Expr> parts, boolean[] unknowns) {
        for (Expr node : Walk.beneath(parts, Expr::active)) {
            if (!(node instanceof Input unknown)) continue;
            for (int j = 0; j < unknown.size(); j++) {
                if (unknowns[unknown.offset() + j]) return true;
            }
        }
        return false;
    }

    @Override
    protected void evaluated(Call call, double[] arguments, double value) {
        if (!call.active()) return;
        kink |= call.fn().kink().reached(arguments, value);
        if (call.fn().saturation().reached(arguments, value)) saturated.add(call);
        else alive.add(call);
        for (int k = 0; seeksSlope && steep == null && k < arguments.length; k++) {
            seeksSlope = false;
            if (call.arg(k).active() && !Double.isFinite(value(Fn.partial(call, k, call.of(1), false))))
                steep = "the slope of " + PartText.of(call) + " is not finite" + PartText.where(call, this);
            seeksSlope = true;
        }
    }

    /** Runs the steps of a recurrence here, so that their kinks and slopes are seen too. */
    @Override
    protected double[] compute(Array array) {
        if (!(array instanceof MatrixCall call && call.operation() instanceof Sweep sweep)) return super.compute(array);
        double[] elements = new double[call.size()];
        call.arguments().forEach(this::elements);
        sweep(sweep.loops(), sweep.actual(sweep.stores(), call, call), elements);
        return elements;
    }

    /** Names the innermost part that is not finite, or else the first whose slope is not. */
    public Optional<String> blame() {
        if (!affordable) return Optional.empty();
        seeksSlope = true;
        Expr culprit = formula;
        if (Double.isFinite(value(culprit))) return Optional.ofNullable(steep);
        seeksSlope = false;
        for (Expr inner = faultyPart(culprit); inner != null; inner = faultyPart(culprit)) culprit = inner;
        return Optional.of(PartText.of(culprit)
                + (Double.isNaN(value(culprit)) ? " is undefined" : " is infinite")
                + PartText.where(culprit, this));
    }

    /** Returns the first step of a recurrence that is not finite, in any of its arrays. */
    private @Nullable Expr faultyStep(Sweep sweep, MatrixCall call) {
        List<Expr> steps = sweep.actual(sweep.stores(), call, call).stream()
                .map(Write::value)
                .toList();
        Predicate<Expr> faulty = step -> !Double.isFinite(value(step));
        return forAll(sweep.loops(), () -> steps.stream().noneMatch(faulty))
                ? null
                : steps.stream().filter(faulty).findFirst().orElse(null);
    }

    /** Returns a part that is not finite, with its loops stopped on the trip where it is not. */
    private @Nullable Expr faultyPart(Expr node) {
        if (node instanceof Reduce loop)
            return forAll(List.of(loop.index()), () -> Double.isFinite(value(loop.term()))) ? null : loop.term();
        if (node instanceof Read read) {
            if (read.array() instanceof MatrixCall call && call.operation() instanceof Sweep sweep)
                return faultyStep(sweep, call);
            if (!(read.array() instanceof Table table)) return null;
            double[] at = read.subscripts().stream().mapToDouble(this::value).toArray();
            for (int axis = 0; axis < at.length; axis++) set(table.indices().get(axis), at[axis]);
            return table.body();
        }
        if (node.is(Fn.IF)) return node.arg(value(node.arg(0)) != 0 ? 1 : 2);
        return node.args().stream()
                .filter(arg -> !(arg instanceof Const) && !Double.isFinite(value(arg)))
                .findFirst()
                .orElse(null);
    }
}
