package dev.nadir.compiler.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Nadir;
import dev.nadir.compiler.graph.Fn;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions that long loops spell out, against the JDK's. */
class LanewiseTest {
    private static final double[] SPECIAL = {
        0,
        1,
        -1,
        1e-320,
        -1e-320,
        1e-300,
        1e-17,
        709.7,
        709.9,
        -708.5,
        -745,
        -746,
        800,
        -800,
        1e308,
        -1e308,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };

    @ParameterizedTest
    @CsvSource({"exp, 1", "log, 1", "log1p, 2", "sigmoid, 3", "softplus, 3"})
    void isWithinAFewUnitsInTheLastPlace(String name, int units) {
        Random random = new Random(1);
        double[] x = IntStream.range(0, 20_000)
                .mapToDouble(k ->
                        k < SPECIAL.length ? SPECIAL[k] : random.nextGaussian() * Math.pow(10, random.nextInt(8) - 5))
                .toArray();
        double[] values = Nadir.parse("var x[20000] let y = " + name + "(x)").evaluateArray(Map.of("x", x));
        for (int k = 0; k < x.length; k++) {
            double expected = Fn.valueOf(name.toUpperCase(Locale.ROOT)).apply(x[k], 0);
            assertEquals(
                    expected,
                    values[k],
                    Double.isFinite(expected) ? units * Math.ulp(expected) : 0,
                    name + " of " + x[k]);
        }
    }
}
