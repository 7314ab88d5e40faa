package dev.nadir.compiler.formula;

import dev.nadir.compiler.binding.Density;
import dev.nadir.compiler.binding.DistributionFamily;
import dev.nadir.compiler.binding.Domain;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** The arguments of a fit's distribution, each as a least-squares fit to values that are given later. Runs may share it. */
public final class Stages {
    /** What each stage is fitted to, and with which weights. */
    public final Input values;

    public final Input weights;
    public final List<Stage> list = new ArrayList<>();
    public final Expr loss;
    public final Expr extreme;

    /** The sum of squares of the first stage. */
    public final Expr squares;

    /**
     * One argument.
     *
     * @param hint what each row suggests for it
     * @param target what the {@link #values} become through its link
     * @param sides the fit of its predictor to the {@link #values}
     */
    public record Stage(BitSet unknowns, Expr hint, Expr target, Goal.Fitted sides) {}

    /** The caller holds the graph's lock, on a deep stack. */
    public Stages(Goal.Fitted fit, Density density) {
        List<Index> rows = fit.rows();
        int[] shape = rows.stream().mapToInt(row -> (int) row.trips()).toArray();
        Graph graph = density.y().graph();
        values = graph.param(null, shape);
        weights = graph.param(null, shape);
        loss = density.log().negate();
        DistributionFamily distribution = density.distribution();
        BitSet earlier = new BitSet();
        double direction = 0;
        for (DistributionFamily.Hint hint : distribution.hints(density.y(), density.arguments())) {
            Expr argument = Inline.all(density.arguments().get(hint.argument()));
            Expr value = hint.reciprocal() ? graph.constant(1).over(values.at(rows)) : values.at(rows);
            Link link = distribution.domains.get(hint.argument()) == Domain.REAL
                    ? new Link(argument, value, true, false)
                    : Link.of(argument, value, part -> unknowns(part, earlier).isEmpty());
            if (list.isEmpty() && link.unbounded()) direction = link.rises() ? 1 : -1;
            BitSet own = unknowns(argument, earlier);
            earlier.or(own);
            Goal.Fitted sides = new Goal.Fitted(rows, values.at(rows), link.predictor(), weights.at(rows));
            list.add(new Stage(own, hint.value(), link.target(), sides));
        }
        extreme = distribution.extreme(density.y(), density.arguments()).times(direction);
        squares = list.get(0).sides.objective();
    }

    private static BitSet unknowns(Expr expr, BitSet except) {
        BitSet found = new BitSet();
        for (Expr node : Walk.active(expr)) {
            if (node instanceof Array) {
                // A recurrence or a matrix function takes its arguments whole, with no read.
                for (Expr argument : node.args()) {
                    if (argument instanceof Input whole && whole.active())
                        found.set(whole.offset(), whole.offset() + whole.size());
                }
            }
            if (!(node instanceof Read read && read.array() instanceof Input unknown)) continue;
            double position = unknown.position(read.subscripts()).number();
            if (Double.isNaN(position)) found.set(unknown.offset(), unknown.offset() + unknown.size());
            else found.set(unknown.offset() + (int) position);
        }
        found.andNot(except);
        return found;
    }

    /** Shows each position of the point that is itself an argument, with that argument's domain. */
    public static void directUnknowns(Density density, BiConsumer<Integer, Domain> visitor) {
        for (int k = 0; k < density.arguments().size(); k++) {
            Domain domain = density.distribution().domains.get(k);
            Expr argument = density.arguments().get(k);
            if (domain == Domain.REAL || !(argument instanceof Read read && read.array() instanceof Input)) continue;
            argument.graph().locked(() -> unknowns(argument, new BitSet())).stream()
                    .forEach(j -> visitor.accept(j, domain));
        }
    }
}
