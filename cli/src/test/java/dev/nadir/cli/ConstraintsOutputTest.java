package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Constraints on the command line, and in what it writes. */
class ConstraintsOutputTest {
    private static final String DISC = "var x = 2, y = 1 minimize x + y subject to disc: x^2 + y^2 <= 2";

    @TempDir
    Path folder;

    private static void assertFinds(String pattern, String text) {
        assertTrue(Pattern.compile(pattern).matcher(text).find(), () -> pattern + " is not in " + text);
    }

    @Test
    void jsonHasNumbersForOneConstraintAndFlatListsForAnArray() {
        String model = "var X[2, 2] maximize -sumsq(X - [[1, 2], [3, 4]]) subject to cap: X <= 3.5, X[1, 1] >= -7";
        String json = Outcome.of("solve", "-e", model, "--json").out();
        assertFinds(
                "\"violation\": [0-9.e-]+, \"constraints\": \\[\\{\"name\": \"cap\", \"value\": \\[[^\\[\\]]+], ",
                json);
        assertFinds(
                "\"active\": \\[false, false, false, true], \"multiplier\": \\[0.0, 0.0, 0.0, (1.0|0.99999999)", json);
        assertFinds(
                "\"name\": \"X\\[1, 1] >= -7\", \"value\": [0-9.]+, \"active\": false, \"multiplier\": 0.0}]", json);
        Outcome.of("solve", "-e", "x^2", "--json").assertHolds(0, "\"violation\": null, \"constraints\": null");
    }

    @Test
    void anInfeasibleRunFailsAndNamesItsConflictOnStandardError() {
        Outcome outcome = Outcome.of("solve", "-e", DISC, "--subject-to", "far: x >= 3", "--json");
        outcome.assertHolds(1, "\"status\": \"infeasible\"");
        assertFinds("Infeasible after .*disc.*far", outcome.err());
    }

    @Test
    void constraintsAreAddedToAFormulaAndToAFit() throws IOException {
        Outcome.of("solve", "-e", "x^2 + y^2", "--subject-to", "x + y >= 2", "--subject-to", "x == 3y")
                .assertHolds(0, "x = 1.5\ny = 0.5\n");
        Outcome.of("solve", "-e", "x^2", "--subject-to", "x > 2").assertHolds(2, "--subject-to:1:3", ">=");
        Path table = Files.writeString(folder.resolve("line.csv"), "t,y,most\n1,1,9\n2,2,9\n3,3,1.5\n");
        Outcome.of("fit", "y ~ b*t", table, "--subject-to", "under: b*t <= most", "--json")
                .assertHolds(0, "\"active\": [false, false, true]", "\"standardErrors\": {\"b\": null}");
    }

    @Test
    void theIteratesShowTheViolationOnlyUnderConstraints() throws IOException {
        Path trace = folder.resolve("trace.csv");
        assertFinds(
                "\\|g\\| +violation +step +note\n0 +2 +1 +3 +\\S+ +3\\s",
                Outcome.of("solve", "-e", DISC, "--verbose", "--trace", trace).out());
        assertFinds(
                "^iteration,f,gradientNorm,step,violation,x,y,note\n0,3.0,[^,]+,0.0,3.0,2.0,1.0,",
                Files.readString(trace));
        assertFalse(Outcome.of("solve", "-e", "x^2", "--verbose", "--trace", trace)
                .out()
                .contains("violation"));
        assertFalse(Files.readString(trace).contains("violation"));
    }

    @Test
    void aFitThatALimitEndsIsStillReported() {
        String fit = "param t = [1, 2, 3] var a = 1, k fit [5, 3, 2] ~ poisson(a*exp(k*t)) subject to a*k == -4";
        Outcome.of("solve", "-e", fit, "--max-evals", 2).assertHolds(1, "maxEvals = 2", "violated constraint");
    }

    @Test
    void aRunResumesFromItsJson() throws IOException {
        Path first = Files.writeString(
                folder.resolve("first.json"),
                Outcome.of("solve", "-e", DISC, "--json").out());
        assertFinds(
                "\n0 +-1 +-1 +-2 ",
                Outcome.of("solve", "-e", DISC, "--from", first, "--verbose").out());
    }

    @Test
    void theEarlierPricesShortenTheNextRun() throws IOException {
        String model = "param k[i = 1..30] = i var x[30] minimize sum(exp(x) - k*x/9) subject to cap: x^3 + x <= ";
        String json = Outcome.of("solve", "-e", model + 1, "--json").out();
        Path priced = Files.writeString(folder.resolve("priced.json"), json);
        Path bare = Files.writeString(folder.resolve("bare.json"), json.replace("multiplier", "other"));
        assertTrue(iterations(model + 0.99, priced) < iterations(model + 0.99, bare));
    }

