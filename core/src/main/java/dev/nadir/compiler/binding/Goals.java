package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.objective.Choice;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds solve statements. */
final class Goals {
    /** The one option whose value is an array. */
    static final String WEIGHTS = "weights";

    private final Expressions expressions;
    private final Scope scope;

    Goals(Expressions expressions, Scope scope) {
        this.expressions = expressions;
        this.scope = scope;
    }

    Goal bind(Statement.Solve solve, List<Unknown> unknowns) {
        List<Choice.Argument> options = new ArrayList<>();
        Node weights = null;
        for (Node.Setting option : solve.options()) {
            if (option.name().equals(WEIGHTS) && solve.observed().isPresent()) weights = option.value();
            else
                options.add(new Choice.Argument(
                        option.span(), option.name(), "", expressions.number(option.value(), scope, "an option")));
        }
        Value value = expressions.value(solve.objective(), scope);
        Goal.Fitted fit =
                solve.observed().isPresent() ? fit(solve, solve.observed().get(), value, weights) : null;
        if (fit == null && value.rank() > 0) {
            throw new NadirException(
                    solve.objective().span(),
                    "the objective is " + value.describe() + ", not a number",
                    "add its elements up with sum(...), or their squares with sumsq(...)");
        }
        Expr objective = fit == null
                ? value.body()
                : Reduction.SUM.over(
                        fit.rows(),
                        fit.weight().times(fit.observed().minus(fit.model()).pow(2)));
        return new Goal(
                solve,
                objective,
                List.copyOf(unknowns),
                solve.method().map(this::choice).orElse(null),
                solve.lineSearch().map(this::choice).orElse(null),
                options,
                fit);
    }

    private Goal.Fitted fit(Statement.Solve solve, Node left, Value model, @Nullable Node weights) {
        Graph graph = expressions.graph;
        Value observed = expressions.value(left, scope);
        Value weight = weights == null ? Value.of(graph.constant(1)) : expressions.value(weights, scope);
        Algebra.requireSameShape(solve.span(), "~", List.of(observed, model, weight));
        if (observed.rank() == 0 && model.rank() == 0)
            throw new NadirException(
                    left.span(),
                    "a fit needs data, but both sides of '~' are single numbers",
                    "put a column or a vector on the left");
        List<Index> rows = graph.indices(observed.rank() > 0 ? observed.shape : model.shape);
        Expr w = weight.at(rows);
        if (weights != null) Expressions.constant(w, weights.span(), "the weights");
        return new Goal.Fitted(rows, observed.at(rows), model.at(rows), w);
    }

    Choice choice(Node node) {
        if (node instanceof Node.Name name) return new Choice(node.span(), name.name(), List.of());
        if (!(node instanceof Node.Call call))
            throw new NadirException(
                    node.span(),
                    "a method or a line search is a name, with any parameters in brackets",
                    "as in lbfgs(memory = 8)");
        List<Choice.Argument> arguments = new ArrayList<>();
        for (Node argument : call.children()) {
            Node value = argument instanceof Node.Setting setting ? setting.value() : argument;
            String word = value instanceof Node.Name name ? name.name() : "";
            Scope.Entry entry = scope.entry(word);
            Value declared = entry == null ? null : entry.value();
            boolean numeric = word.isEmpty()
                    || Expressions.isConstant(word)
                    || (declared != null
                            && declared.rank() == 0
                            && declared.body().constant());
            arguments.add(new Choice.Argument(
                    argument.span(),
                    argument instanceof Node.Setting setting ? setting.name() : "",
                    word,
                    numeric ? expressions.number(value, scope, "a parameter") : Double.NaN));
        }
        return new Choice(node.span(), call.name(), arguments);
    }
}
