package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interval;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An objective that is a constant plus a sum of squares, as the stores that fill its vector of residuals. A residual
 * holds the root of its weight, so a negative weight shows as NaN.
 *
 * @param count the length of the vector, which has zeros where a loop is not a full rectangle
 */
public record Squares(List<Write> residuals, int count) {
    /** Returns null where f has another form. */
    public static @Nullable Squares of(Expr f, int buffer) {
        List<Write> residuals = new ArrayList<>();
        double count = 0;
        for (Term term : Term.of(f)) {
            Expr core = term.core();
            double power = core.is(Fn.POWER) ? core.arg(1).number() : Double.NaN;
            if (!(power > 0 && power % 2 == 0) || term.weight().number() < 0) return null;
            int[] shape = new int[term.loops().size()];
            List<Expr> subscripts = new ArrayList<>();
            double size = 1;
            for (Index index : term.loops()) {
                Interval range = Interval.of(index);
                double extent = Math.max(1, range.greatest() - range.least() + 1);
                size *= extent;
                if (!(count + size <= Limits.ELEMENTS)) return null;
                shape[subscripts.size()] = (int) extent;
                subscripts.add(index.minus(range.least() - 1));
            }
            Expr residual =
                    Fn.SQRT.of(term.weight()).times(core.arg(0).pow(power / 2)).where(term.guard());
            residuals.add(new Write(
                    term.loops(), f.graph().argument(buffer, (int) count, shape), subscripts, residual, false));
            count += size;
        }
        return residuals.isEmpty() ? null : new Squares(residuals, (int) count);
    }
}
