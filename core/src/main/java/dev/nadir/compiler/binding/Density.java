package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Table;
import dev.nadir.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A distribution with its data and its arguments, all as functions of the indices of the rows. */
public record Density(DistributionFamily distribution, Expr y, List<Expr> arguments) {
    /** The function that gives a log-density in any formula. */
    static final String LOGPDF = "logpdf";

    /** Returns the distribution that a node calls. A user's own name wins, and {@code gamma} of one argument is the function. */
    static @Nullable DistributionFamily calledBy(Node node, Scope scope) {
        if (!(node instanceof Node.Call call) || scope.isFunction(call.name())) return null;
        DistributionFamily distribution = DistributionFamily.named(call.name());
        return distribution == DistributionFamily.GAMMA && call.children().size() == 1 ? null : distribution;
    }

    static List<Value> arguments(DistributionFamily distribution, Node call, Expressions expressions, Scope scope) {
        int count = distribution.parameters.size();
        if (call.children().size() != count)
            throw new NadirException(
                    call.span(),
                    distribution.word() + " takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                            + call.children().size(),
                    "write " + distribution.usage());
        List<Value> values = new ArrayList<>();
        for (Node argument : call.children()) {
            if (argument instanceof Node.Setting)
                throw new NadirException(
                        argument.span(), "the arguments go by their order", "write " + distribution.usage());
            values.add(expressions.value(argument, scope));
            if (distribution.domains.get(values.size() - 1) == Domain.COUNT)
                Expressions.constant(values.get(values.size() - 1).body(), argument.span(), "the number of tries");
        }
        return values;
    }

    /** Looks through names given by {@code let}, since the form of an argument decides how its logarithm is taken. */
    static Density of(DistributionFamily distribution, Expr y, List<Expr> arguments) {
        List<Expr> opened = new ArrayList<>();
        for (Expr argument : arguments) {
            Expr inner = argument;
            while (inner.active() && inner instanceof Read read && read.array() instanceof Table table)
                inner = table.instantiate(table.body(), read.subscripts());
            opened.add(inner);
        }
        return new Density(distribution, y, opened);
    }

    /** Binds {@code logpdf(y, distribution)}, which is −∞ where data lie outside the support. */
    static Value logpdf(Node.Call call, Expressions expressions, Scope scope) {
        DistributionFamily distribution =
                call.children().size() == 2 ? calledBy(call.children().get(1), scope) : null;
        if (distribution == null)
            throw new NadirException(
                    call.span(), "logpdf takes data and a distribution", "as in logpdf(d.y, normal(mean, sd))");
        List<Value> operands =
                new ArrayList<>(List.of(expressions.value(call.children().get(0), scope)));
        operands.addAll(arguments(distribution, call.children().get(1), expressions, scope));
        Algebra.requireSameShape(call.span(), LOGPDF, operands);
        return Value.map(operands, all -> {
            Density density = of(distribution, all.get(0), all.subList(1, all.size()));
            if (density.y.active() || expressions.graph.forPrinting()) return density.log();
            return distribution
                    .supports(density.y, density.arguments)
                    .choose(density.log(), density.y.of(Double.NEGATIVE_INFINITY));
        });
    }

    public Expr log() {
        return distribution.logDensity(y, arguments);
    }
}
