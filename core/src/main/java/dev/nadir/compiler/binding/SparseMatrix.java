package dev.nadir.compiler.binding;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.data.Matrix;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A sparse param, by compressed rows. A product with it is a loop whose range and subscripts are read from data. */
final class SparseMatrix {
    record Multiple(Expr factor, SparseMatrix matrix) {}

    private final Data data;
    private final Matrix.Sparse entries;
    private final Input ends;
    private final Input columns;
    private final Input values;
    private @Nullable SparseMatrix transposed;

    SparseMatrix(Data data, Matrix.Sparse entries) {
        this.data = data;
        this.entries = entries;
        int count = entries.values().length;
        double[] end = new double[entries.rows() + 1];
        for (int row : entries.row()) end[row + 1]++;
        for (int row = 0; row < entries.rows(); row++) end[row + 1] += end[row];
        double[] next = end.clone();
        double[] column = new double[count + 1];
        double[] value = new double[count + 1];
        for (int k = 0; k < count; k++) {
            int at = (int) next[entries.row()[k]]++;
            column[at] = entries.column()[k] + 1;
            value[at] = entries.values()[k];
        }
        ends = data.define(null, new int[] {end.length}, end);
        columns = data.define(null, new int[] {column.length}, column);
        values = data.define(null, new int[] {value.length}, value);
    }

    Value value() {
        Graph graph = ends.graph();
        return Value.of(
                        graph,
                        new int[] {entries.rows(), entries.columns()},
                        at -> rowTimes(at.get(0), column -> graph.constant(1).where(column.equalTo(at.get(1)))))
                .withSparse(List.of(new Multiple(graph.constant(1), this)));
    }

    /** Returns Σⱼ A[row, j]·element(j), over the entries that are there. */
    Expr rowTimes(Expr row, UnaryOperator<Expr> element) {
        Index k = row.graph()
                .index(
                        "k",
                        ends.at(row).plus(1),
                        ends.at(row.plus(1)),
                        Math.max(1, (double) entries.values().length / entries.rows()));
        return Reduction.SUM.over(k, values.at(k).times(element.apply(columns.at(k))));
    }

    SparseMatrix transposed() {
        if (transposed == null) transposed = new SparseMatrix(data, entries.transposed());
        return transposed;
    }
}
