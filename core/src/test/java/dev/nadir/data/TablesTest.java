package dev.nadir.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Formula;
import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Result;
import java.io.IOException;
import java.nio.charset.Charset;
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
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and matrices as people save them read as the clean ones do; what is ambiguous is refused with its cause. */
class TablesTest {
    @TempDir
    Path folder;

    private Model model(String content, Charset charset, String text) throws IOException {
        Files.writeString(folder.resolve("file"), content.replace("¶", "\n").replace("→", "\t"), charset);
        return Nadir.load(Files.writeString(folder.resolve("model.nadir"), text));
    }

    private Model table(String content, Charset charset) throws IOException {
        return model(content, charset, "data obs = \"file\" let both = [obs.t, obs[\"y\"]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y¶0,1200.5¶1,-6.25¶",
                "\uFEFFt;y\r¶0;1200,5\r¶1;-6,25\r¶",
                "t;y¶0;1.200,5¶1;−6,25",
                "t;y¶0;1200.5¶1;-6.25",
                "t→y¶0→1 200,5¶1→-6,25",
                "t,y\r0,\"1,200.5\"\r1,-625e-2\r",
                "t,y¶0,\"1200,5\"¶1,\"-6,25\"",
                "sep=;¶t;y¶0;1200,5¶1;-6,25",
                "Decay of y, run 7,¶Temperature,25¶¶t,y¶0,1200.5¶,¶# a 5\" pipe¶1,-6.25¶¶",
                "# t y¶  0   1200.5¶  1    -6.25",
                "  t      y¶  0   1200,5¶  1    -6,25",
                "sample name   t   y¶first one     0   1200.5¶second one    1   -6.25",
                "\"id, long\", T , Y ,note¶\"a, b\", 0 , 1200.5 ,\"two¶lines\"¶c,1,-6.25,",
                ",t,y,¶1,0,1200.5,¶2,7,NA,¶3,,4,¶4,1,-6.25,",
                "t|y¶0|1200.5¶1|-6.25"
            })
    void readsAsTheCleanFile(String content) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            assertArrayEquals(
                    new double[] {0, 1, 1200.5, -6.25},
                    table(content, charset).formula().evaluateArray(Map.of()));
        }
    }

    @Test
    void aLegacyCodePageKeepsItsNamesAndSkippedRowsAreCounted() throws IOException {
        Model model = model(
                "T (°C);x¶2;1¶NA;1¶;1",
                Charset.forName("windows-1252"),
                "data obs = \"file\" let f = sum(obs[\"T (°C)\"])");
        assertEquals(2, model.formula().evaluate(Map.of()));
        assertTrue(model.warnings().get(0).contains("2 rows were left out"));
    }

    @Test
    void aRowOfTotalsIsPointedOut() throws IOException {
        String rows = "run,t,y¶a,1,5.5¶b,2,3¶c,3,1¶";
        assertTrue(table(rows + "Total,6,9.5", StandardCharsets.UTF_8)
                .warnings()
                .get(0)
                .contains("line 5: this row"));
        for (String footer : List.of("d,4,0.5¶Average,2.5,2.5¶StDev,1.29,2.27", "d,4,0.5¶,10,10"))
            assertTrue(table(rows + footer, StandardCharsets.UTF_8)
                    .warnings()
                    .get(0)
                    .contains("line 6: this row"));
        assertEquals(List.of(), table(rows + "d,6,0.5", StandardCharsets.UTF_8).warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,y¶0,1¶1,3.6x | line 3, column 'y': '3.6x' is not a number
            t,y¶0,1¶#DIV/0!,2 | line 3, column 't'
            t,y¶0,¶1, | 2 rows were left out for an empty or NA cell in
            t,y¶0,1¶NA,oops | 'oops' is not a number
            t,y¶0,10,2¶1,6,1 | decimal commas
            t→y¶0→1,234¶1→2,500 | ambiguous
            t;y¶0;1.234¶1;2.500 | ambiguous
            t;y¶0;1,5¶1;2.5 | has a decimal comma, but
            t y z¶0 1 2¶1 2¶3 4 5 | write NA
            t,yy¶0,1 | did you mean 'yy'?
            t,y,y¶0,1,2 | both answer to 'y'
            0,1¶1,2 | no header row
            t,y | no whole row
            t,y¶0,1¶1,"2¶3,4 | never closed
            """)
    void refusesWithTheCause(String content, String expected) {
        String message = assertThrows(NadirException.class, () -> table(content, StandardCharsets.UTF_8))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2,-1,0¶-1,2,0.5¶0,0.5,3",
                "A title¶a;b;c¶2;-1;0¶-1;2;0,5¶0;0,5;3",
                "2 -1 0¶-1 2 0.5¶0 0.5 3",
                "%%MatrixMarket matrix coordinate real symmetric¶% a note¶3 3 5¶1 1 2¶2 1 -1¶2 2 2¶3 2 0.5¶3 3 3",
                "%%MatrixMarket matrix coordinate real general¶3 3 8¶3 3 1¶1 1 2¶2 1 -1¶1 2 -1¶2 2 2¶3 2 .5¶2 3 .5¶3 3 2",
                "%%MatrixMarket matrix array real symmetric¶3 3¶2¶-1¶0¶2¶0.5¶3"
            })
    void loadsAMatrixThatActsTheSameDenseOrSparse(String content) throws IOException {
        String uses =
                " var x = [1, 2, 3] minimize x @ A @ x + sumsq((2A - A') @ sin(x)) + sum(x @ A) + A[2, 3]*x[1] + sum(A @ A)";
        Formula loaded = model(content, StandardCharsets.UTF_8, "param A = load(\"file\")" + uses)
                .formula();
        Formula written = Nadir.parse("param A = [[2, -1, 0], [-1, 2, 0.5], [0, 0.5, 3]]" + uses);
        assertEquals(written.evaluate(Map.of()), loaded.evaluate(Map.of()), 1e-13);
        assertArrayEquals(written.hessianAt(Map.of()).data, loaded.hessianAt(Map.of()).data, 1e-13);
    }

    @Test
    void aSparseMatrixStaysSparse() throws IOException {
        int n = 200_000;
        String entries = IntStream.rangeClosed(1, n)
                .mapToObj(i -> i + " " + i + " 2" + (i < n ? "\n" + (i + 1) + " " + i + " -1" : ""))
                .collect(Collectors.joining("\n"));
        String file = "%%MatrixMarket matrix coordinate integer symmetric\n" + n + " " + n + " " + (2 * n - 1) + "\n"
                + entries;
        Result result = model(
                        file,
                        StandardCharsets.UTF_8,
                        "param K = load(\"file\") var u[size(K, 1)] minimize < u @ K @ u/2 - sum(u); newton >")
                .solver()
                .solve();
        assertTrue(result.converged(), result::toString);
        assertEquals(n / 2.0, result.get("u[1]"), 1e-4 * n);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2¶3 | line 2: this row has 1 cells
            1,2¶3,x | line 2, column 2
            %%MatrixMarket matrix coordinate real general¶2 2 2¶1 1 1 | ends before
            %%MatrixMarket matrix coordinate real general¶2 2 1¶3 1 1 | line 3: the row must be
            %%MatrixMarket matrix coordinate complex general¶2 2 1 | only real
            %%MatrixMarket matrix coordinate real general¶2 2 999999999999 | limit
            %%MatrixMarket matrix coordinate real skew-symmetric¶2 2 2¶2 1 3¶2 2 5 | line 4: a skew-symmetric matrix has zeros
            %%MatrixMarket matrix coordinate pattern skew-symmetric¶2 2 1¶2 1 | cannot be skew-symmetric
            %%MatrixMarket matrix array pattern general¶1 2¶1¶1 | needs coordinate
            %%MatrixMarket matrix coordinate integer general¶2 2 1¶1 1 2.5 | line 3: the matrix is declared integer
            %%MatrixMarket tensor coordinate real general¶2 2 1¶1 1 2 | must start with
            %%MatrixMarket matrix coordinate real general¶2 2 1¶1 1 2% | '2%' is not a number
            """)
    void refusesABadMatrix(String content, String expected) {
        String message = assertThrows(
                        NadirException.class, () -> model(content, StandardCharsets.UTF_8, "param A = load(\"file\")"))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
