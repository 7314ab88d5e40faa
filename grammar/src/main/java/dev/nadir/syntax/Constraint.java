package dev.nadir.syntax;

import java.util.List;
import java.util.Optional;

/**
 * {@code name[ranges]: left <= right}, one item of {@code subject to}.
 *
 * @param sides two or three expressions
 * @param operators what stands between them: {@code <=}, {@code >=} or {@code ==}, or two of {@code <=} or of {@code >=}
 */
public record Constraint(
        Span span, Optional<String> name, List<Node.Range> ranges, List<Node> sides, List<Operator> operators) {
    /** Copies the lists. There must be one operator between each two sides. */
    public Constraint {
        ranges = List.copyOf(ranges);
        sides = List.copyOf(sides);
        operators = List.copyOf(operators);
        if (operators.isEmpty() || sides.size() != operators.size() + 1)
            throw new IllegalArgumentException("a constraint needs one operator between each two sides");
    }
}
