package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Derivatives at the awkward points, and as they are printed. */
class DerivativeTest {
    private static double[] numbers(String list) {
        return Stream.of(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4x^0 + 3x^1 + x^2 + 0y | 0 0 | 3 0 | 2 0 0 0
            x^y | 0 2 | 0 0 | 2 0 0 0
            x^y | 2 0 | 0 0.6931471805599453 | 0 0.5 0.5 0.4804530139182014
            norm([x, y])^2 + sqrt(x^2 + y^2)^2 + hypot(x, y)^3 | 0 0 | 0 0 | 4 0 0 4
            norm([x, y]) + sqrt(x^2 + y^2) + abs(x) | 0 0 | 0 0 |
            hypot(x, y) | 3e200 4e200 | 0.6 0.8 |
            atan2(y, x) | 0 1e-200 | -1e200 0 |
            prod(i = 1..50, if(i == 1, x, if(i == 2, y, 1 + 0.5*if(i == 3, 1, 0)))) | 0 0 | 0 0 | 0 1.5 1.5 0
            prod(i = 1..50, if(i == 1, x, if(i < 4, y, 1))) | 0 3 | 9 0 | 0 6 6 0
            if(x > 0, sqrt(x), x^2) + sum(i = 1..3, if(y > i, log(y - 1), 0)) | -4 0 | -8 0 | 2 0 0 0
            max(sqrt(x), 1) + min(y, y^2, 1) | 0 1 | 0 1 |
            max(i = 1..3, if(i == 2, y, x)) | 1 1 | 0.6666666666666666 0.3333333333333333 |
            x + 1/(1 + exp(-x)) + log(1 + exp(y)) + tanh(y) | -800 800 | 1 1 | 0 0 0 0
            exp(x)/(1 + exp(x)) + exp(y)/(exp(y) + exp(x)) | 800 800 | -0.25 0.25 | 0 0 0 0
            log(exp(x) + exp(y)) + log(sum(i = 1..2, exp(if(i == 1, x, y)))) | 1e9 1e9 | 1 1 | 0.5 -0.5 -0.5 0.5
            max(i = 1..3, sum(j = 1..9, j*x*y)) | 1 2 | 90 45 | 0 45 45 0
            (x^2)^0.5 + y | -5 0 | -1 1 |
            sum(i = 0..1, (i/x)^y) | 1 0.5 | -0.5 0 |
            distpsd([[x, 0], [0, y]])^2 | -3 2 | -6 0 | 2 0 0 0
            """)
    void isFiniteWhereverItsTrueValueIs(String text, String point, String gradient, String hessian) {
        Formula f = Nadir.parse(text);
        Map<String, Double> at = Map.of("x", numbers(point)[0], "y", numbers(point)[1]);
        assertArrayEquals(numbers(gradient), f.gradientAt(at), 1e-15 * Math.max(1, Math.abs(numbers(gradient)[0])));
        if (hessian != null) assertArrayEquals(numbers(hessian), f.hessianAt(at).data, 1e-14);
    }

    @Test
    void theHessianOfDistpsdAgreesWithDifferences() {
        Formula f = Nadir.parse("var X[i = 1..3, j = 1..3] = sin(i*i + 2j*i) minimize distpsd(X*X' - 0.2) + X[1, 2]");
        double[] product = f.hessianTimes(Map.of(), new double[] {0, 1, 0, 0, 0, 0, 0, 0, 0});
        double[] ahead = f.gradientAt(Map.of("X[1,2]", Math.sin(5) + 1e-6));
        double[] behind = f.gradientAt(Map.of("X[1,2]", Math.sin(5) - 1e-6));
        assertArrayEquals(
                IntStream.range(0, 9)
                        .mapToDouble(j -> (ahead[j] - behind[j]) / 2e-6)
                        .toArray(),
                product,
                1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100*(y - x^2)^2 + (1 - x)^2 | y | 200*(y - x^2)
            100*(y - x^2)^2 + (1 - x)^2 | x | -400*x*(y - x^2) - 2*(1 - x)
            x^3/3 + x*x + 0.1*3x | x | x^2 + 2*x + 0.3
            sqrt(x^2 + y^2) | x | x/sqrt(x^2 + y^2)
            sqrt(x) + 1/x | x | 1/(2*sqrt(x)) - 1/x^2
            sin(2pi*x) | x | 2*pi*cos(2*pi*x)
            a*exp(-(x - m)^2/(2s^2)) | m | a*(x - m)*exp(-(x - m)^2/(2*s^2))/s^2
            var x[9] minimize sum(i = 1..8, x[i]*x[i+1]) | x | let df_dx[k = 1..9] = if(k <= 8, x[k + 1], 0) + if(k >= 2, x[k - 1], 0)
            """)
    void printsAsAPersonWouldWrite(String text, String unknown, String expected) {
        assertEquals(expected, Nadir.parse(text).derivative(unknown).toString());
    }

    @Test
    void namesRepeatedPartsOnceAFormulaGrowsLong() {
        String lets = IntStream.rangeClosed(1, 60)
                .mapToObj(k -> "let u" + k + " = sin(u" + (k - 1) + ")*cos(u" + (k - 1) + ") + x/4")
                .collect(Collectors.joining("\n"));
        Formula slope = Nadir.parse("let u0 = x\n" + lets).derivative("x");
        assertTrue(slope.toString().length() < 20_000);
        assertEquals(
                slope.evaluate(Map.of("x", 0.3)), Nadir.parse(slope.toString()).evaluate(Map.of("x", 0.3)), 1e-13);
    }

    @Test
    void printsLatex() {
        assertEquals(
                "\\frac{x_{1}}{\\sqrt{x_{1}^{2} + \\theta }}",
                Nadir.parse("sqrt(x1^2 + θ)").derivative("x1").toLatex());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x - 2y)^2 + x*y/3 - x | true
            param p = 2, A[i = 1..3, j = 1..3] = i*j var x[3] minimize norm(A @ x - 1)^p + x @ A @ x | true
            var x[4] minimize sum(i = 1..4, if(i > 1, x[i-1], 1)*x[i]) | true
            x^2*y | false
            if(x > 0, x^2, 0) | false
            x^2/y | false
            """)
    void provesWhatIsQuadratic(String text, boolean expected) {
        assertEquals(expected, Nadir.parse(text).isQuadratic());
    }
}
