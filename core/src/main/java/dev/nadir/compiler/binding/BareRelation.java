package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a relation that lists its columns without coefficients, as R's formulas do. */
final class BareRelation {
    private final Expressions expressions;
    private final Scope scope;
    private int coefficients;

    BareRelation(Expressions expressions, Scope scope) {
        this.expressions = expressions;
        this.scope = scope;
    }

    /** Takes a statement of a model that has no unknowns, and does nothing unless it is a fit. */
    void refuse(Statement.Solve solve) {
        Node left = solve.observed().orElse(null);
        if (left == null) return;
        Node right = solve.objective();
        String advice = "a name that is no column is a parameter, as a and b are in y ~ a + b*x";
        if (Density.calledBy(right, scope) == null) {
            String linear =
                    linear(right instanceof Node.Chain sum && Operators.isSum(sum) ? sum.children() : List.of(right));
            String start = Syntax.text(left) + " ~ ";
            advice = "give each term a coefficient: " + start + linear;
            if (isBinary(left))
                advice += "\nor, for a logistic regression: " + start + "bernoulli(sigmoid(" + linear + "))";
        }
        throw new NadirException(right.span(), "this relation has no parameter to fit", advice);
    }

    /** The first column of text takes the place of the intercept. */
    private String linear(List<Node> terms) {
        List<String> parts = new ArrayList<>();
        boolean intercept = terms.stream().noneMatch(term -> text(term) != null);
        if (intercept) parts.add(coefficient());
        for (Node term : terms) {
            if (term instanceof Node.Numeral) continue;
            String written = Syntax.text(term);
            Labels.Column text = text(term);
            if (text == null) {
                parts.add(coefficient() + "*" + written);
            } else if (!intercept) {
                parts.add(coefficient() + "[" + written + "]");
                intercept = true;
            } else {
                text.cells().stream()
                        .distinct()
                        .skip(1)
                        .limit(8)
                        .forEach(label -> parts.add(coefficient() + "*if(" + written + " == "
                                + Syntax.text(new Node.Quoted(Span.NONE, Texts.shown(label))) + ", 1, 0)"));
            }
        }
        return String.join(" + ", parts);
    }

    private String coefficient() {
        String name = "b" + coefficients++;
        return requireNonNull(expressions.bareColumns).has(name) ? coefficient() : name;
    }

    private Labels.@Nullable Column text(Node term) {
        if (!(term instanceof Node.Name || term instanceof Node.Quoted)) return null;
        Labels.Column column = expressions.labels.column(expressions.valueOrText(term, scope));
        return column != null && column.isText() ? column : null;
    }

    private boolean isBinary(Node left) {
        Labels.Column column = expressions.labels.column(expressions.value(left, scope));
        return column != null
                && Arrays.stream(expressions.data.of(column.array())).allMatch(y -> y == 0 || y == 1);
    }
}
