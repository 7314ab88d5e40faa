package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Sweep;

/** What computes a {@link MatrixCall}. Any number of threads may share it. */
interface MatrixCode {
    void run(double[][] arguments, double[] out);

    /** The caller holds the graph's lock, on a stack that is deep enough. */
    static MatrixCode of(MatrixCall call) {
        return call.operation() instanceof Sweep sweep
                ? new SweepCode(sweep)
                : (arguments, out) -> call.operation().value(call, arguments, out);
    }
}