    private static int iterations(String model, Path from) {
        Outcome outcome = Outcome.of("solve", "-e", model, "--from", from);
        outcome.assertHolds(0, "Converged after");
        return Integer.parseInt(outcome.out().split("Converged after ", 2)[1].split(" ", 2)[0]);
    }

    @Test
    void reducedCostsAndPricesThatAreNotUniqueReachJsonAndTheReport() throws IOException {
        String model = "var t in [0, 1], c[1] in [0, 1] maximize 70t + 50c[1] subject to 4t + 3c[1] <= 0";
        String json = Outcome.of("solve", "-e", model, "--json").out();
        assertFinds("\"pricesAreUnique\": false", json);
        assertFinds("\"reducedCosts\": \\{\"t\": 0.0, \"c\": \\[-2.(5|49999999)", json);
        Outcome.of("solve", "-e", "x^2", "--json").assertHolds(0, "\"reducedCosts\": null");
        assertFinds(
                "The prices are not unique.*<td>c\\[1]</td><td>0</td><td>-2.5</td>",
                report(model).replace('\n', ' '));
    }

    @Test
    void compareRunsMethodsThatSuit() {
        Outcome outcome = Outcome.of("compare", "-e", DISC);
        outcome.assertHolds(0, "violation");
        for (String method : List.of("interiorPoint", "lbfgs", "newton"))
            assertFinds(method + " +converged +-2 ", outcome.out());
    }

    @Test
    void diffGivesTheJacobian() {
        String model = "var x = 2, v = [1, 3] minimize x subject to x*v == 1, up[i = 1..2]: 0 <= v[i]^2 <= 9";
        Outcome.of("diff", "-e", model, "--json")
                .assertHolds(
                        0,
                        "\"name\": \"c1\", \"value\": [1.0, 5.0], \"jacobian\": [[1.0, 2.0, 0.0], [3.0, 0.0, 2.0]]",
                        "\"name\": \"up\", \"value\": [1.0, 9.0], \"jacobian\": [[0.0, 2.0, 0.0], [0.0, 0.0, 6.0]]");
        Outcome.of("diff", "-e", DISC).assertHolds(0, "ddisc/dy = 2*y", "disc = [3]\n    Jacobian = [[4, 2]]");
    }

    private String report(String model) throws IOException {
        Path page = folder.resolve("page.html");
        assertTrue(Outcome.of("solve", "-e", model, "--report", page).code() < 2);
        return Files.readString(page);
    }

    /** The shaded share of its own bounding box is π/4 for a disc, and ½ for the triangle that two bounds help to make. */
    @Test
    void theReportShadesTheFeasibleRegion() throws IOException {
        assertEquals(Math.PI / 4, shadedShare(report(DISC)), 0.005);
        String triangle = "var x = 0.1 in [0, inf], y = 0.9 in [0, inf] maximize 2x + y subject to x + y <= 1";
        assertEquals(0.5, shadedShare(report(triangle)), 0.02);
    }

    private static double shadedShare(String html) {
        double area = 0;
        double[] least = {1e9, 1e9};
        double[] most = {-1e9, -1e9};
        for (MatchResult piece : Pattern.compile("<path d=\"([^\"]*)\"[^>]*rgb\\(217,240,230\\)")
                .matcher(html)
                .results()
                .toList()) {
            double[] at = Pattern.compile("-?[\\d.]+(E-?\\d+)?")
                    .matcher(piece.group(1))
                    .results()
                    .mapToDouble(number -> Double.parseDouble(number.group()))
                    .toArray();
            double twice = 0;
            for (int k = 0; k < at.length; k++) {
                least[k % 2] = Math.min(least[k % 2], at[k]);
                most[k % 2] = Math.max(most[k % 2], at[k]);
                if (k % 2 == 0) twice += at[k] * at[(k + 3) % at.length] - at[k + 1] * at[(k + 2) % at.length];
            }
            area += Math.abs(twice) / 2;
        }
        return area / (most[0] - least[0]) / (most[1] - least[1]);
    }

    @Test
    void theReportListsTheConstraintsAndPlotsTheViolation() throws IOException {
        String html = report("var x = 2, y = 1 minimize x + y subject to x^2 + y^2 == 2, x <= 5");
        assertFinds("<td>x &lt;= 5</td><td>-1</td><td>not active</td><td>0</td>", html);
        assertTrue(html.contains("<figure id=\"violation\"") && html.contains("An equation holds on each black curve"));
        assertFalse(html.contains("id=\"line_search\""));
    }
}
