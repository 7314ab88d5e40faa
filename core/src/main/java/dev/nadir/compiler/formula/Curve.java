package dev.nadir.compiler.formula;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.syntax.internal.DeepStack;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The right side of a fit as a function of its one predictor. */
public record Curve(String name, Expr predictor, Expr function) {
    private static final int VALUE = 1;

    public static Optional<Curve> of(Goal.Fitted sides) {
        return DeepStack.call(8L * sides.model().depth(), () -> {
            return sides.model().graph().locked(() -> {
                Replacement replacement = new Replacement();
                Expr function = replacement.rewrite(sides.model());
                if (replacement.found.size() != 1 || !function.closed()) return Optional.empty();
                Read read = replacement.found.iterator().next();
                String name = RowFunction.nameOf(requireNonNull(read.array().label()));
                return sides.rows().equals(read.free())
                        ? Optional.of(new Curve(name, read, function))
                        : Optional.empty();
            });
        });
    }

    public double at(double value, Data data, double[] x) {
        Interpreter interpreter = new Interpreter(array ->
                array instanceof Input input && input.buffer() == VALUE ? new double[] {value} : data.stored(array, x));
        return DeepStack.call(function.depth(), () -> interpreter.value(function));
    }

    /** Puts one number in the place of each named vector that is read by row. */
    private static final class Replacement extends Rewriter {
        final Set<Read> found = new HashSet<>();

        @Override
        protected Expr visit(Expr expr) {
            if (!(expr instanceof Read read) || read.closed()) return expr.closed() ? expr : rebuild(expr);
            if (read.array() instanceof Table table && table.label() == null)
                return rewrite(table.instantiate(table.body(), read.subscripts()));
            if (!read.constant() || read.array().label() == null) return read;
            found.add(read);
            return expr.graph().argument(VALUE, 0).at();
        }
    }
}
