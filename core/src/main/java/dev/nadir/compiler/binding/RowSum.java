package dev.nadir.compiler.binding;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.syntax.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** An objective as what each block of rows adds to it, and the rest, which is free of the rows. */
public record RowSum(Expr ofBlock, Expr rest) {
    /** Refuses an objective that is not linear in its sums over the rows. The caller holds the graph's lock, on a deep stack. */
    public static RowSum of(Expr objective, RowAxis rows, Span span) {
        return new Splitter(objective, rows, span).split(objective);
    }

    private RowSum each(UnaryOperator<Expr> linear) {
        return new RowSum(linear.apply(ofBlock), linear.apply(rest));
    }

    private static final class Splitter {
        private final RowAxis rows;
        private final Span span;

        /** The nodes that hold a sum over the rows. */
        private final Set<Expr> summed = new HashSet<>();

        private final Map<Expr, RowSum> known = new HashMap<>();

        Splitter(Expr objective, RowAxis rows, Span span) {
            this.rows = rows;
            this.span = span;
            note(objective);
        }

        private void note(Expr root) {
            for (Expr node : Walk.beneath(List.of(root), part -> true)) {
                if (overRows(node) || node.args().stream().anyMatch(summed::contains)) summed.add(node);
            }
        }

        private boolean overRows(Expr node) {
            return node instanceof Reduce loop && rows.spans(loop.index());
        }

        RowSum split(Expr f) {
            if (!summed.contains(f)) return new RowSum(f.of(0), f);
            RowSum parts = known.get(f);
            if (parts == null) {
                parts = f instanceof Call call ? call(call) : f instanceof Reduce loop ? loop(loop) : element(f);
                known.put(f, parts);
            }
            return parts;
        }

        private RowSum loop(Reduce loop) {
            if (loop.kind() != Reduction.SUM) throw notLinear();
            if (!overRows(loop)) return split(loop.term()).each(term -> Reduction.SUM.over(loop.index(), term));
            if (summed.contains(loop.term()))
                throw RowAxis.refusal(span, "each row's term holds a sum over all rows that depends on an unknown", "");
            return new RowSum(
                    Reduction.SUM.over(loop.index(), rows.mask(loop.index()).times(loop.term())), loop.of(0));
        }

        private RowSum element(Expr f) {
            if (!(f instanceof Read read && read.array() instanceof Table table)) throw notLinear();
            Expr body = table.instantiate(table.body(), read.subscripts());
            note(body);
            return split(body);
        }

        private RowSum call(Call call) {
            Fn fn = call.fn();
            Expr first = call.arg(0);
            if (fn == Fn.NEGATE) return split(first).each(Expr::negate);
            Expr last = call.arg(call.arity() - 1);
            if (fn == Fn.ADD || fn == Fn.SUBTRACT) {
                RowSum a = split(first);
                RowSum b = split(last);
                return new RowSum(fn.of(a.ofBlock, b.ofBlock), fn.of(a.rest, b.rest));
            }
            if ((fn == Fn.MULTIPLY || fn == Fn.DIVIDE) && !summed.contains(last))
                return split(first).each(part -> part.is(0) ? part : fn.of(part, last));
            if (summed.contains(first)) throw notLinear();
            if (fn == Fn.MULTIPLY) return split(last).each(part -> part.is(0) ? part : first.times(part));
            if (fn != Fn.IF) throw notLinear();
            RowSum then = split(call.arg(1));
            RowSum otherwise = split(last);
            return new RowSum(first.choose(then.ofBlock, otherwise.ofBlock), first.choose(then.rest, otherwise.rest));
        }

        private RuntimeException notLinear() {
            return RowAxis.refusal(
                    span,
                    "it is not a sum over rows plus terms that are free of them",
                    "take roots, logarithms and products of the sum away");
        }
    }
}
