package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.objective.Choice;
import dev.nadir.objective.Inference;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds solve statements. */
final class Goals {
    static final String WEIGHTS = "weights";
    static final String SIGMA = "sigma";
    private static final String LIKELIHOOD = "likelihood";

    private final Expressions expressions;
    private final Scope scope;

    Goals(Expressions expressions, Scope scope) {
        this.expressions = expressions;
        this.scope = scope;
    }

    Goal bind(Statement.Solve solve, List<Unknown> unknowns) {
        List<Choice.Argument> options = new ArrayList<>();
        Node.Setting weighting = null;
        boolean likelihood = false;
        for (Node.Setting option : solve.options()) {
            if (isArray(option)) weighting = weighting(solve, option, weighting);
            else if (option.name().equals(LIKELIHOOD)) likelihood = truth(option.value());
            else
                options.add(new Choice.Argument(
                        option.span(), option.name(), "", expressions.number(option.value(), scope, "an option")));
        }
        Goal.Fitted fit =
                solve.observed().isPresent() ? fit(solve, solve.observed().get(), weighting) : null;
        if (likelihood && fit != null && fit.density() == null)
            throw Inference.notALikelihood(solve.objective().span());
        return new Goal(
                solve,
                fit == null ? scalar(solve.objective()) : fit.objective(),
                List.copyOf(unknowns),
                solve.method().map(this::choice).orElse(null),
                solve.lineSearch().map(this::choice).orElse(null),
                options,
                fit,
                inference(fit, likelihood),
                solve.constraints().isEmpty()
                        ? List.of()
                        : new ConstraintBinder(expressions, scope).bind(solve.constraints()));
    }

    static boolean isArray(Node.Setting option) {
        return option.name().equals(WEIGHTS) || option.name().equals(SIGMA);
    }

    private static Inference inference(Goal.@Nullable Fitted fit, boolean likelihood) {
        if (fit == null) return likelihood ? Inference.LIKELIHOOD : Inference.NONE;
        if (fit.density() != null) return Inference.LIKELIHOOD;
        return fit.sigma() == null ? Inference.SQUARES : Inference.CHI_SQUARED;
    }

    private static Node.Setting weighting(Statement.Solve solve, Node.Setting option, Node.@Nullable Setting earlier) {
        if (solve.observed().isEmpty())
            throw new NadirException(
                    option.span(), "only a fit takes the option '" + option.name() + "'", "write fit < y ~ model >");
        if (earlier == null) return option;
        throw new NadirException(
                option.span(),
                earlier.name().equals(option.name())
                        ? option.name() + " is given twice"
                        : "a fit takes weights or sigma, not both",
                "");
    }

    private static boolean truth(Node node) {
        if (node instanceof Node.Name word && List.of("true", "false").contains(word.name()))
            return word.name().equals("true");
        throw new NadirException(node.span(), LIKELIHOOD + " is true or false", "");
    }

    private Expr scalar(Node objective) {
        Value value = expressions.value(objective, scope);
        if (value.rank() == 0) return value.body();
        throw new NadirException(
                objective.span(),
                "the objective is " + value.describe() + ", not a number",
                "add its elements up with sum(...), or their squares with sumsq(...)");
    }

    private Goal.Fitted fit(Statement.Solve solve, Node left, Node.@Nullable Setting weighting) {
        Graph graph = expressions.graph;
        DistributionFamily distribution = Density.calledBy(solve.objective(), scope);
        List<Value> right = distribution == null
                ? List.of(expressions.value(solve.objective(), scope))
                : Density.arguments(distribution, solve.objective(), expressions, scope);
        Value observed = expressions.value(left, scope);
        Value weight = weighting == null ? Value.of(graph.constant(1)) : expressions.value(weighting.value(), scope);
        List<Value> sides = new ArrayList<>(List.of(observed));
        sides.addAll(right);
        Value data = sides.stream().filter(side -> side.rank() > 0).findFirst().orElse(null);
        sides.add(weight);
        Algebra.requireSameShape(solve.span(), "~", sides);
        if (data == null)
            throw new NadirException(
                    left.span(),
                    "a fit needs data, but both sides of '~' are single numbers",
                    "put a column or a vector on the left");
        List<Index> rows = graph.indices(data.shape);
        Expr w = weight.at(rows);
        Expr y = observed.at(rows);
        boolean absolute = weighting != null && weighting.name().equals(SIGMA);
        if (weighting != null) Expressions.constant(w, weighting.value().span(), absolute ? SIGMA : "the weights");
        if (distribution == null)
            return new Goal.Fitted(
                    rows, y, right.get(0).at(rows), absolute ? w.of(1).over(w.pow(2)) : w, absolute ? w : null, null);
        if (weighting != null && absolute)
            throw new NadirException(
                    weighting.span(), "sigma is for least squares", "give it as an argument: y ~ normal(mean, sigma)");
        Expressions.constant(y, left.span(), "the data of a distribution");
        Density density = Density.of(
                distribution, y, right.stream().map(side -> side.at(rows)).toList());
        List<Expr> arguments = density.arguments();
        return new Goal.Fitted(
                rows, distribution.observed(y, arguments), distribution.mean(arguments), w, null, density);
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
