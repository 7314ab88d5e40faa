package dev.nadir.compiler.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.RandomModel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar and vector forms of a loop, at every width and on any number of threads, give the very same bits. */
class SameBitsTest {
    @Property(tries = 40, seed = "5")
    void randomLoopsAtEveryWidth(@ForAll long seed) throws ReflectiveOperationException {
        Compilation code = Compilation.of(new RandomModel(seed, 530).text());
        if (code.program().work() > 3e6) return;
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
                "sum(i = 1..n, log(erfc(3*x[i])) + lgamma(1.5 + x[i] - if(i == 7000, 9, 0)) + tan(x[i])*asin(x[i]/2))",
                "logsumexp(3*x) + norm(x) + sum(i = 1..100, sum(j = 1..600, x[j]*sin(i*j))^2)"
            })
    void largeLoopsAtEveryWidthAndThreadCount(String objective) throws ReflectiveOperationException {
        Compilation code = Compilation.of("param n = 60012 var x[i = 1..n] = sin(i*i) minimize " + objective);
        assertTrue(code.program().kernels.length > 0);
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
        assertFalse(code.program().layout.forks.isEmpty());
        for (int run = 0; run < 100; run++) assertArrayEquals(cold, code.run(2));
    }
}
