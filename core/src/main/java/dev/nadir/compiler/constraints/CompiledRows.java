package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.BoundConstraint;
import dev.nadir.compiler.binding.Limited;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.derivatives.Degree;
import dev.nadir.compiler.derivatives.Dependence;
import dev.nadir.compiler.derivatives.HessianPattern;
import dev.nadir.compiler.derivatives.Kinks;
import dev.nadir.compiler.derivatives.Slopes;
import dev.nadir.compiler.formula.DataMemo;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a problem with their programs and patterns, each made when first needed. It holds no values of params, and
 * any number of threads and runs may share it.
 */
public final class CompiledRows {
    final int n;
    final int m;
    final List<BoundConstraint> written;

    /** Rows that follow the written ones, and belong to none of them. */
    final List<Limited> added;

    /** All rows, as they were bound. */
    final List<RowLoop> original = new ArrayList<>();

    final GraphLock lock;
    final RowPrograms all;
    final RowPrograms curved;

    /** The sides to show that are not rows themselves. */
    final RowPrograms shown;

    final boolean[] isLinear;
    final Smoothness smoothness;

    /** The added rows that are cones. Their form does not show that they are convex, nor that their apex is dealt with. */
    final BitSet cones;

    private final List<RowLoop> straight = new ArrayList<>();
    private final DataMemo<Structure> structure = new DataMemo<>();
    private final DataMemo<Optional<HessianColouring>> colouring = new DataMemo<>();

    private @Nullable DirectJacobian direct;
    private @Nullable RowPrograms coloured;
    private @Nullable LinearRows linear;

    /**
     * The Jacobian's pattern, and how to fill it in the rows that are not linear.
     *
     * @param targets the entry of each slope that {@code direct} stores
     * @param plan for the {@code coloured} rows, where there are any
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Structure(
            RowPattern pattern,
            DirectJacobian direct,
            int[] targets,
            RowPrograms coloured,
            @Nullable JacobianPlan plan) {}

    /** The caller holds the graph's lock, on a deep stack. */
    public CompiledRows(Graph graph, int n, List<BoundConstraint> written, List<Limited> added, BitSet cones) {
        this.cones = cones;
        this.n = n;
        this.written = written;
        this.added = added;
        List<RowLoop> others = new ArrayList<>();
        for (BoundConstraint constraint : written) {
            for (Limited part : constraint.limited()) original.add(part.rows());
            if (showsItsRows(constraint)) continue;
            for (RowLoop side : constraint.shown()) others.add(side.with(Passes.withLoops(side.body())));
        }
        for (Limited part : added) original.add(part.rows());
        RowLoop last = original.isEmpty() ? null : original.get(original.size() - 1);
        m = last == null ? 0 : last.first() + last.trips();
        isLinear = new boolean[m];
        lock = new GraphLock(graph, Math.max(depth(original), depthOf(written)));
        List<RowLoop> rows = new ArrayList<>();
        List<RowLoop> bent = new ArrayList<>();
        Degree degree = new Degree();
        Smoothness roughest = Smoothness.SMOOTH;
        for (RowLoop bound : original) {
            RowLoop loop = bound.with(Passes.withLoops(bound.body()));
            boolean affine = degree.of(loop.body()) <= 1;
            rows.add(loop);
            (affine ? straight : bent).add(loop);
            Arrays.fill(isLinear, loop.first(), loop.first() + loop.trips(), affine);
            Smoothness own = affine || cones.get(loop.first()) ? Smoothness.SMOOTH : Kinks.of(loop.body());
            if (own.compareTo(roughest) > 0) roughest = own;
        }
        smoothness = roughest;
        all = new RowPrograms(rows, lock);
        curved = straight.isEmpty() ? all : new RowPrograms(bent, lock);
        shown = new RowPrograms(others, lock);
    }

    /** Returns the depth of the deepest formula in some constraints. */
    public static int depthOf(List<BoundConstraint> constraints) {
        int depth = 0;
        for (BoundConstraint constraint : constraints) {
            for (Limited part : constraint.limited()) {
                depth = Math.max(
                        depth, Math.max(part.lower().depth(), part.upper().depth()));
                depth = Math.max(depth, part.rows().body().depth());
            }
        }
        return depth;
    }

    private static int depth(List<RowLoop> rows) {
        int depth = 0;
        for (RowLoop loop : rows) depth = Math.max(depth, loop.body().depth());
        return depth;
    }

    static boolean showsItsRows(BoundConstraint constraint) {
        for (int k = 0; k < constraint.shown().size(); k++) {
            if (!constraint
                    .shown()
                    .get(k)
                    .body()
                    .equals(constraint.limited().get(k).rows().body())) return false;
        }
        return true;
    }

    Structure structure(Data data) {
        return lock.run(() -> structure.get(data, constants -> {
            if (direct == null || coloured == null) {
                direct = new DirectJacobian(curved.rows, n, lock, data);
                coloured = direct.rows.isEmpty() ? curved : new RowPrograms(direct.others, lock);
            }
            RowPattern pattern = new Dependence(n, constants).of(all.rows);
            return new Structure(
                    pattern,
                    direct,
                    direct.targets(new Slopes.Placer(pattern, n, constants)),
                    coloured,
                    coloured.rows.isEmpty() ? null : new JacobianPlan(pattern, n, coloured.rows));
        }));
    }

    LinearRows linear() {
        return lock.run(() -> {
            if (linear == null) linear = new LinearRows(straight, n, lock);
            return linear;
        });
    }

    @Nullable
    HessianColouring colouring(Data data) {
        List<Expr> bodies = new ArrayList<>();
        for (RowLoop loop : curved.rows) bodies.add(loop.body());
        return lock.run(() -> colouring.get(
                        data,
                        constants -> Optional.ofNullable(new HessianPattern(bodies, new Dependence(n, constants))
                                .colouring(HessianColouring.MOST_ENTRIES))))
                .orElse(null);
    }
}
