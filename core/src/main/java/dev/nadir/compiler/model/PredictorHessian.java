package dev.nadir.compiler.model;

import dev.nadir.compiler.binding.RowAxis;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.derivatives.Degree;
import dev.nadir.compiler.derivatives.Tangent;
import dev.nadir.compiler.derivatives.Term;
import dev.nadir.compiler.formula.Elements;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.algebra.Gram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian of a block's sum Σ φ(u₁, u₂, ...), whose few predictors uₖ = Xₖ·x + cₖ are linear in the unknowns, as in a
 * generalised linear model. It is Σ Xₖᵀ·diag(φₖₗ)·Xₗ, which takes φ's exponentials once, and not for each unknown.
 */
final class PredictorHessian {
    /** With fewer unknowns the compiled Hessian shares that work too. With more, most come from labels, and X is sparse. */
    private static final int FEWEST = 9;

    private static final int MOST = 64;
    private static final int MOST_PREDICTORS = 3;

    private final int n;
    private final List<Design> designs = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    /** The columns of one X that are not 0, with the positions of their unknowns. */
    private record Design(List<Integer> positions, List<BiFunction<Data, double[], double[]>> columns) {}

    private record Pair(int k, int l, Elements weights) {}

    private PredictorHessian(Expr term, Map<Expr, Expr> standIns, Index row, int n) {
        this.n = n;
        List<Expr> predictors = List.copyOf(standIns.keySet());
        List<Expr> formal = List.copyOf(standIns.values());
        Rewriter actual = new Rewriter() {
            @Override
            protected Expr visit(Expr expr) {
                return formal.contains(expr)
                        ? predictors.get(formal.indexOf(expr))
                        : expr.active() ? rebuild(expr) : expr;
            }
        };
        for (int k = 0; k < formal.size(); k++) {
            designs.add(design(predictors.get(k), row));
            for (int l = 0; l <= k; l++) {
                Expr weight = actual.rewrite(slope(slope(term, formal.get(k)), formal.get(l)));
                if (!weight.is(0)) pairs.add(new Pair(k, l, new Elements(weight, List.of(row))));
            }
        }
    }

    /** Returns null where the sum has another form. The caller holds the graph's lock, on a deep stack. */
    static @Nullable PredictorHessian of(Expr sum, RowAxis rows, int n) {
        if (n < FEWEST || n > MOST || Walk.active(sum).stream().anyMatch(MatrixCall.class::isInstance)) return null;
        Index row = sum.graph().index("i", 1, rows.extent);
        Degree degree = new Degree();
        List<Expr> terms = new ArrayList<>();
        for (Term term : Term.of(Inline.all(sum))) {
            if (degree.of(term.core()) <= 1) continue;
            if (term.loops().size() != 1 || !rows.spans(term.loops().get(0))) return null;
            terms.add(term.weight()
                    .times(term.core())
                    .where(term.guard())
                    .substitute(term.loops().get(0), row));
        }
        Map<Expr, Expr> standIns = new LinkedHashMap<>();
        Expr term = new Rewriter() {
            @Override
            protected Expr visit(Expr expr) {
                if (!expr.active()) return expr;
                if (degree.of(expr) > 1 || onlyScales(expr)) return rebuild(expr);
                return standIns.computeIfAbsent(
                        expr, key -> sum.graph().formalUnknown().at());
            }
        }.rewrite(sum.graph().sum(terms));
        boolean byRow = standIns.keySet().stream().allMatch(u -> List.of(row).containsAll(u.free()));
        return byRow && standIns.size() <= MOST_PREDICTORS ? new PredictorHessian(term, standIns, row, n) : null;
    }

    /** Says whether a node only scales or shifts its argument, so that u, −u and y·u are one predictor. */
    private static boolean onlyScales(Expr expr) {
        boolean linear = expr.is(Fn.NEGATE)
                || expr.is(Fn.MULTIPLY)
                || expr.is(Fn.DIVIDE)
                || expr.is(Fn.ADD)
                || expr.is(Fn.SUBTRACT);
        return linear && expr.args().stream().filter(Expr::active).count() == 1;
    }

    private static Expr slope(Expr expr, Expr by) {
        return Tangent.ofReads(read -> read.of(read.equals(by) ? 1 : 0)).of(expr);
    }

    private Design design(Expr predictor, Index row) {
        Design design = new Design(new ArrayList<>(), new ArrayList<>());
        for (int j = 0; j < n; j++) {
            Expr column = Tangent.alongAxis(j).of(predictor);
            if (column.is(0)) continue;
            design.positions.add(j);
            if (column instanceof Read read
                    && read.constant()
                    && read.subscripts().equals(List.of(row))) design.columns.add((data, x) -> data.of(read.array()));
            else design.columns.add(new Elements(column, List.of(row))::at);
        }
        return design;
    }

    /** Overwrites h with the Hessian, by rows, and says whether it is finite. */
    boolean fill(Data data, double[] x, double[] h) {
        Arrays.fill(h, 0);
        double[][][] columns = designs.stream()
                .map(design -> design.columns.stream()
                        .map(column -> column.apply(data, x))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (Pair pair : pairs) {
            double[][] sums =
                    Gram.of(columns[pair.k], pair.weights.at(data, x), pair.k == pair.l ? null : columns[pair.l]);
            List<Integer> left = designs.get(pair.k).positions;
            List<Integer> right = designs.get(pair.l).positions;
            for (int a = 0; a < left.size(); a++) {
                for (int b = 0; b < right.size(); b++) {
                    h[left.get(a) * n + right.get(b)] += sums[a][b];
                    if (pair.k != pair.l) h[right.get(b) * n + left.get(a)] += sums[a][b];
                }
            }
        }
        return Arrays.stream(h).allMatch(Double::isFinite);
    }
}
