package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.numbers;
import static dev.nadir.data.Tables.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Model;
import dev.nadir.Nadir;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A row that a fit cannot use is named. */
class FitDataTest {
    @TempDir
    Path folder;

    @Test
    void aBadWeightOrLeftSideNamesItsRowAndLine() throws IOException {
        Path file = write(folder, "t,y,s¶0,5,1¶1,NA,1¶2,-7,0¶3,9,1");
        String place = " in row 2 (" + file + ", line 4)";
        assertRefused(place, () -> Nadir.fit("fit y ~ a*t with weights = 1/s^2", file));
        assertRefused("the weight is -7" + place, () -> Nadir.fit("fit y ~ a*t with weights = y", file));
        assertRefused(
                "the left side is NaN" + place,
                () -> Nadir.model("data d = \"" + file + "\" fit log(d.y) ~ a*d.t")
                        .solver());
    }

    @Test
    void newValuesOfAParamAreCheckedToo() {
        Model model = Nadir.model("""
                param X = [[1, 0], [1, 1], [1, 2]], y = [1, 3, 5], w = [1, 1, 1], t = [0, 1, 2]
                var b[2]
                fit y ~ X @ b + t with weights = w""");
        double[] holed = {1, 2, Double.NaN};
        assertRefused(
                "the left side is NaN in row 3", () -> model.with("y", holed).solver());
        assertRefused("'t' is NaN in row 3", () -> model.with("t", holed).solver());
        assertRefused(
                "the weight is -1 in row 1",
                () -> model.with("w", numbers("-1 1 1")).solver());
        double[][] matrix = {{1, 0}, {1, Double.NaN}, {1, 2}};
        assertRefused("'X' is NaN in row 2", () -> model.with("X", matrix).solver());
    }

    @Test
    void numbersThatAreReplacedOrNeverReadDoNoHarm() {
        Model placeholder = Nadir.model("param y[2] = 0 fit log(y) ~ a");
        assertEquals(
                Math.log(2),
                placeholder.with("y", numbers("1 4")).solver().solve().get("a"),
                1e-12);
        Model guarded = Nadir.reader()
                .with("t", new double[] {1, Double.NaN})
                .model("param k = [1, 0] fit [2, 0] ~ a*if(k > 0, t, 0)");
        assertEquals(2, guarded.solver().solve().get("a"), 1e-12);
    }
}
