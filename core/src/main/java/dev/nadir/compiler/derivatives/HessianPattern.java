package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries that the Hessian of any weighted sum of some expressions can have: the pairs of unknowns that meet
 * in one nonlinear operation. The caller holds the graph's lock, on a deep stack.
 */
public final class HessianPattern {
    /** Pairs, repeats included, that take about half a second to list and sort. */
    private static final double MOST_PAIRS = 4e7;

    /** The most nodes visited before every branch counts as taken. */
    private static final int MOST_GUARDED = 100_000;

    /** Wherever the guard holds, each unknown read on the left meets each read on the right. */
    private record Meeting(Expr guard, Expr left, Expr right) {}

    private final Dependence dependence;
    private final Degree degree = new Degree();
    private final Set<List<Expr>> seen = new HashSet<>();
    private final Set<Meeting> meetings = new LinkedHashSet<>();
    private final Positions rows = new Positions();
    private final Positions columns = new Positions();

    /** The free indices of the expressions run over their whole ranges. */
    public HessianPattern(List<Expr> exprs, Dependence dependence) {
        this.dependence = dependence;
        for (Expr expr : exprs) collect(expr, expr.of(1));
    }

    private void collect(Expr expr, Expr condition) {
        Expr guard = seen.size() < MOST_GUARDED ? condition : expr.of(1);
        if (degree.of(expr) <= 1 || condition.is(0) || !seen.add(List.of(expr, guard))) return;
        if (expr instanceof Read || expr instanceof Table) {
            collect(expr.arg(0), expr.of(1));
        } else if (expr instanceof MatrixCall call) {
            if (!call.operation().linear(call)) meet(guard, call, call);
            else for (Expr argument : call.args()) collect(argument, guard);
        } else if (expr instanceof Reduce loop) {
            if (!piecewiseLinear(loop.kind().step())) meet(guard, loop, loop);
            else collect(Dependence.termOf(loop, guard.dependsOn(loop.index())), guard);
        } else {
            collectCall((Call) expr, guard);
        }
    }

    private void collectCall(Call call, Expr guard) {
        Expr a = call.arg(0);
        Expr b = call.arg(call.arity() - 1);
        if (call.is(Fn.IF)) {
            collect(call.arg(1), a.constant() ? guard.and(a) : guard);
            collect(b, a.constant() ? guard.and(a.not()) : guard);
        } else if (call.is(Fn.MULTIPLY)) {
            meet(guard, a, b);
            collect(a, guard.and(Dependence.passes(b)));
            collect(b, guard.and(Dependence.passes(a)));
        } else if (call.is(Fn.DIVIDE)) {
            meet(guard, a, b);
            meet(guard, b, b);
            collect(a, guard);
        } else if (piecewiseLinear(call.fn())) {
            for (Expr arg : call.args()) collect(arg, guard);
        } else {
            meet(guard, call, call);
        }
    }

    private static boolean piecewiseLinear(Fn fn) {
        return fn == Fn.ADD || fn == Fn.SUBTRACT || fn == Fn.NEGATE || fn == Fn.ABS || fn == Fn.MAX || fn == Fn.MIN;
    }

    private void meet(Expr guard, Expr left, Expr right) {
        if (left.active() && right.active()) meetings.add(new Meeting(guard, left, right));
    }

    /** Returns the entries with their colouring, or null if there are more than {@code mostEntries}. */
    public @Nullable HessianColouring colouring(double mostEntries) {
        int n = dependence.n;
        // Listing pairs is worth some tens of steps for each entry that it may save.
        double budget = Math.min(Math.min(MOST_PAIRS, Runtime.getRuntime().maxMemory() / 80.0), 1e4 + 20.0 * n * n);
        boolean listed = true;
        long before = dependence.steps();
        for (Meeting meeting : meetings) listed = listed && list(meeting, budget, before + 2 * budget);
        if (listed) {
            RowPattern pattern = Positions.symmetric(n, rows, columns);
            return pattern.entries() / 2.0 > mostEntries ? null : HessianColouring.of(pattern);
        }
        List<Expr> sides = new ArrayList<>();
        for (Meeting meeting : meetings) sides.addAll(List.of(meeting.left, meeting.right));
        int[] members = dependence.all(sides);
        double entries = members.length * (members.length + 1.0) / 2;
        return entries > mostEntries || !Heap.fits(8 * entries) ? null : HessianColouring.full(n, members);
    }

    /** Adds the pairs of a meeting, and says whether the budgets were enough. */
    private boolean list(Meeting meeting, double mostPairs, double lastStep) {
        List<Index> loops = Index.enclosing(List.of(meeting.guard, meeting.left, meeting.right));
        boolean clique = meeting.left.equals(meeting.right);
        Dependence.Reads leftReads = dependence.new Reads(List.of(meeting.left), loops);
        Dependence.Reads rightReads = clique ? leftReads : dependence.new Reads(List.of(meeting.right), loops);
        Trips.Formula guard = dependence.trips.formula(meeting.guard);
        Trips.Nest nest = dependence.trips.new Nest(loops);
        Positions left = new Positions();
        Positions right = clique ? left : new Positions();
        long trips = 0;
        for (boolean more = nest.start(); more; more = nest.next()) {
            if (++trips % 4096 == 0) Cancellation.check();
            if (guard.value() == 0) continue;
            boolean changed = left.become(leftReads.gather());
            changed |= !clique && right.become(rightReads.gather());
            if (dependence.steps() > lastStep) return false;
            if (!changed) continue;
            if (rows.size + (double) left.size * right.size / (clique ? 2 : 1) > mostPairs) return false;
            addPairs(left, right, clique);
        }
        return true;
    }

    private void addPairs(Positions left, Positions right, boolean clique) {
        for (int a = 0; a < left.size; a++) {
            for (int b = clique ? a : 0; b < right.size; b++) {
                rows.add(left.at[a]);
                columns.add(right.at[b]);
            }
        }
    }
}
