package dev.nadir.compiler.binding;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.RowLoop;
import java.util.Arrays;

/** Rows with their limits, which are free of unknowns, in the same loops. A limit that is not there is infinite. */
public record Limited(RowLoop rows, Expr lower, Expr upper) {
    /** Writes the value of a constant expression in the rows' loops into each row's element. */
    public void evaluate(Expr constant, Data data, double[] out) {
        if (constant.closed()) {
            Arrays.fill(out, rows.first(), rows.first() + rows.trips(), data.value(constant));
        } else {
            double[] values = data.of(constant.graph().table(null, rows.loops(), constant));
            System.arraycopy(values, 0, out, rows.first(), values.length);
        }
    }
}
