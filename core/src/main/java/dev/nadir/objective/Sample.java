package dev.nadir.objective;

/** A fit on some of its rows, for one thread. */
public interface Sample {
    int size();

    Sketch sketch();

    /** Returns the means to compute the weighted residuals with their derivatives by these parameters. */
    Columns columns(int[] positions);

    /** The residuals, and after them each chosen column of the Jacobian, one after another in one array. */
    interface Columns {
        /** Returns about how many arithmetic steps {@link #at} takes. */
        double work();

        /** Reuses one array. The caller may overwrite it. */
        double[] at(double[] x);
    }
}
