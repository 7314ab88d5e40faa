package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Lists the nodes of a graph. */
public final class Walk {
    private Walk() {}

    /** Returns each node at or beneath the roots once, arguments first, leaving out what {@code enters} refuses. */
    public static List<Expr> beneath(List<? extends Expr> roots, Predicate<Expr> enters) {
        Set<Expr> seen = new HashSet<>();
        List<Expr> order = new ArrayList<>();
        for (Expr root : roots) visit(root, enters, seen, order);
        // Only a finished walk may be cancelled, as the predicate may be recording what it has seen.
        if (!order.isEmpty()) order.get(0).graph.tick(order.size());
        return order;
    }

    /** Returns each node that depends on an unknown, arguments first. */
    public static List<Expr> active(Expr root) {
        return beneath(List.of(root), Expr::active);
    }

    /** Returns about how many arithmetic steps one evaluation takes, with each node outside the loops it is free of. */
    public static double work(Expr root) {
        double work = 0;
        for (Expr node : beneath(List.of(root), expr -> !(expr instanceof Array && expr.constant()))) {
            double steps = node instanceof Call call ? call.fn().cost() : node instanceof Read ? 1 : 0;
            if (node instanceof Reduce reduce) steps = reduce.index().trips();
            if (node instanceof Table table) steps = table.size();
            if (node instanceof MatrixCall call) steps = call.cost();
            for (Index index : Index.enclosing(List.of(node))) steps *= index.trips();
            work += steps;
        }
        return work;
    }

    private static void visit(Expr node, Predicate<Expr> enters, Set<Expr> seen, List<Expr> order) {
        if (!enters.test(node) || !seen.add(node)) return;
        for (Expr arg : node.args) visit(arg, enters, seen, order);
        order.add(node);
    }
}
