package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The operators on values: element by element, the transpose, and the matrix product. */
final class Algebra {
    private Algebra() {}

    static void requireSameShape(Span span, String operation, List<Value> operands) {
        Value first = null;
        for (Value operand : operands) {
            if (operand.rank() == 0) continue;
            if (first == null) first = operand;
            if (Arrays.equals(first.shape, operand.shape)) continue;
            boolean product = operation.equals("*") && first.rank() + operand.rank() > 2;
            throw new NadirException(
                    span,
                    "'" + operation + "' works element by element, but here it meets " + first.describe() + " and "
                            + operand.describe(),
                    product
                            ? "for the matrix product, write " + asMatrixProduct(span)
                            : "the shapes must match, or one side must be a number");
        }
    }

    private static String asMatrixProduct(Span span) {
        String text = span.excerpt();
        return text.length() < 30 && text.matches("[^*]+\\*[^*]+") ? text.replaceFirst("\\s*\\*\\s*", " @ ") : "A @ x";
    }

    static Value elementwise(Span span, String operation, Fn fn, Value a, Value b) {
        requireSameShape(span, operation, List.of(a, b));
        Value result = Value.map(List.of(a, b), fn::of);
        return a.sparse.isEmpty() && b.sparse.isEmpty() ? result : result.withSparse(sparse(fn, a, b));
    }

    /** Sums and multiples of sparse matrices stay sparse. */
    private static List<SparseMatrix.Multiple> sparse(Fn fn, Value a, Value b) {
        if (fn == Fn.MULTIPLY && a.rank() == 0)
            return scaled(b, factor -> a.body().times(factor));
        if ((fn == Fn.MULTIPLY || fn == Fn.DIVIDE) && b.rank() == 0)
            return scaled(a, factor -> fn.of(factor, b.body()));
        if ((fn != Fn.ADD && fn != Fn.SUBTRACT)
                || a.sparse.isEmpty()
                || b.sparse.isEmpty()
                || a.sparse.size() + b.sparse.size() > 64) return List.of();
        List<SparseMatrix.Multiple> sum = new ArrayList<>(a.sparse);
        sum.addAll(scaled(b, factor -> fn == Fn.ADD ? factor : factor.negate()));
        return sum;
    }

    private static List<SparseMatrix.Multiple> scaled(Value value, UnaryOperator<Expr> scale) {
        List<SparseMatrix.Multiple> multiples = new ArrayList<>();
        for (SparseMatrix.Multiple multiple : value.sparse)
            multiples.add(new SparseMatrix.Multiple(scale.apply(multiple.factor()), multiple.matrix()));
        return multiples;
    }

    static Value negate(Value value) {
        return value.map(Expr::negate).withSparse(scaled(value, Expr::negate));
    }

    /** Returns the operand of an operator that has no meaning for more than two axes. */
    static Value flat(Span span, String operator, Value operand) {
        if (operand.rank() <= 2) return operand;
        throw new NadirException(
                span,
                operator + " takes vectors and matrices, not " + operand.describe(),
                "take a slice, as in u[i, :, :]");
    }

    /** A vector is a row or a column as its place demands, so its transpose is itself. */
    static Value transpose(Graph graph, Value value) {
        if (value.rank() < 2) return value;
        List<SparseMatrix.Multiple> multiples = new ArrayList<>();
        for (SparseMatrix.Multiple multiple : value.sparse)
            multiples.add(new SparseMatrix.Multiple(
                    multiple.factor(), multiple.matrix().transposed()));
        return Value.of(graph, new int[] {value.shape[1], value.shape[0]}, at -> value.at(at.get(1), at.get(0)))
                .withSparse(multiples);
    }

    /** Multiplies a run of factors: from the right where it ends in a vector, which avoids products of matrices. */
    static Value product(Graph graph, Span span, List<Value> factors) {
        for (Value factor : factors) flat(span, "'@'", factor);
        int last = factors.size() - 1;
        boolean fromRight = factors.get(last).rank() == 1;
        for (int k = 1; k < last; k++) fromRight &= factors.get(k).rank() == 2;
        Value result = factors.get(fromRight ? last : 0);
        for (int k = 1; k <= last; k++)
            result = fromRight
                    ? product(graph, span, factors.get(last - k), result)
                    : product(graph, span, result, factors.get(k));
        return result;
    }

    private static Value product(Graph graph, Span span, Value left, Value right) {
        if (left.rank() == 0 || right.rank() == 0)
            throw new NadirException(
                    span, "'@' multiplies vectors and matrices, but one side is a number", "use * for that");
        int inner = right.shape[0];
        if (left.shape[left.rank() - 1] != inner) {
            throw new NadirException(
                    span,
                    "'@' cannot multiply " + left.describe() + " by " + right.describe(),
                    "the inner sizes must agree; A' is the transpose");
        }
        if (left.sparse.isEmpty() && !right.sparse.isEmpty())
            return transpose(graph, product(graph, span, transpose(graph, right), transpose(graph, left)));
        Value a = right.rank() == 2 ? left.shared() : left;
        Value b = left.rank() == 2 ? right.shared() : right;
        int[] shape = left.rank() == 2
                ? (right.rank() == 2 ? new int[] {left.shape[0], right.shape[1]} : new int[] {left.shape[0]})
                : right.rank() == 2 ? new int[] {right.shape[1]} : Value.SCALAR;
        return Value.of(graph, shape, at -> {
            UnaryOperator<Expr> column = k -> b.rank() == 2 ? b.at(k, at.get(at.size() - 1)) : b.at(k);
            UnaryOperator<Expr> term = k -> (a.rank() == 2 ? a.at(at.get(0), k) : a.at(k)).times(column.apply(k));
            List<Expr> terms = new ArrayList<>();
            if (!a.sparse.isEmpty()) {
                for (SparseMatrix.Multiple multiple : a.sparse)
                    terms.add(multiple.factor().times(multiple.matrix().rowTimes(at.get(0), column)));
            } else if (a.unrolls() || b.unrolls()) {
                for (int k = 1; k <= inner; k++) terms.add(term.apply(graph.constant(k)));
            } else {
                Index k = graph.index("j", 1, inner);
                terms.add(Reduction.SUM.over(k, term.apply(k)));
            }
            return graph.sum(terms);
        });
    }
}
