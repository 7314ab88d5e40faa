package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.loops.Planner;

/** The loops of a {@link Sweep} as a program of their own, which neither vector lanes nor threads reorder. */
final class SweepCode implements MatrixCode {
    private final Sweep sweep;
    private final Program program;

    SweepCode(Sweep sweep) {
        this.sweep = sweep;
        program = Program.inOrder(Planner.inOrder(sweep.loops(), sweep.lowered()));
    }

    @Override
    public void run(double[][] arguments, double[] out) {
        program.frame(formal -> formal.equals(sweep.result())
                        ? out
                        : arguments[sweep.formals().indexOf(formal)])
                .run();
    }
}
