package dev.nadir.spark;

import static dev.nadir.spark.Fixtures.assertAgree;
import static dev.nadir.spark.Fixtures.file;
import static dev.nadir.spark.Fixtures.read;
import static dev.nadir.spark.Fixtures.session;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables read on Spark as they do without it, or are refused. */
class TablesTest {
    private static final String LINE = "y ~ a + b*x";

    @TempDir
    Path folder;

    private static void assertRefused(String reason, Executable work) {
        String message = assertThrows(NadirException.class, work).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFx;y\r\n1;2,5\r\n2;NA\r\n3;1.004,5\r\n4;\r\n5;7\r\n",
                "Run 7\n\n\"x\",\"note\",\"Y\"\ns,,m\n1,\"a, b\",2.6%\n# paused\n2,,yes\n#3,,4\n4,c,1e-1\n",
                "1 2.5\n2  3.5\n4 4\n",
                "\"x\" \"y\"\n\"1\" 1 2.5\n\"2\" 2 3.5\n\"3\" 4 4\n",
                "x y\n1 1 2.5\n2 2 3.5\n3 4 4\n",
                "id\tx\ty\n#1\t24.03.2025\t1\n#2\t25.03.2025\t3\n#3\t01.04.2025\t4\n"
            })
    void aFileReadsAsOnOneMachine(String text) {
        Path file = file(text);
        Result expected = Nadir.fit(LINE, file).solve();
        Result actual = Nadir.fit(LINE, read(file)).solve();
        assertAgree(expected, actual);
        assertEquals(expected.warnings().size(), actual.warnings().size(), actual.warnings()::toString);
    }

    @Test
    void aFolderIsItsFilesInTheOrderOfTheirNames() throws IOException {
        Files.writeString(
                folder.resolve("b[1].csv"), "g,y\nZürich,3\nBern,NA\nZürich,5\n", Charset.forName("windows-1252"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.csv.gz")))) {
            out.write("g,y\nBern,1\n,7\nBern,2\n".getBytes(StandardCharsets.UTF_8));
        }
        Files.writeString(folder.resolve("_SUCCESS"), "done");
        Result result = Nadir.fit("y ~ m[g]", read(folder)).solve();
        assertEquals(
                List.of(List.of("Bern", "Zürich")), result.variables().get(0).labels());
        assertEquals(4, result.get("m[Zürich]"), 1e-12);
        assertEquals(List.of(folder + ": 2 rows were left out for an empty or NA cell"), result.warnings());
        Files.writeString(folder.resolve("c.csv"), "y,g\n1,Bern\n");
        assertRefused("c.csv, line 1: this is not the header", () -> Nadir.fit("y ~ m[g]", read(folder)));
    }

    @Test
    void parquetFilesKeepTheirOrderWhateverTheirSizes() {
        session()
                .range(0, 3000, 1, 3)
                .where("id % 1000 <= id / 3")
                .selectExpr("int(id / 1000) as g", "sqrt(id) as y")
                .write()
                .parquet(folder.resolve("parts").toString());
        assertEquals(
                List.of(List.of("0", "1", "2")),
                Nadir.fit("y ~ m[g]", read(folder.resolve("parts")))
                        .variables()
                        .get(0)
                        .labels());
    }

    @Test
    void aBadCellFarDownNamesItsLineColumnAndValue() {
        Path file = file("x,y\n" + "1.25,2.125\n".repeat(250_000) + "2,3.1.4\n");
        assertRefused(file + ", line 250002, column 'y': '3.1.4' is not a number", () -> Nadir.fit(LINE, read(file)));
    }

    @Test
    void whatCannotBeReadInPartsIsRefused() throws IOException {
        assertRefused("line break", () -> Nadir.fit(LINE, read(file("x,y,note\n1,2,\"a\nb\"\n2,3,c\n"))));
        assertRefused("line 3: this row has 3 cells", () -> Nadir.fit(LINE, read(file("x,y\n1,2\n2,3,4\n3,4\n"))));
        assertRefused("no whole row of x, y", () -> Nadir.fit(LINE, read(file("x,y\n1,NA\n"))));
        Path wide = Files.writeString(folder.resolve("wide.csv"), "x,y\n1,2\n", StandardCharsets.UTF_16);
        assertRefused("UTF-16", () -> Nadir.fit(LINE, read(wide)));
        assertRefused("there is no file or folder", () -> read(folder.resolve("absent")));
    }

    @Test
    void parquetKeepsItsTypesAndItsGaps() {
        Dataset<Row> rows = session().sql("""
                select date(day) as `the.day`, timestamp(day || ' 06:00:00Z') as at, to_timestamp_ntz(day || ' 12:00:00') as noon,
                    sold, decimal(y) as y, text, array(y) as list, 1 / y * double('inf') as huge
                from values ('2025-03-24', true, 1, '1.5'), ('2025-03-25', false, 4, '2'), ('2025-03-27', true, 2, 'NA'),
                    ('2025-03-30', false, 8, '7'), ('2025-04-01', true, null, '3'), ('2025-04-02', true, 9, '1') as t(day, sold, y, text)
                """);
        rows.write().parquet(folder.resolve("sales").toString());
        SparkTable table = read(folder.resolve("sales"));
        String relation = "y ~ a*(\"the.day\" + at + noon - 60500) + b*sold + c*text";
        Path same = file("""
                the.day,at,noon,sold,y,text
                20171,20171.25,20171.5,1,1,1.5
                20172,20172.25,20172.5,0,4,2
                20177,20177.25,20177.5,0,8,7
                20180,20180.25,20180.5,1,9,1
                """);
        Result result = Nadir.fit(relation, table).solve();
        assertAgree(Nadir.fit(relation, same).solve(), result);
        assertTrue(result.warnings().toString().contains("2 rows were left out"), result.warnings()::toString);
        assertRefused("column 'list': its type is array", () -> Nadir.fit("y ~ a*list", table));
        assertEquals(4.8, Nadir.fit("y ~ a + exp(-huge)", table).solve().get("a"), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "parquet"})
    void aColumnThatPartitionsTheFilesIsRead(String format) {
        Path out = folder.resolve("run[1]");
        session()
                .range(0, 12)
                .selectExpr(
                        "concat('a:', id % 2) as g",
                        "id % 3 as x", "id % 2 + 2 * (id % 3) as y", "'a 5\" nail, new' as note")
                .write()
                .partitionBy("g", "x")
                .option("header", true)
                .format(format)
                .save(out.toString());
        Result result = Nadir.fit("y ~ m[g] + b*x", read(out)).solve();
        assertEquals(1, result.get("m[a:1]"), 1e-12);
        assertEquals(2, result.get("b"), 1e-12);
    }

    @Test
    void aParquetPathIsNoPatternAndTakesItsSubfolders() {
        for (String path : List.of("run1", "run[1]", "run[1]/later"))
            session()
                    .range(0, 2)
                    .selectExpr(path.length() + " as y")
                    .write()
                    .parquet(folder.resolve(path).toString());
        assertEquals(
                9, Nadir.fit("y ~ m", read(folder.resolve("run[1]"))).solve().get("m"), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"_export.csv", "run 12:30.csv", "a,b.csv"})
    void aFileMayHaveAnyName(String name) throws IOException {
        assertEquals(
                2,
                Nadir.fit("y ~ m", read(Files.writeString(folder.resolve(name), "y\n1\n3\n")))
                        .solve()
                        .get("m"),
                1e-12);
    }

    @Test
    void aTimeWithNoZoneIgnoresThatOfTheSession() {
        org.apache.spark.sql.SparkSession zoned = session().newSession();
        zoned.conf().set("spark.sql.session.timeZone", "America/New_York");
        SparkTable table = SparkTable.of(zoned.range(0, 2).selectExpr("timestamp_ntz'2025-07-01 18:00:00' as y"));
        assertEquals(20270.75, Nadir.fit("y ~ m", table).solve().get("m"), 1e-9);
    }
}
