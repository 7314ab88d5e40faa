package dev.nadir.objective.algebra;

import java.util.function.BiConsumer;

/** One triangle of a symmetric matrix, each entry once, and how to fill it from products. Threads may share it. */
public interface HessianColouring {
    /** Returns the row of each entry. It must not be changed. */
    int[] rows();

    /** Returns the column of each entry. It must not be changed. */
    int[] columns();

    /** Returns how many products {@link #fill} takes. */
    int colours();

    /** Overwrites the entries, from products (v, out). The two vectors are overwritten. */
    void fill(BiConsumer<double[], double[]> product, double[] seed, double[] result, double[] entries);
}
