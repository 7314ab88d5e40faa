package dev.nadir.compiler.binding;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;

/** The values that an argument of a distribution, or its data, can take. */
public enum Domain {
    REAL("a finite number", 0),
    POSITIVE("above 0", 1),
    NOT_NEGATIVE("at least 0", 1),
    PROBABILITY("from 0 to 1", 0.5),
    COUNT("a whole number, at least 0", 1),
    BINARY("0 or 1", 1);

    final String words;

    /** Where an unknown that is such an argument starts, unless it is given a start. */
    public final double start;

    Domain(String words, double start) {
        this.words = words;
        this.start = start;
    }

    Expr holds(Expr u) {
        Expr zero = u.of(0);
        Expr finite = u.abs().below(u.of(Double.POSITIVE_INFINITY));
        return switch (this) {
            case REAL -> finite;
            case POSITIVE -> zero.below(u).and(finite);
            case NOT_NEGATIVE -> zero.atMost(u).and(finite);
            case PROBABILITY -> zero.atMost(u).and(u.atMost(u.of(1)));
            case COUNT -> NOT_NEGATIVE.holds(u).and(Fn.FLOOR.of(u).equalTo(u));
            case BINARY -> Fn.OR.of(u.isZero(), u.equalTo(u.of(1)));
        };
    }
}
