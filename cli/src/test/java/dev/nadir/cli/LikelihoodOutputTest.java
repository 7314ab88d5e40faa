package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Labels, likelihoods and predictions on the command line. */
class LikelihoodOutputTest {
    @TempDir
    Path folder;

    private Path table() throws IOException {
        return Files.writeString(
                folder.resolve("d.csv"),
                "site,t,y,err\n<b>,0,1,1\n<b>,1,3,1\n<b>,2,4,1\n\"x, z\",0,5,1\n\"x, z\",1,7,1\n\"x, z\",2,10,1\n");
    }

    private static List<String> keys(Outcome outcome) throws IOException {
        List<String> keys = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(outcome.out())) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                keys.add(json.currentName());
                json.nextToken();
                json.skipChildren();
            }
        }
        return keys;
    }

    @Test
    void everyResultHasTheSameKeys() throws IOException {
        Outcome plain = Outcome.of("solve", "-e", "x^2", "--json");
        plain.assertHolds(0, "\"labels\": null", "\"covariance\": null", "\"aic\": null", "\"predictions\": null");
        Outcome own = Outcome.of("solve", "-e", "x^2/2", "--likelihood", "--json");
        own.assertHolds(0, "\"covariance\": [[1.0]]", "\"aic\": 2.0", "\"rSquared\": null");
        Outcome fit = Outcome.of("fit", "y ~ poisson(m[site])", table(), "--predict", "site=<b>", "--json");
        fit.assertHolds(0, "\"labels\": {\"m\": [\"<b>\", \"x, z\"]}", "\"value\": [2.66666666", "\"pValue\": null");
        assertEquals(keys(plain), keys(own));
        assertEquals(keys(plain), keys(fit));
    }

    @Test
    void predictionsComeFromListsOrFromATable() throws IOException {
        Path rows = Files.writeString(folder.resolve("new.csv"), "t,site\n1,\"x, z\"\n");
        for (Object given : List.of(rows, "t=[1], site=\"x, z\"")) {
            String out = Outcome.of("fit", "y ~ a[site] + b*t", table(), "--sigma", "err", "--predict", given)
                    .out();
            assertTrue(out.matches("(?s).*χ² = .*\nx, z +1 +7.33 +0.58 .*"), out);
        }
        Outcome.of("fit", "y ~ b*t", table(), "--predict", "t=1970-01-11").assertHolds(0, "\n10 ");
    }

    @Test
    void aFaultInTheNewRowsLeavesTheFit() throws IOException {
        Outcome.of("fit", "y ~ a[site] + b*t", table(), "--predict", "t=1")
                .assertHolds(2, "a prediction needs 'site'", "Converged");
        Outcome.of("fit", "y ~ b*t", table(), "--predict", "time=1").assertHolds(2, "the model reads t");
        Outcome.of("solve", "-e", "x^2", "--predict", "t=1").assertHolds(2, "--predict needs a fit");
    }

    @Test
    void theReportHasACurveForEachLabelWithBandsAndBars() throws IOException {
        Path page = folder.resolve("fit.html");
        Outcome.of("fit", "y ~ a[site] + b*t", table(), "--sigma", "err", "--report", page)
                .assertHolds(0);
        String html = Files.readString(page);
        assertTrue(html.contains("a curve for each site, with its 95% confidence band. The bars reach one σ"));
        for (String text : List.of("x, z", "&lt;b&gt;", "y − model"))
            assertTrue(html.replaceAll(">\\s+", ">").replaceAll("\\s+<", "<").contains(">" + text + "<"), text);
        assertFalse(html.contains("<b>"));
    }

    @Test
    void aLongRunInAComparisonMakesTheAxisLogarithmic() throws IOException {
        Path page = folder.resolve("race.html");
        for (String methods : List.of("newton,gradientDescent", "newton,bfgs")) {
            Outcome.of("compare", "-e", "100*(y - x^2)^2 + (1 - x)^2", "--methods", methods, "--report", page);
            assertEquals(methods.contains("gradient"), Files.readString(page).contains("on a logarithmic scale"));
        }
    }
}
