package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interval;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves work into tables: what is free of unknowns, to be computed once, and what an outer loop would compute again on
 * each trip. One instance serves the body of one loop.
 */
public final class Hoist extends Rewriter {
    /** The weights from which a table pays: for a constant of one index, and for anything else. */
    private static final float CONSTANT_VECTOR = 8;

    private static final float OTHER = 14;

    private static final int LONG = 32;

    /** The fewest passes over an array that repay a copy of it in a better order. */
    private static final int MANY = 8;

    private final @Nullable Hoist outer;
    private final List<Index> loops;
    private final boolean constants;

    /** How many more elements the tables of this objective may have. All instances share it. */
    private final double[] budget;

    private Hoist(@Nullable Hoist outer, List<Index> loops, boolean constants, double[] budget) {
        this.outer = outer;
        this.loops = loops;
        this.constants = constants;
        this.budget = budget;
    }

    static Expr of(Expr f) {
        return inside(List.of(), f, true);
    }

    /** Where {@code constants} is false, the expression is itself computed once, and only repeats are worth a table. */
    public static Expr inside(List<Index> loops, Expr expr, boolean constants) {
        double[] budget = {mostElements()};
        return new Hoist(null, List.of(), constants, budget).enter(loops).rewrite(expr);
    }

    /** Returns how many elements may be spent on saving time. */
    static double mostElements() {
        return Math.min(5e7, Runtime.getRuntime().maxMemory() / 64.0);
    }

    private Hoist enter(List<Index> indices) {
        Hoist inner = this;
        for (Index index : indices) {
            List<Index> all = new ArrayList<>(inner.loops);
            all.add(index);
            inner = new Hoist(inner, all, constants, budget);
        }
        return inner;
    }

    private Hoist top() {
        return outer == null ? this : outer.top();
    }

    @Override
    protected Expr visit(Expr expr) {
        if (expr instanceof Index) return expr;
        if (outer != null && !expr.dependsOn(loops.get(loops.size() - 1))) return outer.rewrite(expr);
        if (expr instanceof Table table)
            return expr.graph()
                    .table(null, table.indices(), enter(table.indices()).rewrite(table.body()));
        Expr stored = !(expr instanceof Array) && pays(expr) ? tabulate(expr) : null;
        if (stored != null) return stored;
        if (!(expr instanceof Reduce loop)) return rebuild(expr);
        Hoist body = enter(List.of(loop.index()));
        // The derivative of an extreme looks at each term again, and must see the very same bits.
        boolean extreme = (loop.kind() == Reduction.MAX || loop.kind() == Reduction.MIN)
                && loop.active()
                && !loop.term().is(Fn.HOLD)
                && loop.term().hasLoop()
                && loop.term().dependsOn(loop.index());
        Expr term = extreme ? body.tabulate(loop.term()) : null;
        return loop.kind().over(loop.index(), term != null ? term : body.rewrite(loop.term()));
    }

    private boolean pays(Expr expr) {
        boolean repeated = expr.free().size() < loops.size();
        if (repeated && constants && expr instanceof Read read && (skips(read) || isTall(read))) return true;
        if (!expr.constant() || !constants) return repeated && expr.weight() >= OTHER && !isCondition(expr);
        if (expr instanceof Read read && read.array().rank() == 2 && Planner.wide(read) && loops.size() == 2) {
            // A matrix that is read down its columns is stored once more, transposed.
            Index inner = loops.get(1);
            if (read.arg(1).dependsOn(inner) && !read.arg(2).dependsOn(inner) && !repeated) return true;
        }
        return Affine.of(expr) == null && expr.weight() >= (expr.free().size() <= 1 ? CONSTANT_VECTOR : OTHER);
    }

    /** Says whether a long inner loop, run many times, reads elements that lie apart and could be put side by side. */
    private boolean skips(Read read) {
        Index inner = loops.get(loops.size() - 1);
        Address address = Address.of(read.array(), read.subscripts());
        Affine position = address.affine();
        return address.safe()
                && position != null
                && position.factor(inner) > 1
                && inner.trips() >= LONG
                && passes(read) >= MANY;
    }

    /** Says whether a tall and narrow unknown is read many times. A table of it is stored by columns, which fill the lanes. */
    private boolean isTall(Read read) {
        return read.array() instanceof Input
                && read.active()
                && read.arity() == 3
                && read.arg(1) instanceof Index row
                && read.arg(2) instanceof Index column
                && loops.indexOf(row) < loops.indexOf(column)
                && Orientation.isTall(row.trips(), column.trips())
                && passes(read) >= MANY;
    }

    private double passes(Read read) {
        double passes = 1;
        for (Index index : loops) passes *= read.dependsOn(index) ? 1 : index.trips();
        return passes;
    }

    static boolean isCondition(Expr expr) {
        return expr instanceof Call call
                && (call.fn().compares() || call.is(Fn.AND) || call.is(Fn.OR) || call.is(Fn.NOT));
    }

    /** Returns a read of a new table over the box that holds the indices' values, or null where that is too large. */
    private @Nullable Expr tabulate(Expr expr) {
        Graph graph = expr.graph();
        List<Index> own = new ArrayList<>();
        List<Index> box = new ArrayList<>();
        List<Expr> subscripts = new ArrayList<>();
        double trips = 1;
        double size = 1;
        for (Index index : loops) {
            trips *= index.trips();
            if (!expr.dependsOn(index)) continue;
            Interval range = Interval.of(index);
            double extent = range.greatest() - range.least() + 1;
            if (!(extent >= 1 && extent <= budget[0])) return null;
            size *= extent;
            own.add(index);
            box.add(graph.index(index.name(), range.least(), range.greatest()));
            subscripts.add(index.minus(range.least() - 1));
        }
        if (size > budget[0] || size > 8 * trips) return null;
        budget[0] -= size;
        Expr body = expr.substitute(own, box);
        return graph.table(null, box, expr.constant() ? body : top().enter(box).rewrite(body))
                .at(subscripts);
    }
}
