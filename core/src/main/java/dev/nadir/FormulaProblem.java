package dev.nadir;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.formula.FormulaRegression;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Regression;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Variables;
import dev.nadir.solver.state.Box;
import dev.nadir.syntax.Span;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A formula to minimise or maximise, on its own or as a model's solve statement. */
final class FormulaProblem implements Problem {
    final Formula formula;
    private final double sign;
    private final int statement;
    private final List<Unknown> unknowns;
    private final Variables variables;

    /** The statement is −1 where there is none. */
    FormulaProblem(Formula formula, double sign, int statement) {
        this.formula = formula;
        this.sign = sign;
        this.statement = statement;
        Binder binder = formula.model.cache.binder;
        unknowns = statement < 0
                ? binder.unknowns()
                : binder.goals().get(statement).unknowns();
        variables = unknowns.size() == binder.unknowns().size() ? formula.model.variables : Unknown.variables(unknowns);
    }

    /** Returns the two sides, where this is a fit. */
    Goal.@Nullable Fitted fit() {
        return statement < 0
                ? null
                : formula.model.cache.binder.goals().get(statement).fit();
    }

    @Override
    public double sign() {
        return sign;
    }

    @Override
    public Variables variables() {
        return variables;
    }

    @Override
    public double[] start() {
        return gather(formula.model, unknowns, Unknown::start, 0);
    }

    @Override
    public @Nullable Box bounds() {
        for (Unknown unknown : unknowns) {
            if (unknown.lower() != null) {
                return new Box(
                        gather(formula.model, unknowns, Unknown::lower, Double.NEGATIVE_INFINITY),
                        gather(formula.model, unknowns, Unknown::upper, Double.POSITIVE_INFINITY));
            }
        }
        return null;
    }

    /** Returns one of the unknowns' constant arrays as a point. */
    static double[] gather(
            Model model, List<Unknown> unknowns, Function<Unknown, @Nullable Table> part, double absent) {
        Input last =
                unknowns.isEmpty() ? null : unknowns.get(unknowns.size() - 1).array();
        double[] point = new double[last == null ? 0 : last.offset() + last.size()];
        for (Unknown unknown : unknowns) {
            Table table = part.apply(unknown);
            Input array = unknown.array();
            if (table == null) Arrays.fill(point, array.offset(), array.offset() + array.size(), absent);
            else System.arraycopy(model.data.of(table), 0, point, array.offset(), array.size());
        }
        return point;
    }

    @Override
    public Problem starting(Set<String> names) {
        Model model = formula.model.starting(names);
        return model.equals(formula.model) ? this : new FormulaProblem(formula.in(model), sign, statement);
    }

    @Override
    public long compile() {
        formula.compiled(sign, unknowns).ready(formula.model.data);
        return formula.model.takeReadingNanos();
    }

    @Override
    public ScalarFunction function(int threads) {
        return formula.compiled(sign, unknowns).function(formula.model.data, threads);
    }

    @Override
    public Span declaration(int position) {
        for (Unknown unknown : unknowns) {
            if (position < unknown.array().offset() + unknown.array().size()) return unknown.span();
        }
        return formula.node.span();
    }

    @Override
    public BitSet started() {
        BitSet started = new BitSet();
        for (Unknown unknown : unknowns) {
            Input array = unknown.array();
            started.set(array.offset(), array.offset() + array.size(), unknown.started());
        }
        return started;
    }

    @Override
    public @Nullable Regression regression() {
        Goal.Fitted sides = fit();
        if (sides == null) return null;
        ModelCache cache = formula.model.cache;
        return new FormulaRegression(
                sides,
                variables.size,
                formula.model.data,
                side -> cache.elements(side, sides.rows()),
                size -> cache.sampleCode(sides, variables.size, size));
    }

    @Override
    public long seed() {
        return formula.model.seed();
    }
}
