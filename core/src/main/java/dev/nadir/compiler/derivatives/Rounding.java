package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A running bound on rounding error, to first order and in units of the machine epsilon: each node's own rounding,
 * and that of the unknowns, carried through the absolute values of the partial derivatives.
 */
public final class Rounding extends Rewriter {
    private final Map<Array, Input> temporaries = new HashMap<>();
    private final @Nullable Function<Read, Expr> ofReads;

    private Rounding(@Nullable Function<Read, Expr> ofReads) {
        this.ofReads = ofReads;
    }

    /** Returns the bound for formulas in which the error of each read is given. */
    public static MatrixOperation.Change ofReads(Function<Read, Expr> errors) {
        return new Rounding(errors)::bound;
    }

    /** Returns stores that put the bound on each buffer's contents in that buffer, in place of the contents. */
    public static List<Write> of(List<Write> writes) {
        Rounding rounding = new Rounding(null);
        List<Write> result = new ArrayList<>();
        for (Write write : writes) {
            Array target = write.target();
            boolean temporary = ((Input) target).buffer() < 0;
            if (temporary) result.add(write);
            result.add(write.to(
                    temporary ? (Array) rounding.rewrite(target) : target,
                    rounding.bound(write.value()).plus(write.value().abs())));
        }
        return result;
    }

    private Expr bound(Expr expr) {
        return expr.constant() ? expr.of(0) : rewrite(expr);
    }

    @Override
    protected Expr visit(Expr expr) {
        Graph graph = expr.graph();
        if (expr instanceof Read read) {
            if (ofReads != null) return ofReads.apply(read);
            if (read.array() instanceof Input input && input.buffer() >= 0) return read.abs();
            Expr errors = rewrite(read.array());
            return errors instanceof Array array ? array.at(read.subscripts()) : errors;
        }
        if (expr instanceof Input input)
            return temporaries.computeIfAbsent(input, key -> graph.temporary(input.shape()));
        if (expr instanceof Table table) return graph.table(null, table.indices(), bound(table.body()));
        if (expr instanceof MatrixCall call) return call.operation().rounding(call, this::bound);
        if (expr instanceof Reduce loop)
            return Reduction.SUM
                    .over(
                            loop.index(),
                            loop.kind().chain(loop, bound(loop.term())).abs())
                    .plus(loop.abs());
        Call call = (Call) expr;
        if (call.fn() == Fn.IF) {
            // A value that is held in place of itself is a 0 or an infinity that data have made, and is exact.
            boolean exact = call.arg(1).is(Fn.HOLD) && call.arg(1).arg(0).equals(call.arg(2));
            return call.arg(0).choose(exact ? call.of(0) : bound(call.arg(1)), bound(call.arg(2)));
        }
        List<Expr> terms = new ArrayList<>();
        for (int k = 0; k < call.arity(); k++) {
            Expr error = bound(call.arg(k));
            if (error.is(0)) continue;
            Expr term = Fn.partial(call, k, error, false).abs();
            // An exact 0 under a root, such as the first element of a recurrence, has no error to magnify.
            terms.add(call.steepAtZero() ? term.where(error.isZero().not()) : term);
        }
        // A difference can cancel to exactly 0, and its square then has no error to first order.
        if (call.is(Fn.POWER) && call.arg(1).is(2))
            terms.add(bound(call.arg(0)).times(Math.ulp(1.0)).times(bound(call.arg(0))));
        if (call.fn() != Fn.NEGATE && call.fn() != Fn.ABS && call.fn() != Fn.SIGN) terms.add(call.abs());
        return graph.sum(terms);
    }
}
