package dev.nadir.compiler.operations;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Smoothness;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The X of A·X = B, for a vector or a matrix B. It is NaN where A is singular. The arguments are A, its {@link
 * LuFactorisation} and B.
 *
 * @param transposed whether Aᵀ stands in place of A, here and in the formulas below
 */
public record LinearSolve(boolean transposed) implements MatrixOperation {
    public static MatrixCall of(Array matrix, Array right, boolean transposed) {
        return new LinearSolve(transposed).of(matrix, LuFactorisation.ofMatrix(matrix), right);
    }

    public static MatrixCall inverse(Array matrix, boolean transposed) {
        return of(matrix, identity(matrix), transposed);
    }

    private static Table identity(Array like) {
        List<Index> axes = like.graph().axes(like.shape());
        return like.graph().table(null, axes, like.of(1).where(axes.get(0).equalTo(axes.get(1))));
    }

    @Override
    public int[] shape(List<Array> arguments) {
        return arguments.get(2).shape();
    }

    /** A = Pᵀ·L·U and Aᵀ = Uᵀ·Lᵀ·P, so either takes one substitution forwards and one backwards. */
    @Override
    public void value(MatrixCall call, double[][] arguments, double[] out) {
        int n = call.extent(0);
        int width = call.size() / n;
        double[] factors = arguments[1];
        if (Math.abs(LuFactorisation.sign(factors, n)) != 1) {
            Arrays.fill(out, Double.NaN);
            return;
        }
        double[][] x = new double[n][];
        for (int i = 0; i < n; i++) {
            int from = width * (transposed ? i : LuFactorisation.row(factors, n, i));
            x[i] = Arrays.copyOfRange(arguments[2], from, from + width);
            substitute(factors, x, i, 0, i, transposed);
        }
        for (int i = n - 1; i >= 0; i--) {
            substitute(factors, x, i, i + 1, n, !transposed);
            System.arraycopy(x[i], 0, out, width * (transposed ? LuFactorisation.row(factors, n, i) : i), width);
        }
    }

    /** Takes the known rows {@code from..to - 1} out of row i. Only U has a diagonal to divide by. */
    private void substitute(double[] factors, double[][] x, int i, int from, int to, boolean divides) {
        int n = x.length;
        double[] row = x[i];
        if (i % 16 == 15) Cancellation.check();
        for (int k = from; k < to; k++) {
            double factor = factors[transposed ? k * n + i : i * n + k];
            double[] known = x[k];
            for (int j = 0; j < row.length; j++) row[j] -= factor * known[j];
        }
        double pivot = LuFactorisation.pivot(factors, n, i);
        for (int j = 0; divides && j < row.length; j++) row[j] /= pivot;
    }

    /** dX = A⁻¹·(dB − dA·X). */
    @Override
    public Expr tangent(MatrixCall call, Change tangent) {
        Table right = Tables.of(call, at -> {
            Index k = inner(call);
            Expr moved = tangent.at(call.argument(0), element(at.get(0), k)).times(call.at(inRow(k, at)));
            return tangent.at(call.argument(2), at).minus(Reduction.SUM.over(k, moved));
        });
        return right.body().is(0) ? right.body() : of(call.argument(0), right, transposed);
    }

    /** With Λ = A⁻ᵀ·seed, B gets Λ and A gets −Λ·Xᵀ. */
    @Override
    public List<Pullback> adjoint(MatrixCall call, Array seed) {
        Array matrix = call.argument(0);
        Array lambda = of(matrix, seed, !transposed);
        List<Index> at = call.newIndices();
        List<Index> ij = matrix.newIndices();
        List<Index> along = call.newIndices();
        Expr outer = Reduction.SUM.over(
                along.subList(1, along.size()),
                lambda.at(inRow(ij.get(0), along)).times(call.at(inRow(ij.get(1), along))));
        return List.of(
                new Pullback(at, call.argument(2).at(at), lambda.at(at)),
                new Pullback(ij, matrix.at(element(ij.get(0), ij.get(1))), outer.negate()));
    }

    /**
     * Skeel's |A⁻¹|·(|δB| + |δA|·|X|), with the largest term for each sum: errors of many signs do not add up, and the
     * worst case is n² times as large.
     */
    @Override
    public Expr rounding(MatrixCall call, Change rounding) {
        Array matrix = call.argument(0);
        Table residual = Tables.of(call, at -> {
            Index k = inner(call);
            Expr term = Tables.perturbation(matrix, element(at.get(0), k), rounding)
                    .times(call.at(inRow(k, at)).abs());
            return rounding.at(call.argument(2), at).plus(Reduction.MAX.over(k, term));
        });
        return Tables.of(call, at -> {
            Index k = inner(call);
            Expr factor = inverse(matrix, true).at(element(k, at.get(0)));
            return Reduction.MAX.over(k, factor.abs().times(residual.at(inRow(k, at))));
        });
    }

    private static Index inner(MatrixCall call) {
        return call.graph().index("k", 1, call.extent(0));
    }

    private List<Index> element(Index row, Index column) {
        return transposed ? List.of(column, row) : List.of(row, column);
    }

    private static List<Index> inRow(Index row, List<Index> subscripts) {
        return subscripts.size() == 1 ? List.of(row) : List.of(row, subscripts.get(1));
    }

    @Override
    public double cost(MatrixCall call) {
        return 2.0 * call.extent(0) * call.size();
    }

    @Override
    public Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    @Override
    public boolean linear(MatrixCall call) {
        return !call.argument(0).active();
    }

    @Override
    public Node written(MatrixCall call, Function<Array, Node> argument) {
        Node matrix = argument.apply(call.argument(0));
        if (transposed) matrix = new Node.Transpose(Span.NONE, matrix);
        return call.argument(2).equals(identity(call.argument(0)))
                ? new Node.Call(Span.NONE, "inv", List.of(matrix))
                : new Node.Call(Span.NONE, "solve", List.of(matrix, argument.apply(call.argument(2))));
    }
}
