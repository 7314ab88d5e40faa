package dev.nadir.objective.algebra;

import java.util.function.BiConsumer;

/** One triangle of a symmetric matrix, each entry once, and how to fill it from products. Threads may share it. */
public interface HessianColouring {
    /** The entries of a full Hessian of 10,000 unknowns, which takes minutes to factorise. */
    double MOST_ENTRIES = 5e7;

    /** Colours a symmetric pattern, given with both its triangles. The diagonal has only the entries that it names. */
    static HessianColouring of(RowPattern symmetric) {
        return ColouredTriangle.of(symmetric);
    }

    /** Returns that of a full n×n matrix. */
    static HessianColouring full(int n) {
        int[] all = new int[n];
        for (int j = 0; j < n; j++) all[j] = j;
        return full(n, all);
    }

    /** Returns that of an n×n matrix that is full in these rows and columns, which rise, and 0 elsewhere. */
    static HessianColouring full(int n, int[] members) {
        return ColouredTriangle.full(n, members);
    }

    /** Returns the row of each entry. It must not be changed. */
    int[] rows();

    /** Returns the column of each entry. It must not be changed. */
    int[] columns();

    /** Returns how many products {@link #fill} takes. */
    int colours();

    /** Overwrites the entries, from products (v, out). The two vectors are overwritten. */
    void fill(BiConsumer<double[], double[]> product, double[] seed, double[] result, double[] entries);
}
