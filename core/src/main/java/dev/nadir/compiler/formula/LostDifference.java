package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Interpreter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a difference that has lost its digits and is then magnified: by a logarithm, a quotient, or a product with
 * something that varies. A residual that is near 0 and only squared has lost nothing that matters.
 */
final class LostDifference extends Interpreter {
    private static final double EPSILON = Math.ulp(1.0);

    /** A difference below this share of its terms has lost six digits. */
    private static final double CANCELS = 1e-6;

    /** The rounding error that a node has from a difference beneath it. */
    private record Loss(double error, Call difference) {}

    private final Map<Expr, Loss> losses = new HashMap<>();
    private double greatest;
    private @Nullable String part;

    private LostDifference(Data data, double[] x) {
        super(array -> data.stored(array, x));
    }

    /** Names the difference whose magnified error is the greatest. */
    static Optional<String> in(Expr f, Data data, double[] x) {
        LostDifference search = new LostDifference(data, x);
        search.value(Inline.all(f));
        return Optional.ofNullable(search.part);
    }

    @Override
    protected void evaluated(Call call, double[] arguments, double value) {
        if (!call.active()) return;
        Loss worst = null;
        for (int k = 0; k < arguments.length; k++) {
            Loss loss = losses.get(call.arg(k));
            double error = loss == null ? 0 : loss.error * slope(call.fn(), k, arguments, value);
            // The square of a difference that has cancelled to 0 has no error to first order.
            if (loss != null && call.is(Fn.POWER) && call.arg(1).is(2)) error += loss.error * loss.error;
            if (loss == null || !(error > (worst == null ? 0 : worst.error))) continue;
            worst = new Loss(error, loss.difference);
            boolean lost = loss.error * CANCELS > EPSILON * Math.abs(arguments[k]);
            if (lost && magnifies(call, k) && error > 2 * greatest) {
                greatest = error;
                part = PartText.of(loss.difference) + " cancels" + PartText.where(loss.difference, this);
            }
        }
        double terms = call.is(Fn.ADD) || call.is(Fn.SUBTRACT) ? Math.abs(arguments[0]) + Math.abs(arguments[1]) : 0;
        // An exact 0 from a constant and a function of exactly 0, as 1 − exp(0) on one row, has lost nothing.
        if (value == 0 && call.args().stream().anyMatch(this::isAtZero)) terms = 0;
        if (Math.abs(value) < CANCELS * terms && (worst == null || worst.error < EPSILON * terms))
            worst = new Loss(EPSILON * terms, call);
        if (worst == null) losses.remove(call);
        else losses.put(call, worst);
    }

    private boolean isAtZero(Expr term) {
        return term instanceof Call call && call.arity() == 1 && value(call.arg(0)) == 0;
    }

    private static boolean magnifies(Call call, int k) {
        return switch (call.fn()) {
            case LOG, LOG2, LOG10 -> true;
            case MULTIPLY -> call.arg(1 - k).active();
            case DIVIDE -> call.arg(1).active();
            case POWER -> !(call.arg(1).number() > 0);
            default -> false;
        };
    }

    /** Returns |∂ call/∂ argument k| for the functions that carry a loss on. */
    private static double slope(Fn fn, int k, double[] arguments, double value) {
        return Math.abs(
                switch (fn) {
                    case ADD, SUBTRACT, NEGATE, ABS -> 1;
                    case MULTIPLY -> arguments[1 - k];
                    case DIVIDE -> (k == 0 ? 1 : value) / arguments[1];
                    case POWER -> k == 0 ? arguments[1] * Math.pow(arguments[0], arguments[1] - 1) : 0;
                    case SQRT -> 0.5 / value;
                    case LOG, LOG2, LOG10 -> 1 / arguments[0];
                    default -> 0;
                });
    }
}
