package dev.nadir.compiler.binding;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.objective.Choice;
import dev.nadir.objective.Inference;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solve statement, bound.
 *
 * @param objective as written: it is not negated for {@code maximize}
 * @param unknowns those declared before the statement
 * @param fit the two sides of a fit
 */
public record Goal(
        Statement.Solve statement,
        Expr objective,
        List<Unknown> unknowns,
        @Nullable Choice method,
        @Nullable Choice lineSearch,
        List<Choice.Argument> options,
        @Nullable Fitted fit,
        Inference inference,
        List<BoundConstraint> constraints) {
    /** Returns the objective as syntax; for a fit, its weighted sum of squares or minus its log-likelihood. */
    public Node formula() {
        if (statement.observed().isEmpty()) return statement.objective();
        Span span = statement.span();
        Node residual = new Node.Chain(
                span, List.of(statement.observed().get(), statement.objective()), List.of(Operator.MINUS));
        for (Node.Setting option : statement.options()) {
            if (option.name().equals(Goals.SIGMA))
                residual = new Node.Chain(span, List.of(residual, option.value()), List.of(Operator.DIVIDE));
        }
        Node term = inference == Inference.LIKELIHOOD
                ? new Node.Call(
                        span, Density.LOGPDF, List.of(statement.observed().get(), statement.objective()))
                : new Node.Power(span, residual, new Node.Numeral(span, 2));
        for (Node.Setting option : statement.options()) {
            if (option.name().equals(Goals.WEIGHTS))
                term = new Node.Chain(span, List.of(option.value(), term), List.of(Operator.TIMES));
        }
        Node sum = new Node.Call(span, "sum", List.of(term));
        return inference == Inference.LIKELIHOOD ? new Node.Negation(span, sum) : sum;
    }

    /**
     * The observed values, the model's, and the weights, as functions of the indices of the rows.
     *
     * @param sigma the absolute uncertainties, of which the weights are the inverse squares
     * @param density in a fit by maximum likelihood, the distribution of which the model is the mean
     */
    public record Fitted(
            List<Index> rows,
            Expr observed,
            Expr model,
            Expr weight,
            @Nullable Expr sigma,
            @Nullable Density density) {
        public Fitted(List<Index> rows, Expr observed, Expr model, Expr weight) {
            this(rows, observed, model, weight, null, null);
        }

        public Expr objective() {
            Expr loss = density == null
                    ? counted(observed.minus(model)).pow(2)
                    : counted(density.log().negate());
            return Reduction.SUM.over(rows, weight.times(loss));
        }

        /** Returns 0 for a row of weight 0, even where its own value is not finite. */
        Expr counted(Expr ofRow) {
            return sigma == null && !weight.graph().forPrinting()
                    ? ofRow.where(weight.isZero().not())
                    : ofRow;
        }
    }
}
