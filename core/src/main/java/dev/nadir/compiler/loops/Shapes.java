package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sorts expressions by shape: two have the same one where they differ only in numbers and in scalar unknowns. */
final class Shapes {
    /** A larger part matches only itself. It is probably shared, and a loop would compute it again on each trip. */
    private static final int MOST_NODES = 200;

    /** Equal shapes are the same object. */
    static final class Shape {
        private final int nodes;

        private Shape(int nodes) {
            this.nodes = nodes;
        }
    }

    private final Shape number = new Shape(1);
    private final Shape scalarUnknown = new Shape(1);
    private final Map<Expr, Shape> known = new HashMap<>();
    private final Map<List<Object>, Shape> interned = new HashMap<>();

    static boolean isScalarUnknown(Expr expr) {
        return expr instanceof Read read && read.array() instanceof Input && read.active() && read.arity() == 1;
    }

    Shape of(Expr expr) {
        if (expr instanceof Const) return number;
        if (isScalarUnknown(expr)) return scalarUnknown;
        Shape shape = known.get(expr);
        if (shape == null) {
            expr.graph().tick(1);
            shape = compound(expr);
            known.put(expr, shape);
        }
        return shape;
    }

    private Shape compound(Expr expr) {
        if (!(expr instanceof Call || expr instanceof Read)) return new Shape(1);
        List<Object> key = new ArrayList<>(expr.arity() + 1);
        if (expr instanceof Call call) key.add(call.fn());
        int nodes = 1;
        for (int k = 0; k < expr.arity(); k++) {
            Shape part = of(expr.arg(k));
            // An exponent decides the degree and the code, and an order the derivative.
            boolean exact = (expr.is(Fn.POWER) && k == 1) || (expr.is(Fn.POLYGAMMA) && k == 0);
            key.add(exact && expr.arg(k) instanceof Const ? expr.arg(k) : part);
            nodes += part.nodes;
        }
        Shape fresh = new Shape(nodes);
        return nodes > MOST_NODES ? new Shape(1) : interned.computeIfAbsent(key, absent -> fresh);
    }
}
