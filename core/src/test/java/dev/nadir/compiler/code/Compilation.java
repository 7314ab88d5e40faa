package dev.nadir.compiler.code;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A value and gradient, compiled. */
@SuppressWarnings("ArrayRecordComponent")
record Compilation(Binder binder, Program program, double[] x) {
    static final int GRADIENT = 1;
    private static final int VALUE = 2;

    static Compilation of(String text) {
        Binder binder = new Binder(
                Syntax.statements("test", text), new Inputs(Map.of(), Set.of(), false, null, null, 1), false);
        Expr f = Passes.prepare(Inline.whereCheaper(binder.goals().get(0).objective()));
        List<Write> writes = new ArrayList<>(Reverse.gradient(f, GRADIENT));
        writes.add(Write.scalar(VALUE, 0, f));
        return new Compilation(
                binder,
                new Program(writes),
                binder.unknowns().stream()
                        .flatMapToDouble(unknown -> Arrays.stream(binder.data().of(unknown.start())))
                        .toArray());
    }

    /** Returns the gradient, then the value. */
    double[] run(int threads) {
        double[] result = new double[x.length + 1];
        double[] value = new double[1];
        program.frame(binder.data(), threads)
                .with(Input.POINT, x)
                .with(GRADIENT, result)
                .with(VALUE, value)
                .run();
        result[x.length] = value[0];
        return Arrays.stream(result).map(element -> element + 0.0).toArray();
    }

    void useVectors(int width) throws ReflectiveOperationException {
        for (Kernel kernel : program.kernels) kernel.vectorForm = Warmer.load(kernel, program.layout, width);
    }

    void assertSlopeMatches(double[] result) {
        double[] d = new Random(1).doubles(x.length, -1, 1).toArray();
        double[] values = new double[2];
        for (int side = 0; side < 2; side++) {
            double h = side == 0 ? 1e-6 : -1e-6;
            double[] moved = IntStream.range(0, x.length)
                    .mapToDouble(j -> x[j] + h * d[j])
                    .toArray();
            values[side] = new Compilation(binder, program, moved).run(1)[x.length];
        }
        assertEquals(
                (values[0] - values[1]) / 2e-6,
                IntStream.range(0, x.length).mapToDouble(j -> result[j] * d[j]).sum(),
                1e-7 * Math.abs(values[0]));
    }
}
