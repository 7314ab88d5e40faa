package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Variable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String ROSENBROCK = "100*(y - x^2)^2 + (1 - x)^2";

    @TempDir
    Path folder;

    @Test
    void theAnswerComesFirstAndLongVectorsAreShortened() {
        Outcome outcome = Outcome.of(
                "solve", "-e", "param n = 3 var x[n] minimize sum(i = 1..n, (x[i] - i)^2)", "--set", "n=500");
        assertTrue(outcome.out().startsWith("x = [1, 2, 3, 4, ..., 499, 500]  (500 elements)\nf = "), outcome::out);
        outcome.assertHolds(0, "Converged after");
    }

    @Test
    void jsonIsOneLineForEachSolveAndABadFileStopsNoOther() throws IOException {
        Path twice = Files.writeString(
                folder.resolve("twice.nadir"),
                "var X[1, 2] = 3\nminimize sumsq(X - 1)\nminimize < sum(X^4); gradientDescent > with maxIter = 1");
        Outcome outcome = Outcome.of("solve", folder.resolve("none.nadir"), twice, "--json");
        outcome.assertHolds(
                2,
                "none.nadir",
                "\"x\": {\"X\": [[1.0, 1.0]]}",
                "\"status\": \"iteration_limit\"",
                "\"conditionNumber\": 1.0");
        assertEquals(2, outcome.out().lines().count());
        Outcome.of("solve", twice).assertHolds(1, "maxIter = 1");
    }

    @Test
    void theCommandLineWinsOverTheFile() {
        Outcome.of(
                        "solve",
                        "-e",
                        "minimize < cosh(x - 1); bfgs; wolfe > with maxIter = 0",
                        "--method",
                        "trust-region",
                        "--max-iter=99",
                        "--json")
                .assertHolds(0, "\"method\": \"trustRegion\"");
        Outcome.of(
                        "solve",
                        "-e",
                        "-exp(-x^2)",
                        "--from",
                        "x=pi/4",
                        "--method",
                        "CG(prp_plus)",
                        "--line-search",
                        "strong-wolfe(c1=1e-3)")
                .assertHolds(0, "cg(prpPlus) with strongWolfe(c1 = 0.001)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slove | did you mean 'solve'?
            solve | -e
            solve -e x^2 --gtoll 1 | did you mean '--gtol'?
            solve -e x^2 --gtol | needs a value
            solve -e x^2 --max-iter 1.5 | whole number
            solve -e x^2 --threads 0 | at least 1
            solve -e x^2 --from z=1 | 'z' is not an unknown
            solve -e x^2 --from x=1,5 | x=1.5
            solve -e x^2 --from x=abc | needs a number
            solve -e x^2 --from x=[1,2] | a vector of 2
            solve -e x^2 --from x=1/0 | finite
            solve -e x^2 --set n=1 | not a param
            solve -e x^2 --trace no/such/folder/t.csv | no folder
            solve x^2 | put -e before it
            fit y=a*t data.csv | needs '~'
            compare -e x^2 --methods bfgs/wolf | did you mean 'wolfe'?
            """)
    void badInputIsRefusedWithAdvice(String words, String advice) {
        Outcome outcome = Outcome.of((Object[]) words.split(" "));
        outcome.assertHolds(2, advice);
        assertEquals("", outcome.out());
    }

    @Test
    void aTraceReplacesAnOldFileOnlyOnceItIsWhole() throws IOException {
        Path trace = Files.writeString(folder.resolve("trace.csv"), "old");
        Outcome.of("solve", "-e", "cosh(x)", "--method", "lm", "--trace", trace).assertHolds(2);
        assertEquals("old", Files.readString(trace));
        Outcome.of(
                        "solve",
                        "-e",
                        "var f = 2, M[1, 1] minimize < f^2 + sum(M); gradientDescent; fixed(0.25) > with maxIter = 1",
                        "--trace",
                        trace)
                .assertHolds(1);
        assertEquals(
                List.of("iteration,f,gradientNorm,step,x.f,\"M[1,1]\",note", "1,0.75,2.23606797749979,0.25,1.0,-0.25,"),
                List.of(
                        Files.readAllLines(trace).get(0),
                        Files.readAllLines(trace).get(2)));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(trace), files.toList());
        }
    }

    @Test
    void aNameThatStartsLikeAFormulaStaysTextInATrace() throws IOException {
        Path file = folder.resolve("trace.csv");
        try (TraceFile trace = new TraceFile(file, List.of(new Variable("=cmd()", List.of(), 0)), false)) {
            trace.commit();
        }
        assertEquals("iteration,f,gradientNorm,step,'=cmd(),note\n", Files.readString(file));
    }

    @Test
    void aRunResumesFromItsJson() throws IOException {
        String model = "var a = 3, v[2] = 4, M[2, 2] = 5 minimize < a^4 + sum(v^4) + sum(M^4); bfgs >";
        String stopped =
                Outcome.of("solve", "-e", model, "--max-iter", 3, "--json").out();
        Path earlier = Files.writeString(folder.resolve("run.json"), stopped, StandardCharsets.UTF_16);
        Outcome.of("solve", "-e", model, "--from", earlier, "--max-iter", 0, "--json")
                .assertHolds(1, stopped.substring(stopped.indexOf("\"f\""), stopped.indexOf("\"iterations\"")));
        Files.writeString(earlier, stopped.substring(0, 90));
        Outcome.of("solve", "-e", model, "--from", earlier).assertHolds(2, "not whole JSON");
    }

    @Test
    void aFitSaysWhichNameBecameWhat() throws IOException {
        Path table =
                Files.writeString(folder.resolve("line.csv"), "T,y,b,sigma\n0,1,x,1\n1,3,x,1\n2,5,x,2\n3,NA,x,1\n");
        Outcome.of("fit", "y ~ a + b*t", table, "--from", "b=0", "--weights", "1/sigma^2")
                .assertHolds(0, "Columns: sigma, t (\"T\"), y. Parameters: a, b.", "1 row was left out", "R² = 1");
        Outcome.of("fit", "y ~ a + c*t", table, "--json")
                .assertHolds(0, "\"standardErrors\": {\"a\": ", "\"degreesOfFreedom\": 1");
    }

    @Test
    void diffPrintsFormulasAndNumbers() {
        Outcome.of("diff", "-e", ROSENBROCK, "--at", "x=2,y=1", "--hessian")
                .assertHolds(0, "df/dy = 200*(y - x^2)", "d²f/dx dy = -400*x", "gradient = [2402, -600]");
        Outcome.of("diff", "-e", "log(x)", "--at", "x=-1", "--json")
                .assertHolds(0, "{\"variables\": [\"x\"], \"f\": null, \"gradient\": [-1.0], \"formulas\"");
        Outcome.of("diff", "-e", "1/x", "--latex")
                .assertHolds(0, "\\frac{\\partial f}{\\partial x} = \\frac{-1}{x^{2}}");
    }

    @Test
    void compareGivesARowOrALineForEachPairing() {
        String table =
                Outcome.of("compare", "-e", "x^2 + 25y^2", "--from", "x=25,y=1").out();
        assertTrue(
                Pattern.compile("cg/exact +converged +0 +2 .*newton +converged +0 +1 ", Pattern.DOTALL)
                        .matcher(table)
                        .find(),
                table);
        Outcome json = Outcome.of(
                "compare",
                "-e",
                ROSENBROCK,
                "--methods",
                "bfgs/wolfe(c1 = 1/100, c2 = 0.5),cg(daniel, restart = 4/2)/exact",
                "--json");
        json.assertHolds(0, "\"pairing\": \"cg(daniel, restart = 2)/exact\"");
        assertEquals(2, json.out().lines().count());
        Outcome.of("compare", "-e", "var x = 3 in [1, 9] minimize x^2").assertHolds(0, "lbfgs");
    }

    @Test
    void verboseKeepsStandardOutputForJson() {
        Outcome outcome = Outcome.of("solve", "-e", ROSENBROCK, "--verbose", "--json");
        assertEquals(1, outcome.out().lines().count());
        assertTrue(outcome.err().startsWith("k  ") && outcome.err().contains("condition number"), outcome::err);
    }

    @Test
    void listsComeFromTheCode() {
        Outcome.of("methods")
                .assertHolds(
                        0,
                        "lbfgs(memory = 10, scaled = true, scaling = none, adaptive = false)",
                        "armijo(c1 = 1e-4, shrink = 0.5, initial, maxStep)",
                        "prpPlus");
        Outcome.of("solve", "--help").assertHolds(0, "--time-limit SECONDS");
        Outcome.of("completion", "bash").assertHolds(0, "hagerZhang", "--hessian");
    }
}
