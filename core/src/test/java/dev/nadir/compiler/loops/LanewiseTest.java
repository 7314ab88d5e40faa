package dev.nadir.compiler.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Nadir;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Write;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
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
        "sech, 3",
        "tan, 2",
        "asin, 2",
        "acos, 2",
        "asinh, 3",
        "acosh, 3",
        "atanh, 3",
        "log2, 2",
        "log10, 2",
        "erf, 2",
        "erfc, 4",
        "floor, 0",
        "ceil, 0"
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

    /** The library's own forms of these are too coarse to judge by. The values are mpmath's. */
    @ParameterizedTest
    @CsvSource({
        "erf, 1e-09, 1.1283791670955126438e-9",
        "erf, 0.4, 0.42839235504666847645",
        "erf, 0.749, 0.71051222035937997293",
        "erf, 0.751, 0.71179808255134787134",
        "erf, -1.7, -0.98379045859077456084",
        "erf, 4.2, 0.99999999714450582041",
        "erfc, -1.2, 1.9103139782296353684",
        "erfc, 0.499, 0.48037934401053154013",
        "erfc, 0.501, 0.47862177914558816064",
        "erfc, 1.11, 0.11646698758528191711",
        "erfc, 6.3, 5.1242216873957155494e-19",
        "erfc, 26.1, 3.0812174933145933397e-298",
        "lgamma, 1e-07, 16.118095593236761568",
        "lgamma, 0.716, 0.24170530443570682804",
        "lgamma, 0.9999, 0.000057729791561193862808",
        "lgamma, 1.0001, -0.000057713342220471268005",
        "lgamma, 1.46, -0.12148500100400742945",
        "lgamma, 1.9999, -0.000042275208772153458011",
        "lgamma, 2.0001, 0.000042281658112919946317",
        "lgamma, 2.9, 0.60286961024931136757",
        "lgamma, 4.51, 2.4676377061143347681",
        "lgamma, 7.99, 8.5050116060884811057",
        "lgamma, 8.01, 8.5453244297477329331",
        "lgamma, 300000000.0, 5555787900.9454345662",
        "tan, 1e-05, 0.000010000000000333334151",
        "tan, 0.78, 0.98926153687660496427",
        "tan, 1.5707, 10381.327417569786588",
        "tan, -8.64, 0.99876036341078954115",
        "tan, 900000.0, -0.33339688563451396824"
    })
    void isWithinTwoUnitsOfTheTrueValue(String name, double x, double expected) {
        double[] values = Nadir.parse("var x[600] let y = " + name + "(x)")
                .evaluateArray(
                        Map.of("x", DoubleStream.generate(() -> x).limit(600).toArray()));
        assertEquals(expected, values[0], 1.5 * Math.ulp(expected));
    }

    /** The last number is the size below which only the absolute error counts, as the scalar form cancels there too. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "LGAMMA; 8; 1",
                "DIGAMMA; 16; 1",
                "POLYGAMMA; 8; 0",
                "LOG_TAIL; 8; 0",
                "HAZARD; 8; 1e-300",
                "LOG_ERF_GAP; 1000; 1",
                "ATAN2; 2; 0",
                "HYPOT; 2; 0",
                "MOD; 0; 0"
            })
    void agreesWithTheScalarFormOnAllSizesAndSigns(Fn fn, int units, double floor) {
        Graph graph = new Graph(false);
        Index i = graph.index("i", 1, 4000);
        Random random = new Random(3);
        double[][] sides = new double[2][4000];
        for (int k = 0; k < 4000; k++) {
            boolean special = k < SPECIAL.length * SPECIAL.length && fn != Fn.LOG_ERF_GAP;
            sides[0][k] = special ? SPECIAL[k / SPECIAL.length] : random.nextGaussian() * Math.pow(10, k % 3 - 1);
            sides[1][k] = special ? SPECIAL[k % SPECIAL.length] : sides[0][k] - 0.1 - 3 * random.nextDouble();
            if (fn == Fn.POLYGAMMA) sides[0][k] = 1;
        }
        Expr a = fn == Fn.POLYGAMMA
                ? graph.constant(1)
                : graph.argument(0, 0, 4000).at(i);
        Expr call = fn.arity() == 1
                ? graph.raw(fn, a)
                : graph.raw(fn, a, graph.argument(1, 0, 4000).at(i));
        double[] values = new double[4000];
        new Program(List.of(Write.fill(graph.argument(2, 0, 4000), List.of(i), call)))
                .frame(new Data(graph), 1)
                .with(0, sides[0])
                .with(1, sides[1])
                .with(2, values)
                .run();
        for (int k = 0; k < values.length; k++) {
            double expected = fn.apply(sides[0][k], sides[1][k]);
            assertEquals(
                    expected,
                    values[k],
                    Double.isFinite(expected) ? units * Math.ulp(Math.max(floor, Math.abs(expected))) : 0,
                    fn + " of " + sides[0][k] + ", " + sides[1][k]);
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
