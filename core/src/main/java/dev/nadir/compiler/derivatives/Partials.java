package dev.nadir.compiler.derivatives;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Derivatives as formulas: the additions of the reverse pass, gathered into one expression for the element k. */
public final class Partials {
    private static final int GRADIENT = 1;
    private static final int MOST_TANGENTS = 36;

    private final Map<Expr, List<Write>> gradients = new HashMap<>();

    /** Returns ∂f/∂unknown[k], for those k that a read of the unknown can reach. */
    public Expr of(Expr f, Read by, List<Index> k) {
        Input unknown = (Input) by.array();
        if (needsTangents(f)) return new Moving(List.of()).rewrite(byTangents(f, by, k));
        List<Write> writes = gradients.computeIfAbsent(
                f,
                key -> f.graph().forPrinting()
                        ? Reverse.plainGradient(Inline.all(f), GRADIENT)
                        : Reverse.gradient(Inline.all(f), GRADIENT));
        return new Moving(writes).rewrite(gather(writes, unknown.in(GRADIENT), k));
    }

    /** A backward sweep is no formula, and the adjoint of a whole array cannot depend on an index of f. */
    private static boolean needsTangents(Expr f) {
        return Sweep.isIn(f)
                || (!f.closed()
                        && Walk.active(f).stream()
                                .anyMatch(node -> node instanceof MatrixCall call
                                        && !call.operation().stationary()));
    }

    private static Expr byTangents(Expr f, Read by, List<Index> k) {
        Input unknown = (Input) by.array();
        double only = unknown.position(by.subscripts()).number();
        if (!Double.isNaN(only))
            return Tangent.alongAxis(unknown.offset() + (int) only).of(f);
        if (unknown.size() > MOST_TANGENTS)
            throw new NadirException("through a recurrence or a function of matrices, this derivative is one formula"
                    + " for each element, and " + unknown.size() + " are past the limit of " + MOST_TANGENTS
                    + ": take it by one element");
        List<Expr> terms = new ArrayList<>();
        for (int p = 0; p < unknown.size(); p++) {
            Expr slope = Tangent.alongAxis(unknown.offset() + p).of(f);
            terms.add(slope.where(unknown.position(k).equalTo(f.of(p))));
        }
        return f.graph().sum(terms);
    }

    /** Returns the element k of what the additions leave in an array. */
    private static Expr gather(List<Write> writes, Input target, List<Index> k) {
        List<Expr> terms = new ArrayList<>();
        for (Write write : writes) {
            if (write.target().equals(target)) terms.add(gather(write, k));
        }
        // The reverse pass meets the last term first.
        Collections.reverse(terms);
        return target.graph().sum(terms);
    }

    /** Solves each subscript = k for a loop index where it can, so that this loop goes. */
    private static Expr gather(Write write, List<Index> k) {
        Expr result = write.value();
        Map<Index, Integer> solvedAxis = new HashMap<>();
        for (int axis = 0; axis < k.size(); axis++) {
            Expr subscript = write.subscripts().get(axis);
            Index innermost = null;
            for (Index index : write.loops()) {
                if (subscript.dependsOn(index)) innermost = index;
            }
            if (innermost != null && Affine.of(subscript) != null && !solvedAxis.containsKey(innermost))
                solvedAxis.put(innermost, axis);
            else result = result.where(k.get(axis).equalTo(subscript));
        }
        for (int level = write.loops().size() - 1; level >= 0; level--) {
            Index index = write.loops().get(level);
            Integer axis = solvedAxis.get(index);
            result = axis == null
                    ? Reduction.SUM.over(index, result)
                    : solve(result, index, write.subscripts().get(axis), k.get(axis));
        }
        return result;
    }

    private static Expr solve(Expr term, Index index, Expr subscript, Index k) {
        Affine affine = requireNonNull(Affine.of(subscript));
        double step = affine.factor(index);
        Expr rest = affine.without(index).toExpr(k.graph());
        Expr multiple = Affine.normalised(k.minus(rest).times(Math.signum(step)));
        Expr first = Affine.normalised(subscript.substitute(index, step > 0 ? index.from() : index.to()));
        Expr last = Affine.normalised(subscript.substitute(index, step > 0 ? index.to() : index.from()));
        Expr reached = first.atMost(k).and(k.atMost(last));
        if (Math.abs(step) != 1)
            reached = reached.and(Fn.MOD.of(multiple, k.of(Math.abs(step))).isZero());
        return term.substitute(index, multiple.over(Math.abs(step))).where(reached);
    }

    /** Makes a table of each adjoint array. And in a derivative, an operation no longer stands where it is stationary. */
    private static final class Moving extends Rewriter {
        private final List<Write> writes;

        Moving(List<Write> writes) {
            this.writes = writes;
        }

        @Override
        protected Expr visit(Expr expr) {
            if (expr instanceof Input adjoint && !adjoint.active()) {
                List<Index> k = adjoint.newIndices();
                return expr.graph().table(null, k, rewrite(gather(writes, adjoint, k)));
            }
            Expr rebuilt = rebuild(expr);
            return rebuilt instanceof MatrixCall call
                    ? expr.graph().call(call.operation().moving(), call.arguments())
                    : rebuilt;
        }
    }
}
