package dev.nadir.solver.starts;

import java.util.Arrays;

/**
 * Orthogonalises the columns of a small least-squares problem in place, by the modified Gram–Schmidt process. Unlike a
 * library's QR it leaves out columns that add nothing, which most guesses have, and it allocates nothing.
 */
final class GramSchmidt {
    /** A column that keeps less than this share of its length is a combination of the earlier ones. */
    private static final double DEPENDENT = 1e-11;

    private final int rows;
    private final int columns;

    /** R by rows, with Qᵀr as a last column. The row of a column that was left out is 0. */
    final double[][] triangle;

    /** The length of each column as it was given. */
    final double[] lengths;

    GramSchmidt(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        triangle = new double[columns][columns + 1];
        lengths = new double[columns];
    }

    /**
     * Takes the residuals and then the columns in one array, and leaves there the part of the residuals that the columns
     * cannot reach. Returns the sum of its squares.
     */
    double factor(double[] values, boolean[] skipped) {
        for (int j = 0; j < columns; j++) {
            int column = (j + 1) * rows;
            Arrays.fill(triangle[j], 0);
            lengths[j] = skipped[j] ? 0 : normalise(values, column);
            for (int i = 0; i < j && lengths[j] > 0; i++) {
                if (triangle[i][i] > 0) triangle[i][j] = lengths[j] * remove(values, (i + 1) * rows, column);
            }
            double kept = lengths[j] > 0 ? normalise(values, column) : 0;
            if (!(kept > DEPENDENT)) continue;
            triangle[j][j] = kept * lengths[j];
            triangle[j][columns] = remove(values, column, 0);
        }
        return dot(values, 0, 0);
    }

    /** Overwrites {@code step} with the multiples of the columns that cancel most of the residuals. */
    void solve(double[] step) {
        for (int j = columns - 1; j >= 0; j--) {
            double sum = triangle[j][columns];
            for (int k = j + 1; k < columns; k++) sum += triangle[j][k] * step[k];
            step[j] = triangle[j][j] > 0 ? -sum / triangle[j][j] : 0;
        }
    }

    /** Returns the length, or 0 where it is not finite. A column near the ends of the range of a double is rescaled first. */
    private double normalise(double[] values, int column) {
        double squares = dot(values, column, column);
        double factor = squares < 1e-280 ? 0x1p600 : squares > 1e280 ? 0x1p-600 : 1;
        if (factor != 1) squares = scaled(values, column, factor);
        if (!(squares > 0 && Double.isFinite(squares))) return 0;
        scaled(values, column, 1 / Math.sqrt(squares));
        return Math.sqrt(squares) / factor;
    }

    private double scaled(double[] values, int column, double factor) {
        double squares = 0;
        for (int i = column; i < column + rows; i++) {
            values[i] *= factor;
            squares += values[i] * values[i];
        }
        return squares;
    }

    private double remove(double[] values, int unit, int column) {
        double along = dot(values, unit, column);
        for (int i = 0; i < rows; i++) values[column + i] -= along * values[unit + i];
        return along;
    }

    private double dot(double[] values, int a, int b) {
        double sum = 0;
        for (int i = 0; i < rows; i++) sum += values[a + i] * values[b + i];
        return sum;
    }
}
