package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Sorts expressions by shape: two have the same one where they differ only in numbers and in scalar unknowns. */
final class Shapes {
    /** A larger part that is shared matches only itself, as a loop would compute it again on each trip. */
    private static final int MOST_SHARED_NODES = 200;

    /** The most nodes of any part that matches others: enough for a row of some hundreds of coefficients. */
    private static final int MOST_NODES = 2000;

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
    private final Set<Expr> alone = new HashSet<>();
    private final Predicate<Expr> shared;

    Shapes(Predicate<Expr> shared) {
        this.shared = shared;
    }

    /** Says whether a part is so large that it matches only itself. */
    boolean standsAlone(Expr expr) {
        of(expr);
        return alone.contains(expr);
    }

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
        if (nodes <= (shared.test(expr) ? MOST_SHARED_NODES : MOST_NODES))
            return interned.computeIfAbsent(key, absent -> fresh);
        alone.add(expr);
        return new Shape(1);
    }
}
