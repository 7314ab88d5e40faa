package dev.nadir.compiler.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Nadir;
import dev.nadir.compiler.graph.Fn;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
    @CsvSource({
        "exp, 1",
        "log, 1",
        "log1p, 2",
        "sigmoid, 3",
        "softplus, 3",
        "expm1, 2",
        "sin, 1",
        "cos, 1",
        "atan, 1",
        "sinh, 2",
        "cosh, 2",
        "tanh, 2",
        "sech, 3"
    })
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

    @ParameterizedTest
    @CsvSource({"sin", "cos"})
    void keepsItsDigitsAtEveryMultipleOfARightAngleAndFarBeyond(String name) {
        double[] x =
                IntStream.range(0, 700_000).mapToDouble(k -> k * (Math.PI / 2)).toArray();
        double[] values = Nadir.parse("var x[700000] let y = " + name + "(x)").evaluateArray(Map.of("x", x));
        for (int k = 0; k < x.length; k++) {
            double expected = name.equals("sin") ? Math.sin(x[k]) : Math.cos(x[k]);
            assertEquals(expected, values[k], 2 * Math.ulp(expected));
        }
    }

    @Test
    void aGeneralPowerIsWithinTwoUnitsInTheLastPlace() {
        Random random = new Random(2);
        int pairs = SPECIAL.length * SPECIAL.length;
        double[] x = new double[100_000];
        double[] p = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = k < pairs ? SPECIAL[k / SPECIAL.length] : Math.exp(random.nextGaussian() * Math.pow(10, k % 7 - 4));
            p[k] = k < pairs ? SPECIAL[k % SPECIAL.length] : random.nextGaussian() * Math.pow(10, k % 5 - 1);
        }
        double[] values = Nadir.parse("var x[100000], p[100000] let y = x^p").evaluateArray(Map.of("x", x, "p", p));
        for (int k = 0; k < x.length; k++) {
            double expected = Fn.POWER.apply(x[k], p[k]);
            assertEquals(
                    expected, values[k], Double.isFinite(expected) ? 2 * Math.ulp(expected) : 0, x[k] + "^" + p[k]);
        }
    }
}
