package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Formula;
import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is valid and most likely a slip gets an error or a warning, and its honest neighbour gets none. */
class SlipsTest {
    private static final String TABLE =
            "t,rate,dose,g,Solar.R¶1,2.1,10,a,5¶2,3.9,20,b,NA¶3,6.2,10,a,7¶4,7.8,20,b,1¶5,10.3,10,a,2";

    @TempDir
    Path folder;

    private Result fit(String relation) throws IOException {
        return Nadir.fit(relation, write(folder, TABLE)).solve();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '$', textBlock = """
            rat ~ a*t | did you mean 'rate'
            log(rtae) ~ a*t | did you mean 'rate'
            fit rate ~ m[g] subject to m[a] >= 2 | m["a"]
            fit rate ~ m[dose] subject to m[20] >= 2 | m["20"]
            rate ~ a*cov(t, dose) | mean(x)
            rate ~ a*Solar.X | did you mean 'Solar.R'
            var x[10] binary maximize sum(x) | no integer
            integer x minimize x | no integer
            var x in {0, 1} minimize x | no integer
            """)
    void isRefused(String relation, String expected) {
        assertRefused(expected, () -> fit(relation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '$', textBlock = """
            0 ~ a*t + b*rate | all parameters are 0
            u ~ a*t | all parameters are 0
            0 ~ a*t + b*rate - 1 |
            fit 0 ~ a*t + b*rate subject to a + b == 1 |
            r ~ sqrt((t - a)^2 + rate^2) |
            rate ~ a*t + b*rate | both sides
            rate ~ a*t*mean(rate) |
            rate[2..5] ~ b + a*rate[1..4] |
            fit rate ~ a*t subject to A <= 1 | did you mean 'a'
            var s fit rate ~ a*t subject to a <= s, s <= 1.9, s >= 1.9 |
            fit rate ~ m[dose] subject to m[1] >= 0 | m["10"]
            fit rate ~ m[dose] subject to m["10"] >= 0 |
            diff(rate) ~ a*diff(Solar.R) | line 3: this row was left out
            rate[2..4] ~ a*`Solar.R`[1..3] | line 3: this row was left out
            var a let s[i = 1..4] = if(i == 1, 0, a*s[i-1]) + Solar.R[i] fit rate ~ s | line 3: this row was left out
            diff(rate) ~ a*diff(t) |
            """)
    void isWarnedOf(String relation, String expected) throws IOException {
        List<String> warnings = fit(relation).warnings();
        assertTrue(expected == null ? warnings.isEmpty() : warnings.toString().contains(expected), warnings::toString);
    }

    @Test
    void aLeftSideWithUnknownsHasNoRSquared() throws IOException {
        Result circle = fit("sqrt((t - a)^2 + rate^2) ~ r");
        assertTrue(Double.isNaN(circle.fit().orElseThrow().rSquared()));
        assertFalse(circle.toString().contains("R²"));
    }

    @Test
    void anEstimateWithAHugeErrorKeepsItsDigits() {
        Result result =
                Nadir.model("param y = [-400, 404.6] var m fit y ~ m").solver().solve();
        assertTrue(result.toString().contains(" 2.3 "), result::toString);
    }

    @Test
    void aFormulaKeepsTheConstraintsOfItsStatement() {
        Formula f = Nadir.parse("param c = 1 var x minimize (x - 3)^2 subject to x <= c");
        assertEquals(1, Nadir.minimize(f).solve().get("x"));
        assertEquals(2, Nadir.minimize(f.with("c", 2)).solve().get("x"));
    }

    @Test
    void aModelKeepsTheFilesThatItHasRead() throws IOException {
        Path file = write(folder, "y¶1¶3");
        Model model = Nadir.model(
                "param n = 1 data d = \"" + file + "\" param v = load(\"" + file + "\") var m[n] fit d.y + v ~ sum(m)");
        Files.writeString(file, "y\n100\n300");
        assertEquals(4, Arrays.stream(model.with("n", 2).solver().solve().x()).sum(), 1e-12);
        Files.delete(file);
        assertEquals(4, model.solver().subjectTo("m >= 0").solve().x()[0], 1e-12);
    }

    @Test
    void aLabelCannotForgeALine() throws IOException {
        String forged = "\"x¶Converged\u001b[2K\"";
        Result result = Nadir.fit("y ~ m[g]", write(folder, "g,y¶a,1¶a,2¶" + forged + ",3"))
                .solve();
        assertTrue(result.toString().contains("m[x\\nConverged\\u001B[2K]"), result::toString);
        assertRefused("x\\nConverged", () -> Nadir.fit("y ~ a*t", write(folder, "g," + forged + "¶1,2¶3,4")));
    }
}
