package dev.nadir.syntax.internal;

import dev.nadir.syntax.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which comparisons make a constraint, for text and for trees built by code alike. */
public final class Comparisons {
    /** What is wrong with the operator at a position. */
    public record Fault(int position, String problem, String advice) {}

    private Comparisons() {}

    /** Returns the first fault, or null where there is none. */
    public static @Nullable Fault fault(List<Operator> operators) {
        for (int k = 0; k < operators.size(); k++) {
            Operator operator = operators.get(k);
            if (operator == Operator.LESS || operator == Operator.GREATER)
                return new Fault(
                        k,
                        "a constraint cannot be strict, as the best point may lie on its edge",
                        "write " + operator.symbol() + "= (a constraint uses <=, >= or ==)");
            if (operator != Operator.LESS_OR_EQUAL
                    && operator != Operator.GREATER_OR_EQUAL
                    && operator != Operator.EQUAL)
                return new Fault(k, "'" + operator.symbol() + "' makes no constraint", "use <=, >= or ==");
        }
        if (operators.size() == 1) return null;
        if (operators.size() > 2)
            return new Fault(2, "a constraint has at most three sides", "write a <= b <= c, c <= d");
        if (operators.contains(Operator.EQUAL))
            return new Fault(1, "an equation has two sides", "write a == b, b == c");
        return operators.get(0) == operators.get(1)
                ? null
                : new Fault(1, "the two comparisons point different ways", "write a <= b <= c, or two constraints");
    }
}
