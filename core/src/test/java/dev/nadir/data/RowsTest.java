package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.assertWarns;
import static dev.nadir.data.Tables.data;
import static dev.nadir.data.Tables.load;
import static dev.nadir.data.Tables.numbers;
import static dev.nadir.data.Tables.values;
import static dev.nadir.data.Tables.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.syntax.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which rows are data, and that each one left out is named. */
class RowsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t,y¶s,mV¶0,5¶1,7 | line 2: left out as units
            t,y¶1/s,-¶avg,%¶0,5¶1,7 | lines 2 to 3: left out as units
            t y¶[s] [mV]¶0 5¶1 7 | line 2: left out as units
            t,y¶0,5¶1,7¶¶End of run¶Exported 2025-03-24, by a logger, at noon | lines 5 to 6: left out as text below the table, from 'End of run' on
            t,y¶0,5¶1,7¶Mean,6 | line 4: left out as text below
            t,y¶0,5¶1,7¶2 rows were exported | line 4: left out as text below
            t y¶0 5¶1 7¶End of run 7 | line 4: left out as text below
            id,t,y¶a,0,5¶b,1,7¶Source: the lab | line 4: left out as text below
            t,y¶0,5¶2,NaN¶3,n/a¶#N/A,4¶5,NULL¶1,7¶6,- | 5 rows were left out for an empty or NA cell (lines 3 to 6, 8)
            id,t,y¶#1,0,5¶#2,1,7 |
            id t y¶#1 0 5¶# a note¶#2 1 7 |
            id,t,y¶"#1",0,5¶A2,1,7 |
            id,t,y¶#ff0000,0,5¶red,1,7 |
            id,t,y¶#1,0,5¶#2,NA,NA¶#3,1,7 | 1 row was left out
            id,t,y,note¶#1,0,5,"a, b"¶#2,1,7,"c¶d" |
            `#,t,y¶1,0,5¶2,1,7` |
            `#,t,y¶#1,0,5¶#2,1,7` |
            `#,t,y,note¶1,0,5,¶2,1,7,` |
            `#id,t,y¶a,0,5¶b,1,7` |
            t,y¶0,5¶#0.5,6¶1,7 | line 3: left out as a comment
            t y¶0 5¶# 0.5 6¶1 7 | line 3: left out as a comment
            n,t,y¶1,0,5¶#2,0.5,6¶3,1,7 | line 3: left out as a comment
            id,t,y¶A1,0,5¶#A2,0.5,6¶A3,1,7 | line 3: left out as a comment
            t,y¶0,5¶# moved, see "the log¶1,7¶# the end |
            t,y,note¶0,5,"see¶#2 in the log"¶1,7,"a ""b""¶# c" |
            """)
    void findsTheData(String content, String warning) throws IOException {
        Model model = data(write(folder, content), "[d.t, d.y]");
        assertArrayEquals(numbers("0 1 5 7"), values(model));
        assertWarns(warning, model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,y¶0,5¶paused,here¶1,7 | line 3, column 't': 'paused'
            t,y¶0,broken¶1,7 | line 2, column 'y': 'broken'
            t,y¶0x,5x¶1,7 | line 2, column 't': '0x'
            t,y¶0,5¶1x,7 | line 3, column 't': '1x'
            t,y¶0,5¶#DIV/0!,#DIV/0! | line 3, column 't'
            t,y¶0,5¶(1),7 | line 3, column 't': '(1)'
            t,y¶0,5¶1 s,7 | line 3, column 't': '1 s'
            t,y¶$0,$5¶1,7 | line 2, column 't': '$0'
            t,y¶0,5¶1e999,7 | line 3, column 't'
            id,t,y¶a,0,5¶b,1,broken | line 3, column 'y'
            id,t,y¶#1,0,broken¶#2,1,7 | line 2, column 'y'
            t,y¶0,5¶¶Run 2¶t,y¶1,7 | line 4, column 't'
            t,y¶s,mV | line 2: left out as units
            """)
    void aFaultInTheDataIsNotTakenForText(String content, String expected) {
        assertRefused(expected, () -> data(write(folder, content), "[d.t, d.y]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,5¶1,7 | [d.x, d.y] |
            0;5,0¶1;7,0 | [d.x1, d.x2] |
            Bench run¶0,5¶1,7 | [d.x, d.y] |
            0%,500%¶100%,700% | [d.x, d.y] |
            NA,NA¶0,5¶1,7 | [d.x, d.y] | (line 1)
            5 9 0¶7 9 1 | [d.x3, d.x1] | no header row, so its columns are x1, x2, x3
            """)
    void columnsWithNoHeaderGoByPosition(String content, String formula, String warning) throws IOException {
        Model model = data(write(folder, content), formula);
        assertArrayEquals(numbers("0 1 5 7"), values(model));
        assertWarns(warning, model);
    }

    @Test
    void aLabelThatIsSpeltAsAParameterIsNoHeader() throws IOException {
        Path file = write(folder, "a,0,5¶b,1,7¶c,2,9");
        assertArrayEquals(
                numbers("5 2"), Nadir.fit("x3 ~ a + b*x2", file).solve().x(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5%,95%¶1,0¶0,1 |
            yes,no¶1,0¶0,1 |
            a b¶- -¶1 0¶0 1 |
            a,b¶m,s¶1,0¶0,1 |
            yes,no¶no,yes |
            a,b¶100%,0%¶0%,100% |
            1,0¶0,1¶End | line 3: left out as text below
            1,0¶#5,5¶0,1 | line 2: left out as a comment
            """)
    void loadFindsTheMatrix(String content, String warning) throws IOException {
        Model model = load(write(folder, content));
        assertArrayEquals(numbers("1 0 0 1"), values(model));
        assertWarns(warning, model);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA,NA", "NaN,NaN", "-,-", "#N/A,#N/A", "#DIV/0!,#REF!", "1e999,1e999"})
    void loadTakesNoRowOfGapsForAHeader(String first) {
        assertRefused("line 1, column 1", () -> load(write(folder, first + "¶1,2¶3,4")));
        assertRefused("line 2, column 1", () -> load(write(folder, "a,b¶" + first + "¶1,2¶3,4")));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t", " "})
    void aTableMayHaveAnyNumberOfColumns(String separator) throws IOException {
        int width = 17_000;
        String header = IntStream.range(0, width).mapToObj(k -> "c" + k).collect(Collectors.joining(separator));
        String row = IntStream.range(0, width).mapToObj(k -> k + ".5").collect(Collectors.joining(separator));
        assertArrayEquals(
                numbers("16999.5 16999.5"), values(data(write(folder, header + "¶" + row + "¶" + row), "d.c16999")));
        assertArrayEquals(
                IntStream.range(0, 2 * width).mapToDouble(k -> k % width + 0.5).toArray(),
                values(load(write(folder, row + "¶" + row))));
    }

    @Test
    void aColumnGivesItsTextForTheRowsThatWereKept() throws IOException {
        Sheet sheet = Sheet.open(write(folder, "id,y¶-,mV¶#1,5¶b,NA¶\"c, d\",7¶End"), List.of("y"), Span.NONE);
        assertEquals(List.of("#1", "c, d"), sheet.columns(List.of(1)).text(0));
    }
}
