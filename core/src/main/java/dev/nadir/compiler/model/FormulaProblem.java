package dev.nadir.compiler.model;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.RowAxis;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.formula.FormulaRegression;
import dev.nadir.compiler.formula.Stages;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.HandWrittenConstraint;
import dev.nadir.objective.HandWrittenRows;
import dev.nadir.objective.Inference;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Regression;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.Variables;
import dev.nadir.objective.WorkLimit;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A formula to minimise or maximise, on its own or as a model's solve statement. */
public final class FormulaProblem implements Problem {
    /** The most values of an array that serve as hints. */
    private static final int SAMPLED = 1000;

    public final BoundModel model;
    private final Node node;
    private final double sign;
    private final int statement;
    private final List<Unknown> unknowns;
    private final Variables variables;
    private final List<HandWrittenConstraint> own;

    /** The statement is −1 where there is none. */
    public FormulaProblem(BoundModel model, Node node, double sign, int statement) {
        this(model, node, sign, statement, List.of());
    }

    private FormulaProblem(BoundModel model, Node node, double sign, int statement, List<HandWrittenConstraint> own) {
        this.own = own;
        this.model = model;
        this.node = node;
        this.sign = sign;
        this.statement = statement;
        Binder binder = model.cache.binder;
        unknowns = statement < 0
                ? binder.unknowns()
                : binder.goals().get(statement).unknowns();
        variables = unknowns.size() == binder.unknowns().size() ? model.variables : Unknown.variables(unknowns);
    }

    /** Returns {@code minimize 0} in a vector {@code x} of n unknowns, to hold the constraints of a hand-written function. */
    public static FormulaProblem ofVector(int n) {
        List<Statement> declaration = Syntax.statements("objective", "var x[" + n + "]");
        Inputs inputs = new Inputs(Map.of(), Set.of(), false, Path.of(""), null, 1);
        BoundModel model = new BoundModel(declaration, inputs, WorkLimit.NONE, System.nanoTime());
        return new FormulaProblem(model, new Node.Numeral(Span.NONE, 0), 1, -1);
    }

    /** Returns the problem with more constraints, in a model that is bound anew, as they may bring unknowns of their own. */
    public FormulaProblem subjectTo(List<Constraint> more) {
        List<Statement> statements = new ArrayList<>(model.cache.statements);
        int at = -1;
        for (int k = 0, solves = 0; k < statements.size(); k++) {
            if (statements.get(k) instanceof Statement.Solve && solves++ == statement) at = k;
        }
        if (at < 0) statements.add(Statement.Solve.minimize(node).subjectTo(more));
        else statements.set(at, ((Statement.Solve) statements.get(at)).subjectTo(more));
        BoundModel other = model.reading(List.copyOf(statements));
        int number = statement < 0 ? model.cache.formulas.size() : statement;
        return new FormulaProblem(other, other.cache.formulas.get(number), sign, number, own);
    }

    public FormulaProblem subjectTo(HandWrittenConstraint constraint) {
        return new FormulaProblem(model, node, sign, statement, constraint.after(own));
    }

    /** Returns the left side of a fit as it is written. */
    public Node observed() {
        return model.cache.binder.goals().get(statement).statement().observed().orElseThrow();
    }

    /** Returns the two sides, where this is a fit. In a block of a large table, the rows that only fill it up weigh 0. */
    public Goal.@Nullable Fitted fit() {
        Goal.Fitted fit =
                statement < 0 ? null : model.cache.binder.goals().get(statement).fit();
        RowAxis rows = model.cache.binder.rows();
        if (fit == null || rows == null || !rows.spans(fit.rows().get(0))) return fit;
        Expr weight =
                fit.weight().graph().locked(() -> rows.mask(fit.rows().get(0)).times(fit.weight()));
        return new Goal.Fitted(fit.rows(), fit.observed(), fit.model(), weight, fit.sigma(), fit.density());
    }

    /** Returns how many rows {@link #fit} has here, where they are a sample of a large table. */
    public OptionalInt sampled() {
        RowAxis rows = model.cache.binder.rows();
        return rows == null || clusterSum() == null
                ? OptionalInt.empty()
                : OptionalInt.of(rows.outline().sample().rows());
    }

