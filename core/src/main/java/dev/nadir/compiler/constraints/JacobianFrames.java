package dev.nadir.compiler.constraints;

import dev.nadir.compiler.code.Frame;
import dev.nadir.compiler.graph.Input;
import org.jspecify.annotations.Nullable;

/** One thread's working storage for the Jacobian. */
final class JacobianFrames {
    private final CompiledRows.Structure structure;
    private final double[] constants;
    private final @Nullable Frame direct;
    private final double[] slopes;
    private final RowFrames coloured;
    private final double[] byUnknown;
    private final double[] byRow;

    JacobianFrames(RowData bound, int threads) {
        structure = bound.structure();
        constants = bound.linearEntries(threads);
        slopes = new double[structure.targets().length];
        direct = slopes.length == 0 ? null : structure.direct().program().frame(bound.data, threads);
        coloured = new RowFrames(structure.coloured(), bound.data, threads);
        byUnknown = new double[structure.plan() == null ? 0 : bound.code.n];
        byRow = new double[structure.plan() == null ? 0 : bound.code.m];
    }

    void fill(double[] x, double[] entries) {
        System.arraycopy(constants, 0, entries, 0, constants.length);
        if (direct != null) {
            direct.with(Input.POINT, x).with(RowPrograms.RESULT, slopes).run();
            int[] targets = structure.targets();
            for (int k = 0; k < targets.length; k++) {
                if (targets[k] >= 0) entries[targets[k]] += slopes[k];
            }
        }
        JacobianPlan plan = structure.plan();
        if (plan != null) plan.fill(coloured, x, byUnknown, byRow, entries);
    }
}
