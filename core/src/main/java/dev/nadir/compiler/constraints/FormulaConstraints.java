package dev.nadir.compiler.constraints;

import dev.nadir.compiler.formula.FormulaObjective;
import dev.nadir.compiler.formula.Inspection;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run's working storage for compiled rows, and their way behind the door. */
final class FormulaConstraints implements Constraints {
    private final RowData bound;
    private final CompiledRows code;
    private final int threads;
    private final RowFrames all;
    private final RowFrames curved;
    private @Nullable JacobianFrames jacobian;
    private @Nullable List<WrittenConstraint> written;

    FormulaConstraints(RowData bound, int threads) {
        this.bound = bound;
        this.threads = threads;
        code = bound.code;
        all = new RowFrames(code.all, bound.data, threads);
        curved = code.curved.equals(code.all) ? all : new RowFrames(code.curved, bound.data, threads);
    }

    @Override
    public int size() {
        return code.m;
    }

    @Override
    public Box limits() {
        return new Box(bound.limits.lower().clone(), bound.limits.upper().clone());
    }

    @Override
    public void values(double[] x, double[] c) {
        all.values(x, c);
    }

    @Override
    public void rounding(double[] x, double[] bounds) {
        all.rounding(x, bounds);
    }

    @Override
    public RowPattern pattern() {
        return bound.structure().pattern();
    }

    @Override
    public void jacobian(double[] x, double[] entries) {
        if (jacobian == null) jacobian = new JacobianFrames(bound, threads);
        jacobian.fill(x, entries);
    }

    @Override
    public void transposeTimes(double[] x, double[] y, double[] out) {
        all.transposeTimes(x, y, out);
    }

    @Override
    public void hessianTimes(double[] x, double[] y, double[] v, double[] out) {
        curved.hessianTimes(x, y, v, out);
    }

    @Override
    public @Nullable HessianColouring hessianColouring() {
        return code.colouring(bound.data);
    }

    @Override
    public boolean linear(int row) {
        return code.isLinear[row];
    }

    @Override
    public boolean isCone(int row) {
        return code.cones.get(row);
    }

    @Override
    public boolean convex() {
        return bound.convex();
    }

    @Override
    public Smoothness smoothness() {
        return code.smoothness;
    }

    @Override
    public double cost() {
        return FormulaObjective.nanoseconds(
                code.m == 0 ? 0 : code.all.program(RowPrograms.Part.VALUES).work());
    }

    @Override
    public Optional<String> blame(double[] x) {
        int row = faultyRow(x);
        for (RowLoop loop : code.original) {
            if (row < loop.first() || row >= loop.first() + loop.trips()) continue;
            Optional<String> part =
                    code.lock.run(() -> new Inspection(loop.at(row - loop.first()), bound.data, x).blame());
            return Optional.of("in " + label(row) + ", " + part.orElse("the value or a slope is not finite"));
        }
        return Optional.empty();
    }

    /** Returns the first row that is not finite, or else the first whose gradient is not; or −1. */
    private int faultyRow(double[] x) {
        double[] c = new double[code.m];
        values(x, c);
        for (int row = 0; row < c.length; row++) {
            if (!Double.isFinite(c[row])) return row;
        }
        int[] starts = pattern().starts();
        double[] entries = new double[pattern().entries()];
        jacobian(x, entries);
        for (int row = 0; row < c.length; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                if (!Double.isFinite(entries[k])) return row;
            }
        }
        return -1;
    }

    @Override
    public List<WrittenConstraint> written() {
        if (written == null) written = new ShownSides(code, bound.data).written();
        return written;
    }

    @Override
    public Constraints copy(int otherThreads) {
        return new FormulaConstraints(bound, otherThreads);
    }
}