    private @Nullable ClusterSum clusterSum() {
        return model.clusterSum(node, sign, unknowns);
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
        double[] start = model.gather(unknowns, Unknown::start, 0);
        Goal.Fitted sides = fit();
        if (sides == null || sides.density() == null) return start;
        BitSet started = started();
        Stages.directUnknowns(sides.density(), (j, domain) -> {
            if (!started.get(j)) start[j] = domain.start;
        });
        return start;
    }

    @Override
    public @Nullable Box bounds() {
        for (Unknown unknown : unknowns) {
            if (unknown.lower() != null) {
                return new Box(
                        model.gather(unknowns, Unknown::lower, Double.NEGATIVE_INFINITY),
                        model.gather(unknowns, Unknown::upper, Double.POSITIVE_INFINITY));
            }
        }
        return null;
    }

    @Override
    public Problem starting(Set<String> names) {
        BoundModel other = model.starting(names);
        return other.equals(model)
                ? this
                : new FormulaProblem(other, model.counterpart(node, other), sign, statement, own);
    }

    @Override
    public long compile() {
        if (clusterSum() == null) model.compiled(node, sign, unknowns).ready(model.data);
        if (hasRows()) model.rows(statement, variables.size).ready();
        return model.takeReadingNanos();
    }

    @Override
    public ScalarFunction function(int threads) {
        return model.function(node, sign, unknowns, threads);
    }

    @Override
    public boolean isConstrained() {
        return hasRows() || !own.isEmpty();
    }

    private boolean hasRows() {
        return statement >= 0
                && !model.cache.binder.goals().get(statement).constraints().isEmpty();
    }

    @Override
    public @Nullable Constraints constraints(int threads) {
        Constraints compiled = hasRows() ? model.rows(statement, variables.size).constraints(threads) : null;
        return own.isEmpty() ? compiled : HandWrittenRows.of(this, compiled, own);
    }

    @Override
    public @Nullable SmoothForm smoothForm() {
        // A smooth form has unknowns for each row.
        if (clusterSum() != null) return null;
        Compiled objective = model.compiled(node, sign, unknowns);
        boolean kinked = objective.hasKinks()
                || objective.hasEdges()
                || (hasRows()
                        && model.rows(statement, variables.size).constraints(1).smoothness() != Smoothness.SMOOTH);
        return kinked && own.isEmpty()
                ? model.smoothForm(model.cache.smoothForms(model.scalar(node), sign, unknowns, statement))
                : null;
    }

    @Override
    public Span declaration(int position) {
        for (Unknown unknown : unknowns) {
            if (position < unknown.array().offset() + unknown.array().size()) return unknown.span();
        }
        return node.span();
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
        if (sides == null || sides.density() != null) return null;
        ModelCache cache = model.cache;
        Regression local = new FormulaRegression(
                sides,
                variables.size,
                model.data,
                side -> cache.elements(side, sides.rows()),
                size -> cache.sampleCode(sides, variables.size, size));
        ClusterSum sum = clusterSum();
        return sum == null ? local : sum.whole(local);
    }

    @Override
    public @Nullable Likelihood likelihood() {
        Goal.Fitted sides = fit();
        return sides == null || sides.density() == null
                ? null
                : new FormulaLikelihood(model, sides, sides.density(), unknowns, variables.size, clusterSum());
    }

    @Override
    public List<double[]> dataSamples() {
        Expr f = model.scalar(node);
        return f.graph()
                .locked(() -> Walk.beneath(List.of(f), part -> true).stream()
                        .filter(part -> part instanceof Input input
                                && input.constant()
                                && input.size() > 1
                                && model.cache.binder.levelsOf(input) == null)
                        .map(part -> thinned(model.data.of((Input) part)))
                        .toList());
    }

    private static double[] thinned(double[] values) {
        int count = Math.min(values.length, SAMPLED);
        return IntStream.range(0, count)
                .mapToDouble(k -> values[(int) ((long) k * values.length / count)])
                .toArray();
    }

    @Override
    public Inference inference() {
        return statement < 0
                ? Inference.NONE
                : model.cache.binder.goals().get(statement).inference();
    }

    @Override
    public boolean threadSafe() {
        return own.isEmpty() && clusterSum() == null;
    }

    @Override
    public double chargedSeconds() {
        return model.chargedSeconds();
    }

    @Override
    public long seed() {
        return model.seed();
    }
}
