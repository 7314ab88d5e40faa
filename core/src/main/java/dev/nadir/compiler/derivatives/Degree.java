package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import java.util.HashMap;
import java.util.Map;

/** Proves that an expression is a polynomial in the unknowns, of degree 0, 1 or 2. */
public final class Degree {
    /** Stands for every higher degree, and for what is no polynomial. */
    private static final int HIGHER = 3;

    private final Map<Expr, Integer> known = new HashMap<>();

    public int of(Expr expr) {
        if (!expr.active()) return 0;
        Integer degree = known.get(expr);
        if (degree == null) {
            degree = Math.min(HIGHER, find(expr));
            known.put(expr, degree);
        }
        return degree;
    }

    private int find(Expr expr) {
        if (expr instanceof Input) return 1;
        if (expr instanceof Read || expr instanceof Table) return of(expr.arg(0));
        if (expr instanceof Reduce loop) return loop.kind() == Reduction.SUM ? of(loop.term()) : HIGHER;
        if (expr instanceof MatrixCall matrix && matrix.operation().linear(matrix))
            return matrix.arguments().stream().mapToInt(this::of).max().orElse(0);
        if (!(expr instanceof Call call)) return HIGHER;
        Expr first = call.arg(0);
        Expr last = call.arg(call.arity() - 1);
        return switch (call.fn()) {
            case ADD, SUBTRACT, NEGATE -> Math.max(of(first), of(last));
            case MULTIPLY -> of(first) + of(last);
            case DIVIDE -> last.active() ? HIGHER : of(first);
            case POWER -> last.is(2) ? 2 * of(first) : HIGHER;
            case IF -> first.active() ? HIGHER : Math.max(of(call.arg(1)), of(last));
            default -> HIGHER;
        };
    }
}
