package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slices, functions of matrices and recurrences, against plain arithmetic. */
class ArraysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            param x = [1, 4, 9, 16] minimize x[2..3] @ [1, 10] + sum(i = 1..3, prod(x[i..i+1])) | 278
            param A = [[1, 2], [3, 4], [5, 6]] minimize sum(A[2..3, :]) + 100*sum(A[:, 2]) + sum(A[[3, 3], :]) | 1240
            param T = [[[1, 2], [3, 4]], [[5, 6], [7, 8]]] minimize T[2, 1, 2] + 10*trace(T[:, :, 1]) + size(T, 3) | 88
            sum([i = 1..2, [j = 1..3, [k = 1..2, i*j*k]]]) | 54
            diff([1, 4, 9]) @ [1, 10] + 100*cumsum([1, 4, 9])[2] | 553
            sum(i = 1..2, cumsum([i, 1])[2]) + sum(diag([[1, 2, 3], [4, 5, 6]])) + sum(eye(3)) | 14
            solve([[0, 2], [3, 1]], [4, 5]) @ [1, 10] + inv([[2, 1], [1, 1]])[2, 2] | 23
            det([[0, 1], [1, 0]]) + det([[2, 2], [2, 2]]) + exp(logdet([[-2, 0], [0, -3]])) | 5
            det(diag([1e200, 1e200, 1e-200, 3e-200])) | 3
            let F[k = 1..10] = if(k <= 2, 1, F[k-1] + F[k-2]) minimize F[10] | 55
            let P[i = 1..4, j = 1..4] = if(i == 1 or j == 1, 1, P[i-1, j] + P[i, j-1]) minimize P[4, 4] | 20
            let C[k = 1..6] = if(k == 1, 1, sum(j = 1..k-1, C[j]*C[k-j])) minimize C[6] | 42
            let a[k = 1..3] = if(k == 1, 1, b[k-1]), b[k = 1..3] = 2*a[k] minimize b[3] | 8
            let h[k = 1..4] = if(k > 1 and h[k-1] > 0, h[k-1] + 1, 1) minimize h[4] | 4
            let e[k = 1..2] = log(e^k) minimize e[2] | 2
            let e[k = 1..3] = if(k == 1, 2, e[k-1]^2) minimize e[3] | 16
            param n = 100000 let s[k = 1..n] = if(k == 1, 1, s[k-1] + k) minimize s[n] | 5000050000
            let trace(u) = 2*u param diff = 3 minimize trace(diff) | 6
            """)
    void evaluates(String text, double expected) {
        assertEquals(expected, Nadir.parse(text).evaluate(Map.of()), 1e-14 * expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            var x[3] minimize sum(x[2..4]) | not a whole number in 1..3
            var x[3] minimize sum(x[3..2]) | this slice is empty
            var x[3] minimize sum(i = 1..3, sum(x[1..i])) | sum(j = 1..i, x[j])
            var x[3] minimize sum(x[1:2]) | a range is 2..n
            var x[3] minimize sum(:) | only in a subscript
            var u[2, 2, 2] minimize sum(u @ u) | not a 2×2×2 array
            var u[2, 2, 2] minimize u[1, 1] | takes 3 indices
            var u[1, 1, 1, 1, 1, 1, 1, 1, 1] minimize sum(u) | past the limit of 8
            var A[2, 3] minimize det(A) | needs a square matrix
            var A[2, 2] minimize sum(solve(A, [1, 2, 3])) | a right side with 2 rows
            var A[2, 2] minimize sum(i = 1..2, logdet(i*A)) | cannot depend on the index
            var A[2, 2] minimize sum(diff(A)) | as in A[:, 1]
            sum(eye(2.5)) | a whole number
            let h[t = 1..5] = if(t == 5, 1, h[t+1]) minimize h[1] | 'h' reads h[t + 1] at t = 1
            let h[t = 1..5] = if(t < 3, 1, h[t]) minimize h[1] | 'h' reads h[t] at t = 3
            let h[t = 1..5] = if(t == 1, 1, sum(h)) minimize h[1] | before it has a value
            let h[t = 1..5] = 2*h[t-1] minimize h[1] | guard the read with if
            let a[t = 1..5] = b[t], b[t = 1..5] = 1 minimize a[1] | 'a' reads b[t]
            let a[t = 1..5] = if(t > 1, b[t-1], 0), b[t = 1..6] = 1 minimize a[1] | give them the same ranges
            let h[t = 1..5] = if(t == 1, 1, cumsum(h)[t-1]) minimize h[1] | a function of whole arrays
            """)
    void refuses(String text, String advice) {
        String message = String.valueOf(
                assertThrows(NadirException.class, () -> Nadir.parse(text)).getMessage());
        assertTrue(message.contains(advice), message);
    }

    @Test
    void anUnknownWithThreeAxesStartsAndEndsInItsShape() {
        Formula f = Nadir.parse(
                "var u[2, 3, 2] param T[i = 1..2, j = 1..3, k = 1..2] = 100i + 10j + k" + " minimize sumsq(u - T)");
        Result result = Nadir.minimize(f).solve();
        assertEquals(231, result.get("u[2, 3, 1]"), 1e-9);
        assertEquals("u[2,3,1]", result.variables().get(0).label(10));
        assertTrue(result.toString().contains("u = [[[111, 112],\n      [121, 122],"), result.toString());
        assertArrayEquals(
                result.x(), Nadir.minimize(f).from(result).maxIter(0).solve().x());
        assertEquals(-2 * 232, f.gradientAt(Map.of("u", new double[2][3][2]))[11]);
    }

    @Test
    void aPowerOfAMatrixIsNotItsInverseAndSaysSo() {
        Result result =
                Nadir.minimize(Nadir.parse("(x - sum([[2, 1], [1, 2]]^-1))^2")).solve();
        assertEquals(3, result.get("x"), 1e-12);
        assertTrue(result.warnings().get(0).contains("inv(A)"));
    }

    @Test
    void aDeterminantHasDerivativesWhereItIsZeroAndAtAnyScale() {
        Formula f = Nadir.parse("var A = [[1, 2], [2, 4]] minimize det(A)");
        assertArrayEquals(new double[] {4, -2, -2, 1}, f.gradientAt(Map.of()), 1e-14);
        assertTrue(f.derivative("A").toString().contains("inv(A')"));
        double[][] zero = new double[2][2];
        assertArrayEquals(
                new double[] {4, -3, -2, 1}, f.hessianTimes(Map.of("A", zero), new double[] {1, 2, 3, 4}), 1e-14);
        double[] slopes = f.gradientAt(Map.of("A", new double[][] {{1e30, 2}, {3, 1e-30}}));
        assertEquals(1e-30, slopes[0], 1e-44);
        assertEquals(-3, slopes[1], 1e-14);
    }

    @Test
    void aSingularMatrixIsOutsideTheDomain() {
        for (String use : List.of("logdet(A)", "sum(inv(A))")) {
            Formula f = Nadir.parse("var A = [[2, 2], [2, 2]] minimize " + use);
            assertEquals(Status.INVALID_START, Nadir.minimize(f).solve().status());
        }
    }

    @Test
    void allUsesOfOneMatrixShareOneFactorisation() {
        String text = "var a = 1 minimize logdet(a + eye(3)) + sum(inv(a + eye(3))) + solve(a + eye(3), [1, 2, 3])[1]";
        Binder binder =
                new Binder(Nadir.model(text).statements(), new Inputs(Map.of(), Set.of(), false, null, null, 1), false);
        List<Expr> computed =
                Reverse.gradient(
                                Passes.prepare(
                                        Passes.withLoops(binder.goals().get(0).objective())),
                                1)
                        .stream()
                        .map(Write::value)
                        .toList();
        assertEquals(
                1,
                Walk.beneath(computed, node -> true).stream()
                        .filter(node -> node instanceof MatrixCall call && call.arity() == 1)
                        .count());
    }

    @Test
    void aLinearRecurrenceKeepsASumOfSquaresQuadratic() {
        assertTrue(Nadir.parse("var x[5] minimize sumsq(cumsum(x) - 1)").isQuadratic());
        assertTrue(Nadir.parse("var x[2] minimize sumsq(solve([[2, 1], [0, 1]], x) - 1)")
                .isQuadratic());
        assertFalse(Nadir.parse("let h[t = 1..3] = if(t == 1, 1, a*h[t-1]) minimize sumsq(h)")
                .isQuadratic());
    }

    @Test
    void convexityIsProvedThroughRunningTotalsOfAffineTermsAlone() {
        String affine = "var x[2] = 1 minimize sum(exp(cumsum(x))) + sumsq(x)";
        assertTrue(Nadir.minimize(Nadir.parse(affine)).solve().toString().contains("global minimum"));
        String curved = affine.replace("cumsum(x)", "cumsum(sin(x))");
        assertTrue(Nadir.minimize(Nadir.parse(curved)).solve().toString().contains("local minimum"));
    }

    /** h[t] = (1 − aᵗ)/(1 − a), which has reached its limit. */
    @Test
    void aMillionStepsHaveExactDerivatives() {
        Formula f =
                Nadir.parse("param n = 1e6 var a = 0.5 let h[t = 1..n] = if(t == 1, 1, 1 + a*h[t-1]) minimize h[n]");
        assertEquals(4, f.gradientAt(Map.of())[0], 1e-14);
        assertEquals(16, f.hessianTimes(Map.of(), new double[] {1})[0], 1e-13);
    }

    @Test
    void aNewParamReachesTheSteps() {
        Formula f = Nadir.parse("param r = 2 let h[t = 1..4] = if(t == 1, x, (r + 1)*h[t-1]) minimize h[4]");
        assertEquals(27, f.gradientAt(Map.of())[0]);
        assertEquals(64, f.with("r", 3).gradientAt(Map.of())[0]);
    }

    /** The data are a tank that fills from empty, where the root of its level has no finite slope. */
    @ParameterizedTest
    @CsvSource({"60, auto", "60, lm", "3000, auto"})
    void aRecurrenceIsFittedWithNoStart(int rows, String method) {
        double[] level = new double[rows];
        for (int t = 1; t < rows; t++) level[t] = level[t - 1] + 3 - 0.4 * Math.sqrt(level[t - 1]);
        String text = "param y = 0 var inflow" + (method.equals("lm") ? " = 2" : "") + ", leak\n"
                + "let h[t = 1..size(y)] = if(t == 1, 0, h[t-1] + inflow - leak*sqrt(h[t-1]))\n"
                + "fit < y ~ h; " + method + " >";
        Result result = Nadir.reader().with("y", level).model(text).solver().solve();
        assertEquals(Status.CONVERGED, result.status(), result.toString());
        assertArrayEquals(new double[] {3, 0.4}, result.x(), 1e-8);
    }

    /** A bound on rounding that ignored signs would grow as 2.4ᵗ here, and accept any point. */
    @Test
    void anOscillatorIsSolvedToFullPrecision() {
        Result result = Nadir.minimize(Nadir.parse("""
                        param n = 400, y[t = 1..n] = cos(0.3*(t - 1))
                        var c = 0.955
                        let u[t = 1..n] = if(t == 1, 1, if(t == 2, c, 2*c*u[t-1] - u[t-2]))
                        minimize sumsq(u - y)
                        """)).solve();
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(Math.cos(0.3), result.get("c"), 1e-13);
    }

    @Test
    void aStepThatIsUndefinedIsNamed() {
        Result result = Nadir.minimize(
                        Nadir.parse("var a = 2 let h[t = 1..9] = if(t == 1, a, log(h[t-1])) minimize sumsq(h)"))
                .solve();
        assertTrue(
                result.toString().contains("log(h[t - 1]) is undefined at t = 4, h[t - 1] = -0.366513"),
                result.toString());
    }

    @Test
    void aKinkInAStepIsSeen() {
        Result result = Nadir.minimize(
                        Nadir.parse("var a = 3 let h[t = 1..5] = if(t == 1, 1, h[t-1]/2 + abs(a - 1)) minimize sum(h)"))
                .solve();
        assertEquals(1, result.get("a"), 1e-7);
        assertTrue(result.toString().contains("kink"), result.toString());
    }
}
