package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.assertWarns;
import static dev.nadir.data.Tables.data;
import static dev.nadir.data.Tables.load;
import static dev.nadir.data.Tables.numbers;
import static dev.nadir.data.Tables.values;
import static dev.nadir.data.Tables.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.nadir.Model;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Percentages, truth values and dates. 2025-03-24 is day 20171. */
class CellsTest {
    @TempDir
    Path folder;

    private Model column(String cells) throws IOException {
        return data(write(folder, "n;v¶0;" + cells.replace("¶", "¶0;")), "d.v");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.6%¶-0.07 %¶1e2% | 0.026 -0.0007 1 |
            2,6%¶50% | 0.026 0.5 |
            yes¶No¶TRUE¶false | 1 0 1 0 |
            １２.５¶－３．２５¶５０％ | 12.5 -3.25 0.5 |
            1e-3¶1D-3 | 0.001 0.001 |
            2025-03-24¶2025/3/25¶1969-12-31¶2025年3月24日 | 20171 20172 -1 20171 | column 'v': dates are read as days since 1970-01-01
            24 Mar 2025¶March 24, 2025¶24-MAR-2025¶Mon, 24th March 2025¶1 Sept. 1970 | 20171 20171 20171 20171 243 | days since
            24.03.2025¶02.04.2025 | 20171 20180 | days since
            02.04.2025¶03.04.2025 | 20180 20181 | days since
            2025-03-24T18:00:00¶2025-03-24 06:00¶24 Mar 2025 6:00 PM¶24.03.2025 12:00 am | 20171.75 20171.25 20171.75 20171 | days since
            2025-03-24T18:00:00Z¶2025-03-24T20:00:00.000+02:00¶2025-03-24T12:30-0530 | 20171.75 20171.75 20171.75 | 1970-01-01 UTC
            03/04/2025¶24/03/2025 | 20181 20171 | with the day first
            03/04/2025¶03-24-2025 | 20151 20171 | with the month first
            03/03/2025¶04/04/2025 | 20150 20182 | days since
            18:00:00¶36:00:00 | 0.75 1.5 | times are read as days
            """)
    void readsTheValue(String cells, String expected, String warning) throws IOException {
        Model model = column(cells);
        assertArrayEquals(numbers(expected), values(model));
        assertWarns(warning, model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2025¶05/04/2025 | line 2, column 'v': '03/04/2025' is ambiguous
            24/03/2025¶03/25/2025 | has the day first, but
            24/03/25¶25/03/25 | write the year with four digits
            2025-02-28¶2025-02-29 | line 3, column 'v': '2025-02-29' is not a date
            2025-03-24¶2025-03-24 25:00 | is not a date
            2025-03-24¶17 | '17' is not a date, as the cells above it are
            17¶2025-03-24 | is not a number, as the cells above it are
            2025-03-24T10:00Z¶2025-03-24T11:00 | is a date with no time zone
            10:30¶10:45 | '10:30' is not a number
            """)
    void refusesWhatHasNoSingleReading(String cells, String expected) {
        assertRefused(expected, () -> column(cells));
    }

    @Test
    void aRowThatIsLeftOutStillShowsTheOrderOfDates() throws IOException {
        Path file = write(folder, "t,y¶03/24/2025,NA¶03/04/2025,1¶04/03/2025,2");
        assertArrayEquals(numbers("20151 20181 1 2"), values(data(file, "[d.t, d.y]")));
    }

    @Test
    void loadReadsDatesByColumn() throws IOException {
        Model model = load(write(folder, "when          y¶24 Mar 2025   1.5¶25 Mar 2025   2.5"));
        assertArrayEquals(numbers("20171 1.5 20172 2.5"), values(model));
        assertWarns("column 1: dates are read as days", model);
    }
}
