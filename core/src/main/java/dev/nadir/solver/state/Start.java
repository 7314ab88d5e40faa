package dev.nadir.solver.state;

/**
 * Where a run begins.
 *
 * @param multipliers those of an earlier run that ended near x, for the first rows; or none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Start(double[] x, double[] multipliers) {
    public static Start at(double[] x) {
        return new Start(x, new double[0]);
    }
}
