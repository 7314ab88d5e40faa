package dev.nadir.compiler.formula;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.Residuals;
import dev.nadir.syntax.Syntax;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Tells bad conditioning from redundancy. Parameters that are redundant stay so on any data. Those of a parabola over
 * epoch seconds only seem so, and come apart once the times are spread out.
 */
final class DataOffset {
    /** Data have an offset where their range is below this share of their size. */
    private static final double NARROW = 0.05;

    /** The first spread keeps a nonlinear model in its range, and the second undoes any offset. */
    private static final double[] SPREADS = {30, Double.POSITIVE_INFINITY};

    private DataOffset() {}

    /** Returns the name of a vector of data whose offset is why the Jacobian at x has {@code nulls} null directions. */
    static Optional<String> find(Compiled compiled, Data data, double[] x, int nulls) {
        for (Expr node : compiled.locked(() -> Walk.beneath(List.of(compiled.original), expr -> true))) {
            if (!(node instanceof Array array && array.constant() && array.rank() == 1) || array.label() == null)
                continue;
            double[] values = data.of(array);
            double least = Arrays.stream(values).min().orElse(0);
            double range = Arrays.stream(values).max().orElse(0) - least;
            if (!(range > 0 && range < NARROW * Math.abs(least))) continue;
            for (double most : SPREADS) {
                double spread = Math.min(most, Math.abs(least) / range / 2);
                double[] wider = Arrays.stream(values)
                        .map(value -> least + spread * (value - least))
                        .toArray();
                Residuals residuals = requireNonNull(
                        compiled.function(data.with(array, wider), 1).find(Residuals.class));
                if (residuals.at(x).nullDirections() < nulls) return Optional.of(Syntax.text(array.label()));
            }
        }
        return Optional.empty();
    }
}
