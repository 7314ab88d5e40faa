package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the language means, by plain arithmetic, and what it refuses. */
class LanguageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -3^2 | -9
            2^3^2 | 512
            2^-2*3 | 0.75
            0^0 + 1/2 | 1.5
            2e3 + 2e-2*e/e | 2000.02
            2(3)^2 + (1 + 1)(4 - 1) | 24
            3² − 8÷4×2 + 2⁻¹ | 5.5
            MAX（1，5）+ LN(e) | 6
            mod(-1, 3) + mod(1, -3) + mod(5.5, 2) | 1.5
            sum(i = 1..0, i) + prod(i = 3..2, i) | 1
            sum(i = 1..4, j = 1..i, 1) + mean(i = 1..3, j = i..3, j) | 12.333333333333334
            [1, 2] @ [[1, 2], [3, 4]] @ [1, 1] + [[1, 2], [3, 4]]'[1, 2] | 20
            norm([[1, 2], [2, 4]]) + norm1([-1, 2]) + norminf([-7, 2]) | 15
            norm([3e200, 4e200])/1e200 + norm(i = 1..4, 1e-200)*1e200 | 7
            if(not 1 > 2 and (1 == 2 or 2 != 3), 4, log(-1)) | 4
            huber(3, 1) + smoothabs(1, 2) + sign(-2) | 1.75
            param v = [5, 6, 7], from = [3, 1] minimize v[from[1]] + size(v) + sum(v[from]) | 22
            param A[i = 1..2, j = 1..3] = 10i + j minimize A[2, 3] + size(A, 2) | 26
            param i = 5 let f(u) = u + i minimize sum(i = 1..2, f(i)) | 13
            let g(k) = sum(i = 1..k, i) minimize sum(i = 1..3, g(i)) | 10
            param v[i = 1..3] = i minimize sum(i = 1..3, if(i > 1 and v[i - 1] > 1, 10, v[i])) | 13
            distpsd([[1, 0], [0, -3]]) + distpsd([[1, 2], [-2, 1]])^2 | 11
            lgamma(-0.5) - log(2*sqrt(pi)) + digamma(1) | -0.5772156649015329
            polygamma(1, -0.5) - pi^2/2 | 4
            """)
    void evaluates(String text, double expected) {
        assertEquals(expected, Nadir.parse(text).evaluate(Map.of()), 1e-14 * Math.abs(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sqr(x) | did you mean 'sqrt'?
            x(x + 1) | write x*(...)
            sin(x, y) | takes 1 argument, not 2
            var x[3] minimize (x - 1)^2 | sum(...)
            var x[3], y[2] minimize sum(x + y) | a vector of 3 and a vector of 2
            param A = [[1, 2], [3, 4]] var x[2] minimize sumsq(A*x) | write A @ x
            var x[5] minimize sum(i = 1..5, x[i+1]) | 'i+1' of x is 6 at i = 5
            var x[5] minimize sum(i = 1..5, x[i/2 + 1]) | is 1.5 at i = 1
            var x[5] minimize sum(i = 1..5, if(i > 1, x[i-2], 0)) | is 0 at i = 2
            var x[5] minimize sum(i = 1..5, if(x[i] > 0, x[i-1], 0)) | is 0 at i = 1
            param k = [1, 9] var x[5] minimize sum(i = 1..2, x[k[i]]) | is 9 at i = 2
            var x[5], y minimize x[y] | cannot depend on an unknown
            var x[5] minimize sum(i = 1..5/2, x[i]) | is 2.5
            var x, x minimize x | declared twice
            let a = b let b = 1 minimize a | before it is declared
            let f(u) = f(u) minimize f(x) | cannot use itself
            param t[i = 0..3] = i minimize x | arrays start at 1
            var x param p = x minimize x | a param cannot depend on an unknown
            minimize x + (x > 1) | only inside if
            minimize if(x = 1, 1, 2) | write ==
            param A = [[1, 2], [3]] minimize x | one length
            minimize x^2 with gtl = 1 | did you mean 'gtol'?
            minimize x^2 with maxIter = 1.5 | whole number
            minimize < x^2; bgfs > | did you mean 'bfgs'?
            minimize < x^2; cg(danial) > | did you mean 'daniel'?
            minimize < x^2; lbfgs(memory = 0) > | from 1 to 1000
            minimize < x^2; bfgs; wolfe(c1 = 0.9, c2 = 0.1) > | c1 < c2
            minimize < x^2; bfgs; fixed > | needs its parameter a
            minimize < x^2; trustRegion; armijo > | its own steps
            minimize < x^2; subgradient; wolfe > | need not point downhill
            minimize < cosh(x); lm > | sum of squares
            minimize < max(x, x^2); proximal > | other kinks
            minimize < cosh(x); gradientDescent; lipschitz > | give it
            var x in [0, 1] minimize < x^2; bfgs > | cannot keep to bounds
            var x[2] in [[0, 2], 1] minimize sumsq(x) | leave x[2] no value
            minimize 3 | nothing to solve for
            var x | without an objective
            var x[1e12] minimize sumsq(x) | limit
            var x[1e9] minimize sumsq(x) | limit
            param A[i = 1..40000, j = 1..40000] = i minimize x | limit
            minimize sum(i = 1..1e15, sin(i*x)) | limit
            minimize sum(i = 1..1e9, j = 1..1e9, sin(i*j*x)) | limit
            var x[100000] minimize < sum(cosh(x)); bfgs > | limit
            """)
    void refuses(String text, String advice) {
        String message = assertThrows(
                        NadirException.class, () -> Nadir.model(text).solver().solve())
                .getMessage();
        assertTrue(message.contains(advice), message);
    }

    @Test
    void aMisspeltNameInAFileIsShownWithACaret(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("decay.nadir"),
                "param alpha = 2\r\nvar x = 1\r\nminimize (x - alpah)^2\r\n",
                StandardCharsets.UTF_16);
        NadirException fault = assertThrows(NadirException.class, () -> Nadir.load(file));
        assertEquals(
                file + ":3:15: unknown name 'alpah'\nminimize (x - alpah)^2\n              ^^^^^ did you mean 'alpha'?",
                fault.getMessage());
        assertEquals(3, fault.position().orElseThrow().line());
    }

    @Test
    void freeNamesAreUnknownsInNaturalOrderAndAStartTakesAConstant() {
        assertEquals(
                List.of("a", "x2", "x10"),
                Nadir.parse("x10 + x2 + a*e").variables().stream()
                        .map(Variable::name)
                        .toList());
        assertEquals(9, Nadir.parse("e^2").evaluate(Map.of("e", 3)));
    }

    @Test
    void theDeepestNestingAndALongChainOfLetsAreSolved() {
        Result nested = Nadir.model("(x - 1)^2 + " + "sin(".repeat(999) + "x" + ")".repeat(999) + "/1e30")
                .solver()
                .solve();
        assertEquals(1, nested.get("x"), 1e-12);
        String lets = IntStream.rangeClosed(1, 5000)
                .mapToObj(k -> "let u" + k + " = u" + (k - 1) + " + sin(u" + (k - 1) + ")/1e5")
                .collect(Collectors.joining("\n"));
        Formula chain = Nadir.parse("let u0 = x\n" + lets);
        assertEquals(Math.pow(1 + 1e-5, 5000), chain.gradientAt(Map.of())[0], 1e-11);
    }

    @Test
    void functionsThatExpandWithoutEndAreRefused() {
        String doubling = IntStream.rangeClosed(1, 60)
                .mapToObj(k -> "let f" + k + "(u) = f" + (k - 1) + "(sin(u)) + f" + (k - 1) + "(cos(u))")
                .collect(Collectors.joining("\n"));
        assertTrue(assertThrows(
                        NadirException.class, () -> Nadir.parse("let f0(u) = u\n" + doubling + "\nminimize f60(x)"))
                .getMessage()
                .contains("limit"));
    }

    @Test
    void aBodyTooLongForOneMethodIsSplit() {
        String terms = IntStream.rangeClosed(1, 6000)
                .mapToObj(k -> "(x[i] - " + k + ".5*i)^2")
                .collect(Collectors.joining(" + "));
        assertArrayEquals(
                new double[] {3001, 6002, 9003},
                Nadir.model("var x[3] minimize sum(i = 1..3, " + terms + ")")
                        .solver()
                        .solve()
                        .x(),
                1e-8);
    }
}
