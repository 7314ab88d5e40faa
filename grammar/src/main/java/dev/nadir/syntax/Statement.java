package dev.nadir.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One statement of a model. A statement that lists several names becomes one declaration for each. */
public sealed interface Statement {
    /** Returns where the statement, or the name it declares, stands. */
    Span span();

    /** The keyword of a declaration. */
    enum Kind {
        /** A constant. */
        PARAM,
        /** An unknown. */
        VAR,
        /** A named expression. */
        LET,
        /** A table. */
        DATA
    }

    /**
     * {@code kind name[dimensions] = value in [bounds]}.
     *
     * @param dimensions a size or a {@link Node.Range} for each axis; empty where no brackets were written
     * @param bounds the lower and the upper bound, or nothing
     */
    record Declaration(
            Span span, Kind kind, String name, List<Node> dimensions, Optional<Node> value, List<Node> bounds)
            implements Statement {
        /** Copies the lists. */
        public Declaration {
            dimensions = List.copyOf(dimensions);
            bounds = List.copyOf(bounds);
        }
    }

    /** {@code let name(parameters) = body}. */
    record Definition(Span span, String name, List<String> parameters, Node body) implements Statement {
        /** Copies the list. */
        public Definition {
            parameters = List.copyOf(parameters);
        }
    }

    /**
     * {@code minimize < objective; method; lineSearch > with options}, or {@code maximize}, or {@code fit}. A bare
     * expression is a statement that minimises it.
     *
     * @param objective the objective; in a fit, the right side of {@code ~}
     * @param observed in a fit, the left side of {@code ~}
     */
    record Solve(
            Span span,
            boolean maximize,
            Node objective,
            Optional<Node> observed,
            Optional<Node> method,
            Optional<Node> lineSearch,
            List<Node.Setting> options,
            List<Constraint> constraints)
            implements Statement {
        /** Copies the lists. */
        public Solve {
            options = List.copyOf(options);
            constraints = List.copyOf(constraints);
        }

        /** Makes a statement with no constraints. */
        public Solve(
                Span span,
                boolean maximize,
                Node objective,
                Optional<Node> observed,
                Optional<Node> method,
                Optional<Node> lineSearch,
                List<Node.Setting> options) {
            this(span, maximize, objective, observed, method, lineSearch, options, List.of());
        }

        /** Returns this statement with more constraints after its own. */
        public Solve subjectTo(List<Constraint> more) {
            List<Constraint> all = new ArrayList<>(constraints);
            all.addAll(more);
            return new Solve(span, maximize, objective, observed, method, lineSearch, options, all);
        }

        /** Returns the statement {@code minimize objective}. */
        public static Solve minimize(Node objective) {
            return new Solve(
                    objective.span(),
                    false,
                    objective,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    List.of());
        }
    }
}
