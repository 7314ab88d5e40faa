package dev.nadir.solver.constrained;

import dev.nadir.NadirException;
import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.solver.linear.SymbolicLdl;
import dev.nadir.syntax.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the KKT matrix has entries, and the order of its factorisation. Threads may share it. The entries are the
 * diagonal, the Hessian of f, that of the rows, and the Jacobian.
 *
 * @param objective null where the Hessian of f is full
 * @param slopes the entries of the Jacobian that the matrix has; null for all
 */
@SuppressWarnings("ArrayRecordComponent")
record KktPattern(
        @Nullable HessianColouring objective,
        HessianColouring constraints,
        int[] rows,
        int[] columns,
        int @Nullable [] slopes,
        SymbolicLdl symbolic) {
    /** A full Hessian of more unknowns takes some seconds to factorise. */
    private static final int LARGEST_FULL = 4000;

    /** Returns null where the matrix or its factor would be too large. */
    static @Nullable KktPattern of(Nlp nlp) {
        int n = nlp.n;
        HessianColouring objective = nlp.f.sparseHessian().colouring();
        HessianColouring constraints = nlp.rows.hessianColouring();
        if (constraints == null || (objective == null && n > LARGEST_FULL)) return null;
        int ofObjective = objective == null ? n * (n + 1) / 2 : objective.rows().length;
        double count = (double) nlp.size + ofObjective + constraints.rows().length + nlp.columns.length;
        if (count > Heap.ELEMENTS || !Heap.fits(10 * count)) return null;
        int[] rows = new int[(int) count];
        int[] columns = new int[rows.length];
        int e = 0;
        for (; e < nlp.size; e++) {
            rows[e] = e;
            columns[e] = e;
        }
        for (int i = 0; i < n && objective == null; i++) {
            for (int j = 0; j <= i; j++, e++) {
                rows[e] = i;
                columns[e] = j;
            }
        }
        for (HessianColouring part : objective == null ? List.of(constraints) : List.of(objective, constraints)) {
            System.arraycopy(part.rows(), 0, rows, e, part.rows().length);
            System.arraycopy(part.columns(), 0, columns, e, part.rows().length);
            e += part.rows().length;
        }
        System.arraycopy(nlp.columns, 0, columns, e, nlp.columns.length);
        for (int i = 0; i < nlp.m; i++) Arrays.fill(rows, e + nlp.starts[i], e + nlp.starts[i + 1], n + i);
        SymbolicLdl symbolic = SymbolicLdl.of(nlp.size, rows, columns);
        return symbolic == null ? null : new KktPattern(objective, constraints, rows, columns, null, symbolic);
    }

    /** Returns the pattern of the diagonal and some rows alone, with which points are projected onto those. */
    static KktPattern withoutHessian(Nlp nlp, int[] someRows) {
        int[] slopes = Arrays.stream(someRows)
                .flatMap(i -> IntStream.range(nlp.starts[i], nlp.starts[i + 1]))
                .toArray();
        int[] rows = new int[nlp.size + slopes.length];
        int[] columns = new int[rows.length];
        Arrays.setAll(rows, e -> e);
        Arrays.setAll(columns, e -> e < nlp.size ? e : nlp.columns[slopes[e - nlp.size]]);
        int e = nlp.size;
        for (int i : someRows) Arrays.fill(rows, e, e += nlp.starts[i + 1] - nlp.starts[i], nlp.n + i);
        SymbolicLdl symbolic = SymbolicLdl.of(nlp.size, rows, columns);
        if (symbolic == null)
            throw new NadirException(
                    Span.NONE,
                    "the factor of the " + someRows.length + " active constraints does not fit the heap",
                    "use fewer constraints, or a larger -Xmx");
        return new KktPattern(HessianColouring.full(0), HessianColouring.full(0), rows, columns, slopes, symbolic);
    }

    /** Returns about how many nanoseconds an iteration takes. */
    double cost(Nlp nlp) {
        double ofObjective = objective == null ? nlp.f.hessianCost() : 2 * objective.colours() * nlp.f.cost();
        return 3000
                + 0.3 * symbolic.flops()
                + 100.0 * rows.length
                + (nlp.f.form().quadratic() ? 0 : ofObjective)
                + 2 * nlp.f.cost()
                + (6 + 4 * constraints.colours()) * nlp.rows.cost();
    }
}
