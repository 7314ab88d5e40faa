package dev.nadir.solver.linear;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;

/** A symmetric matrix that a test builds entry by entry. */
final class Triplets {
    final int n;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int count;

    Triplets(int n) {
        this.n = n;
    }

    Triplets add(int i, int j, double value) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            columns = Arrays.copyOf(columns, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        rows[count] = i;
        columns[count] = j;
        values[count++] = value;
        return this;
    }

    SymbolicLdl plan() {
        return Objects.requireNonNull(SymbolicLdl.of(n, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count)));
    }

    double[] values() {
        return Arrays.copyOf(values, count);
    }

    Triplets scaled(double[] units) {
        Triplets scaled = new Triplets(n);
        for (int k = 0; k < count; k++) scaled.add(rows[k], columns[k], values[k] * units[rows[k]] * units[columns[k]]);
        return scaled;
    }

    double[] times(double[] x) {
        double[] product = new double[n];
        for (int k = 0; k < count; k++) {
            product[rows[k]] += values[k] * x[columns[k]];
            if (rows[k] != columns[k]) product[columns[k]] += values[k] * x[rows[k]];
        }
        return product;
    }

    DMatrixRMaj dense() {
        DMatrixRMaj dense = new DMatrixRMaj(n, n);
        for (int k = 0; k < count; k++) {
            dense.add(rows[k], columns[k], values[k]);
            if (rows[k] != columns[k]) dense.add(columns[k], rows[k], values[k]);
        }
        return dense;
    }
}
