package dev.nadir.data;

/** Gathers cells as numbers. How they are to be read may depend on cells that come later. */
sealed interface Column permits NumberColumn, DateColumn {
    void add(Row row, int position);

    /** Returns the numbers in the order in which they were added. */
    double[] finish(NumberColumn.Marks marks);
}
