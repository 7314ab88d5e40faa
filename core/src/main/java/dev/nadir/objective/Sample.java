package dev.nadir.objective;

import dev.nadir.compile.Data;
import dev.nadir.compile.Frame;
import dev.nadir.compile.Program;
import dev.nadir.expr.Input;
import dev.nadir.guess.Sketch;

/** A fit on some of its rows, for one thread. */
public final class Sample {
    public final int size;
    public final Sketch sketch;
    private final SampleCode code;
    private final Data data;

    Sample(SampleCode code, Data data, Sketch sketch) {
        this.code = code;
        this.data = data;
        this.sketch = sketch;
        size = code.size;
    }

    /** Returns the means to compute the weighted residuals with their derivatives by these parameters. */
    public Columns columns(int[] positions) {
        return new Columns(code.program(positions), positions);
    }

    /** The residuals, and after them each chosen column of the Jacobian, one after another in one array. */
    public final class Columns {
        private final int[] positions;
        private final Frame frame;
        private final double work;
        private final double[] values;
        private final double[] pair = new double[2 * size];
        private final double[] axis = new double[code.n];

        private Columns(Program program, int[] positions) {
            this.positions = positions;
            values = new double[(positions.length + 1) * size];
            boolean fused = SampleCode.fuses(positions.length);
            frame = program.frame(data, 1).with(Compiled.DIRECTION, axis).with(Compiled.VECTOR, fused ? values : pair);
            work = program.work() * (fused ? 1 : positions.length);
        }

        /** Returns about how many arithmetic steps {@link #at} takes. */
        public double work() {
            return work;
        }

        /** Returns the same array each time. The caller may overwrite it. */
        public double[] at(double[] x) {
            frame.with(Input.POINT, x);
            if (SampleCode.fuses(positions.length)) {
                frame.run();
                return values;
            }
            for (int k = 0; k < positions.length; k++) {
                axis[positions[k]] = 1;
                frame.run();
                axis[positions[k]] = 0;
                System.arraycopy(pair, size, values, (k + 1) * size, size);
            }
            System.arraycopy(pair, 0, values, 0, size);
            return values;
        }
    }
}
