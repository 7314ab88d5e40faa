package dev.nadir.spark;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What would be wrong on a block or on the sample is refused, and a fault in a late row is found. */
class RefusalsTest {
    private static final SparkTable TABLE = Fixtures.read(Fixtures.FILE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            let h[i = 1..size(d.y)] = if(i == 1, 0, a*h[i-1]); minimize sumsq(d.y - h) | it is a recurrence
            minimize sumsq(diff(d.y) - a)                       | by its number or by its neighbours
            minimize sumsq(cumsum(d.y) - a)                     | cannot be split by rows
            minimize sumsq(d.y - a*d.y[1])                      | by its number
            minimize sum(i = 1..size(d.y), (d.y[i] - a*i)^2)    | by its number
            minimize sum(i = 1..100, (d.y[i] - a)^2)            | by its number
            minimize sum(i = 2..size(d.y), (d.y[i] - a)^2)      | only some of the rows
            minimize log(sumsq(d.y - a))                        | not a sum over rows plus terms
            minimize max(abs(d.y - a))                          | the max over rows
            minimize sumsq(d.y - mean(a*d.y))                   | holds a sum over all rows
            minimize sum(i = 1..size(d.y), sumsq(d.y - a*d.y[i])) | in pairs
            var z[size(d.y)]; minimize sumsq(d.y - z)           | an unknown for each row
            minimize sumsq(d.y - a*[1, 2, 3])                   | a column of the table on the cluster and a vector of 3
            minimize sumsq(d.y - a) subject to a <= d.y         | a constraint cannot read the table's rows
            minimize a^2 subject to sumsq(d.y - a) <= 9         | a constraint cannot read the table's rows
            var b[3]; minimize sumsq(d.y - b[d.k])              | is 4 in some row
            var b[levels(d.away)]; fit < d.y ~ b[d.home] >      | has no label 'elks'
            fit < d.y ~ a > with weights = 4.999 - d.t          | in row 11999
            fit < if(d.t > 4.9, 2, d.won) ~ bernoulli(a) >      | is 2 in row 11762
            fit < d.y ~ a*d.home >                              | column 'home': 'rams' is not a number
            """)
    void isRefusedWithItsReason(String text, String reason) {
        String message = assertThrows(
                        NadirException.class,
                        () -> Nadir.reader()
                                .with("d", TABLE)
                                .model("var a\n" + text.replace("; ", "\n"))
                                .solver())
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void aStartOutsideTheDomainOfOneLateRowIsExplained() {
        Result result = Nadir.reader()
                .with("d", TABLE)
                .model("var a = 4.9995\nminimize sum(sqrt(a - d.t)) + a^2")
                .solver()
                .solve();
        assertTrue(result.message().contains("sqrt(a - d.t[i]) is undefined"), result::message);
    }
}
