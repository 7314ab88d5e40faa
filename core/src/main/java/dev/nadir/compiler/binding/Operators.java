package dev.nadir.compiler.binding;

import dev.nadir.compiler.graph.Fn;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Binds chains of {@code + -} and of {@code * / @}, which may be tens of thousands long. */
final class Operators {
    private static final int LONG = 32;

    private Operators() {}

    static boolean isSum(Node.Chain chain) {
        return chain.operators().get(0) == Operator.PLUS || chain.operators().get(0) == Operator.MINUS;
    }

    static Value sum(Expressions expressions, Node.Chain chain, Scope scope) {
        List<Value> terms = values(expressions, chain, scope);
        if (terms.size() > LONG) {
            for (int k = 1; k < terms.size(); k++) {
                if (chain.operators().get(k - 1) == Operator.MINUS) terms.set(k, Algebra.negate(terms.get(k)));
            }
            return inHalves(expressions, chain, Fn.ADD, terms);
        }
        Value sum = terms.get(0);
        for (int k = 1; k < terms.size(); k++) {
            Operator operator = chain.operators().get(k - 1);
            sum = Algebra.elementwise(
                    upTo(chain, k),
                    operator.symbol(),
                    operator == Operator.PLUS ? Fn.ADD : Fn.SUBTRACT,
                    sum,
                    terms.get(k));
        }
        return sum;
    }

    static Value product(Expressions expressions, Node.Chain chain, Scope scope) {
        List<Value> factors = values(expressions, chain, scope);
        List<Operator> operators = chain.operators();
        if (factors.size() > LONG && operators.stream().allMatch(Operator.TIMES::equals))
            return inHalves(expressions, chain, Fn.MULTIPLY, factors);
        Value product = factors.get(0);
        for (int k = 1; k < factors.size(); k++) {
            Operator operator = operators.get(k - 1);
            if (operator == Operator.MATRIX_PRODUCT) {
                List<Value> run = new ArrayList<>(List.of(product, factors.get(k)));
                while (k < operators.size() && operators.get(k) == Operator.MATRIX_PRODUCT) run.add(factors.get(++k));
                product = Algebra.product(expressions.graph, upTo(chain, k), run);
            } else {
                product = Algebra.elementwise(
                        upTo(chain, k),
                        operator.symbol(),
                        operator == Operator.TIMES ? Fn.MULTIPLY : Fn.DIVIDE,
                        product,
                        factors.get(k));
            }
        }
        return product;
    }

    private static Value inHalves(Expressions expressions, Node.Chain chain, Fn fn, List<Value> operands) {
        Algebra.requireSameShape(chain.span(), chain.operators().get(0).symbol(), operands);
        return Value.map(operands, all -> expressions.graph.fold(fn, all));
    }

    private static List<Value> values(Expressions expressions, Node.Chain chain, Scope scope) {
        List<Value> values = new ArrayList<>();
        for (Node child : chain.children()) values.add(expressions.value(child, scope));
        return values;
    }

    private static Span upTo(Node.Chain chain, int operand) {
        return operand == chain.operators().size()
                ? chain.span()
                : chain.span().to(chain.children().get(operand).span());
    }
}
