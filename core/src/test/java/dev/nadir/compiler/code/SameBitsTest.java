package dev.nadir.compiler.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.RandomModel;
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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar and vector forms of a loop, at every width and on any number of threads, give the very same bits. */
class SameBitsTest {
    private static final int GRADIENT = 1;
    private static final int VALUE = 2;

    /** A value and gradient, compiled. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Compilation(Binder binder, Program program, double[] x) {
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
                            .flatMapToDouble(
                                    unknown -> Arrays.stream(binder.data().of(unknown.start())))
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
                    IntStream.range(0, x.length)
                            .mapToDouble(j -> result[j] * d[j])
                            .sum(),
                    1e-7 * Math.abs(values[0]));
        }
    }

    @Property(tries = 40, seed = "5")
    void randomLoopsAtEveryWidth(@ForAll long seed) throws ReflectiveOperationException {
        Compilation code = Compilation.of(new RandomModel(seed, 530).text());
        if (code.program.work() > 3e6) return;
        double[] scalar = code.run(1);
        code.useVectors(2 << Math.floorMod(seed, 3));
        assertArrayEquals(scalar, code.run(2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(i = 1..n-1, exp(x[i+1] - x[i]^2) + x[i]*i/n)",
                "sum(i = 1..n/2, (x[2*i] - x[2*i - 1]^2)^2 + log(2 + x[2*i]))",
                "sum(i = 1..n/2 - 1, sqrt(1 + (x[2*i] - x[2*i - 1]*x[2*i + 1] + x[2*i + 2])^2)/(2 + x[2*i]))",
                "sum(i = 1..n/3, sqrt(3 + x[3*i] - x[3*i - 2]^2)*x[3*i - 1]) + sum(i = 1..n/4, exp(x[4*i - 2]))",
                "sum(i = 1..n, softplus(x[i] - if(i > 2, x[i-2], 0)) + sin(x[i]))",
                "sum(i = 2..400, j = 1..i-1, sqrt(1 + (x[i] - x[j])^2))",
                "sum(i = 1..n, sigmoid(x[mod(7*i, 50) + 1]*x[i]))",
                "sum(i = 1..n, cos(x[i] + if(mod(i, 5000) == 0, 1e7, 0)) + tanh(2*x[i])*atan(3*x[i]))",
                "sum(i = 1..n-1, if(x[i] > -0.999, (2*x[i] + 1.998)^(2.5 + x[i+1]), 0))",
                "logsumexp(3*x) + norm(x) + sum(i = 1..100, sum(j = 1..600, x[j]*sin(i*j))^2)"
            })
    void largeLoopsAtEveryWidthAndThreadCount(String objective) throws ReflectiveOperationException {
        Compilation code = Compilation.of("param n = 60012 var x[i = 1..n] = sin(i*i) minimize " + objective);
        assertTrue(code.program.kernels.length > 0);
        double[] scalar = code.run(1);
        code.assertSlopeMatches(scalar);
        for (int threads : new int[] {2, 3, 7}) assertArrayEquals(scalar, code.run(threads));
        for (int width : new int[] {2, 4, 8}) {
            code.useVectors(width);
            assertArrayEquals(scalar, code.run(2));
        }
    }

    @Test
    void aLoopGivesTheSameBitsWhileItIsWarmedOnTheSide() {
        Compilation code = Compilation.of("var x[i = 1..200000] = sin(i) minimize sum(exp(x)*x)");
        double[] cold = code.run(2);
        assertFalse(code.program.layout.forks.isEmpty());
        for (int run = 0; run < 100; run++) assertArrayEquals(cold, code.run(2));
    }
}
