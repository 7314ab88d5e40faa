package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.loops.Planner;
import dev.nadir.compiler.loops.Step;
import dev.nadir.compiler.loops.Stretch;
import java.util.ArrayList;
import java.util.List;

/** The loops of a {@link Sweep} as a program of their own, which neither vector lanes nor threads reorder. */
final class SweepCode implements MatrixCode {
    private final Sweep sweep;
    private final Program program;

    SweepCode(Sweep sweep) {
        this.sweep = sweep;
        List<Step> steps = new ArrayList<>();
        for (Stretch stretch : Stretch.of(sweep.loops(), sweep.lowered()))
            steps.addAll(Planner.inOrder(stretch.loops(), stretch.stores()));
        program = Program.inOrder(steps);
    }

    @Override
    public void run(double[][] arguments, double[] out) {
        program.frame(formal -> formal.equals(sweep.result())
                        ? out
                        : arguments[sweep.formals().indexOf(formal)])
                .run();
    }
}
