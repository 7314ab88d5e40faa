package dev.nadir.compiler.constraints;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Frame;
import dev.nadir.compiler.constraints.RowPrograms.Part;
import dev.nadir.compiler.graph.Input;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's working storage for some {@link RowPrograms}. Elements of other rows are left as they are. */
final class RowFrames {
    private final RowPrograms programs;
    private final Data data;
    private final int threads;
    private final @Nullable Frame[] frames = new Frame[Part.values().length];

    RowFrames(RowPrograms programs, Data data, int threads) {
        this.programs = programs;
        this.data = data;
        this.threads = threads;
    }

    private Frame frame(Part part, double[] x, double[] out) {
        Frame frame = frames[part.ordinal()];
        if (frame == null) {
            frame = programs.program(part).frame(data, threads);
            frames[part.ordinal()] = frame;
        }
        return frame.with(Input.POINT, x).with(RowPrograms.RESULT, out);
    }

    void values(double[] x, double[] c) {
        if (!programs.rows.isEmpty()) frame(Part.VALUES, x, c).run();
    }

    void rounding(double[] x, double[] bounds) {
        if (!programs.rows.isEmpty()) frame(Part.ROUNDING, x, bounds).run();
    }

    void times(double[] x, double[] v, double[] out) {
        frame(Part.TANGENT, x, out).with(RowPrograms.DIRECTION, v).run();
    }

    void transposeTimes(double[] x, double[] y, double[] out) {
        Arrays.fill(out, 0);
        if (!programs.rows.isEmpty())
            frame(Part.ADJOINT, x, out).with(RowPrograms.WEIGHTS, y).run();
    }

    void hessianTimes(double[] x, double[] y, double[] v, double[] out) {
        Arrays.fill(out, 0);
        if (programs.rows.isEmpty()) return;
        frame(Part.CURVATURE, x, out)
                .with(RowPrograms.WEIGHTS, y)
                .with(RowPrograms.DIRECTION, v)
                .run();
    }
}
