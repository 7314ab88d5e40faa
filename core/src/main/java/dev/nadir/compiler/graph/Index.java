package dev.nadir.compiler.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A loop's index with its range, both ends included. The ends may depend on outer indices. */
public final class Index extends Expr {
    /** The guess for a range whose ends are read from data. */
    static final double UNKNOWN_TRIPS = 8;

    private final String name;
    private final Expr from;
    private final Expr to;
    private final double trips;
    private final double middle;

    Index(Graph graph, String name, Expr from, Expr to, double guessedTrips) {
        super(graph);
        this.name = name;
        this.from = from;
        this.to = to;
        free = new Index[] {this};
        Map<Expr, Double> seen = new HashMap<>();
        double first = typical(from, seen);
        double last = typical(to, seen);
        trips = Double.isNaN(last - first)
                ? guessedTrips
                : Math.max(last - first + 1, from.closed() && to.closed() ? 0 : 1);
        middle = Math.floor((first + last) / 2);
    }

    public String name() {
        return name;
    }

    public Expr from() {
        return from;
    }

    public Expr to() {
        return to;
    }

    /** Returns the number of trips: exact for fixed ends, else as in the middle of the outer loops. */
    public double trips() {
        return trips;
    }

    /** Says whether both ends are numbers. */
    public boolean fixed() {
        return from instanceof Const && to instanceof Const;
    }

    /** Returns the condition that the loop runs at all. */
    public Expr runs() {
        return from.atMost(to);
    }

    private static double typical(Expr expr, Map<Expr, Double> seen) {
        if (expr instanceof Index index) return index.middle;
        if (!(expr instanceof Call call)) return expr.number();
        Double known = seen.get(expr);
        if (known != null) return known;
        double[] values = new double[call.arity()];
        for (int k = 0; k < values.length; k++) values[k] = typical(call.arg(k), seen);
        double value = call.fn().apply(values);
        seen.put(expr, value);
        return value;
    }

    static Index[] union(Index[] a, Index[] b) {
        if (a == b || b.length == 0) return a;
        if (a.length == 0) return b;
        Index[] merged = new Index[a.length + b.length];
        int count = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; ) {
            int order = i == a.length ? 1 : j == b.length ? -1 : Integer.compare(a[i].id(), b[j].id());
            merged[count++] = order <= 0 ? a[i] : b[j];
            if (order <= 0) i++;
            if (order >= 0) j++;
        }
        return count == a.length ? a : count == b.length ? b : Arrays.copyOf(merged, count);
    }

    /** Returns the indices of the expressions and those on which their ranges depend, outermost first. */
    public static List<Index> enclosing(List<Expr> exprs) {
        Index[] all = CLOSED;
        for (Expr expr : exprs) all = union(all, expr.free);
        for (int size = -1; size != all.length; ) {
            size = all.length;
            for (Index index : all) all = union(all, union(index.from.free, index.to.free));
        }
        return Arrays.asList(all);
    }
}
