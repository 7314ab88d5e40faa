package dev.nadir;

import dev.nadir.compiler.model.NewRows;
import dev.nadir.statistics.Band;
import java.util.List;

/** A fitted curve at new rows. The 95% intervals are those of the curve, and leave out the scatter of single observations. */
public final class Predictions {
    private final NewRows rows;
    private final Band band;

    Predictions(NewRows rows, Band band) {
        this.rows = rows;
        this.band = band;
    }

    /** Returns the curve's value for each row. */
    public double[] values() {
        return band.values.clone();
    }

    /** Returns the standard error of each value, by the delta method. */
    public double[] standardErrors() {
        return band.errors.clone();
    }

    /** Returns the lower end of each interval. */
    public double[] lower() {
        return band.lower.clone();
    }

    /** Returns the upper end of each interval. */
    public double[] upper() {
        return band.upper.clone();
    }

    /** Returns what was noticed in reading the rows from a file, such as those that were left out. */
    public List<String> warnings() {
        return List.copyOf(rows.warnings);
    }

    /** Returns a table for a person. */
    @Override
    public String toString() {
        return band.table(rows.cells);
    }
}
