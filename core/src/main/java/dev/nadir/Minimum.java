package dev.nadir;

import dev.nadir.objective.Variables;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.statistics.Summary;

/** One of the distinct minima that {@code global} met; when maximising, a maximum. */
public final class Minimum {
    private final SearchReport.Found found;
    private final Variables variables;

    Minimum(SearchReport.Found found, Variables variables) {
        this.found = found;
        this.variables = variables;
    }

    /** Returns the objective there. */
    public double value() {
        return found.value();
    }

    /** Returns all unknowns, flat as {@link Result#x}. */
    public double[] x() {
        return found.x().clone();
    }

    /** Returns a scalar unknown, or an element such as {@code x[3]}. */
    public double get(String name) {
        return variables.number(name, found.x());
    }

    /** Returns the elements of an unknown, a matrix by rows. */
    public double[] getArray(String name) {
        return variables.array(name, found.x());
    }

    /** Returns the rows of a matrix unknown. */
    public double[][] getMatrix(String name) {
        return variables.matrix(name, found.x());
    }

    /** Returns how many local runs ended there. */
    public int count() {
        return found.count();
    }

    @Override
    public String toString() {
        return Summary.minimum(variables, found);
    }
}
