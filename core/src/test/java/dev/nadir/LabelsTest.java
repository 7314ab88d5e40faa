package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unknowns that are indexed by labels, against the means of the groups. */
class LabelsTest {
    private static final String TABLE = """
            site,other,batch,y
            west,"a, b",30,1
            "a, b",west,10,10
            west,east,30,3
            NA,west,10,99
            "a, b","a, b",2,20
            """;

    @TempDir
    Path folder;

    private Model model(String text) throws IOException {
        Files.writeString(folder.resolve("d.csv"), TABLE);
        return Nadir.load(Files.writeString(folder.resolve("m.nadir"), "data d = \"d.csv\"\n" + text));
    }

    private Result relation(String text, String table) throws IOException {
        return Nadir.reader()
                .table(Files.writeString(folder.resolve("r.csv"), table))
                .model(text)
                .solver()
                .solve();
    }

    @Test
    void eachLabelGetsAnUnknownInTheOrderFirstMet() throws IOException {
        Result result =
                model("var a[levels(d.site)] fit d.y ~ a[d.site]").solver().solve();
        assertEquals(List.of("west", "a, b"), result.variables().get(0).labels(0));
        assertArrayEquals(new double[] {2, 15}, result.x(), 1e-12);
        assertEquals(15, result.get("a[a, b]"), 1e-12);
        assertEquals(2, result.get("a[\"west\"]"), 1e-12);
        assertTrue(result.warnings().toString().contains("1 row was left out"));
        assertEquals(
                15, result.fit().orElseThrow().predict(Map.of("site", "a, b")).values()[0], 1e-12);
        assertTrue(assertThrows(NadirException.class, () -> result.get("a[wets]"))
                .getMessage()
                .contains("'a[west]'?"));
    }

    @Test
    void numbersServeAsLabelsAndLetKeepsThem() throws IOException {
        Result result = model("var a[levels(d.batch)] let b = 2*a fit d.y ~ b[d.batch]")
                .solver()
                .solve();
        assertArrayEquals(new double[] {1, 27.25, 10}, result.x(), 1e-12);
        assertEquals(10, result.get("a[2]"), 1e-12);
        assertEquals(20, result.fit().orElseThrow().predict(Map.of("batch", 2)).values()[0], 1e-12);
    }

    @Test
    void labelsSizeEitherAxisAndDerivativesParseBack() throws IOException {
        String declarations = "var W[2, levels(d.site, d.other)] = 1\n";
        Formula f = model(declarations + "minimize sum(d.y*W[2, d.other]^2) + W[1, \"east\"]")
                .formula();
        assertEquals("W[2,a, b]", f.variables().get(0).label(4));
        double[] gradient = {0, 0, 1, 20, 42, 6};
        assertArrayEquals(gradient, f.gradientAt(Map.of()), 1e-12);
        assertEquals(42, f.derivative("W[2,a, b]").evaluate(Map.of()), 1e-12);
        assertArrayEquals(
                gradient, model(declarations + f.derivative("W")).formula().evaluateArray(Map.of()), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            let f = sum(if(d.site == "west", d.y, 0))                           | 4
            let f = sum(if("west" != d.site, d.y, 0))                           | 30
            let f = sum(if(d.site == d.other, d.y, 0))                          | 20
            let f = sum(i = 1..size(d.site), if(d.site[i] == "west", i, 0))     | 4
            let g = d.site let is(u) = if(u == "west", 1, 0) let f = sum(is(g)) | 2
            let f = sum(if(d.site[2..4] == "west", d.y[2..4], 0))               | 3
            param P[2, levels(d.site)] = [[1, 2], [5, 7]] let f = sum(P[2, :][d.site]) + sum(P[:, "west"]) | 30
            param p[levels(d.site)] = [5, 7] let f = sum(p[d.site])             | 24
            """)
    void textIsComparedRowByRow(String text, double expected) throws IOException {
        assertEquals(expected, model(text).formula().evaluate(Map.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var a[levels(d.site)] minimize a["wset"]                         | did you mean 'west'?
            let f = if(d.site == "north", 1, 0)                              | the column 'site' has no label 'north'
            var a[levels(d.site)] minimize sum(a[d.other])                   | line 4: a has no label 'east'
            var a[2] minimize sum(a[d.site])                                 | a has no labels
            let f = 2*d.site                                                 | line 2, column 'site': 'west' is not a number
            var m[d.site] fit d.y ~ m[d.site]                                | write m[levels(d.site)]
            var m[d.batch] fit d.y ~ m[d.batch]                              | write m[levels(d.batch)]
            var a[levels(d.y + 1)] minimize sum(a)                           | levels takes whole columns
            var a[levels(d.other)], b[levels(d.batch)] minimize sum(a + b)   | different labels
            """)
    void badLabelsAreExplained(String text, String message) {
        String said = assertThrows(NadirException.class, () -> model(text)).getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void aRelationSizesItsOwnUnknowns() throws IOException {
        Result result = relation("y ~ a[\"the site\"]", "the site,y\n1,4\n2,5\ncontrol,6\n");
        assertEquals(6, result.get("a[control]"), 1e-12);
        Result both = relation("y ~ r[home] - r[away] + r[\"A\"]", "home,away,y\nA,B,1\nB,C,2\nC,A,3\n");
        assertEquals(List.of("A", "B", "C"), both.variables().get(0).labels(0));
    }

    @Test
    void aRelationWithNoCoefficientsIsShownWithThem() throws IOException {
        String table = "bought,age,region\n1,30,n\n0,20,s\n1,25,s\n0,31,n\n0,40,s\n";
        String said = assertThrows(NadirException.class, () -> relation("bought ~ region + age", table))
                .getMessage();
        String logistic = "bought ~ bernoulli(sigmoid(b0[region] + b1*age))";
        assertTrue(said.contains("bought ~ b0[region] + b1*age") && said.contains(logistic), said);
        assertTrue(relation(logistic, table).converged());
    }
}
