package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Frame;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.graph.Input;
import dev.nadir.data.Columns;
import dev.nadir.objective.Sample;
import dev.nadir.objective.Sketch;

/** A fit on some of its rows, for one thread. */
final class FormulaSample implements Sample {
    private final int size;
    private final Sketch sketch;
    private final SampleCode code;
    private final Data data;

    FormulaSample(SampleCode code, Data data, Sketch sketch) {
        this.code = code;
        this.data = data;
        this.sketch = sketch;
        size = code.size;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Sketch sketch() {
        return sketch;
    }

    @Override
    public Columns columns(int[] positions) {
        return new CompiledColumns(code.program(positions), positions);
    }

    /** The residuals, and after them each chosen column of the Jacobian, one after another in one array. */
    private final class CompiledColumns implements Columns {
        private final int[] positions;
        private final Frame frame;
        private final double work;
        private final double[] values;
        private final double[] pair = new double[2 * size];
        private final double[] axis = new double[code.n];

        CompiledColumns(Program program, int[] positions) {
            this.positions = positions;
            values = new double[(positions.length + 1) * size];
            boolean fused = SampleCode.fuses(positions.length);
            frame = program.frame(data, 1).with(Compiled.DIRECTION, axis).with(Compiled.VECTOR, fused ? values : pair);
            work = program.work() * (fused ? 1 : positions.length);
        }

        @Override
        public double work() {
            return work;
        }

        @Override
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
