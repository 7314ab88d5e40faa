package dev.nadir.syntax;

/** An operator between two operands. */
public enum Operator {
    /** {@code a or b}. */
    OR("or", 1),
    /** {@code a and b}. */
    AND("and", 2),
    /** {@code a < b}. */
    LESS("<", 4),
    /** {@code a <= b}. */
    LESS_OR_EQUAL("<=", 4),
    /** {@code a > b}. */
    GREATER(">", 4),
    /** {@code a >= b}. */
    GREATER_OR_EQUAL(">=", 4),
    /** {@code a == b}. */
    EQUAL("==", 4),
    /** {@code a != b}. */
    NOT_EQUAL("!=", 4),
    /** {@code a + b}. */
    PLUS("+", 5),
    /** {@code a - b}. */
    MINUS("-", 5),
    /** {@code a*b}, written or implied. */
    TIMES("*", 6),
    /** {@code a/b}. */
    DIVIDE("/", 6),
    /** {@code a @ b}, the matrix product. */
    MATRIX_PRODUCT("@", 6);

    private final String symbol;
    private final int level;

    Operator(String symbol, int level) {
        this.symbol = symbol;
        this.level = level;
    }

    /** Returns the operator as it is written. */
    public String symbol() {
        return symbol;
    }

    int level() {
        return level;
    }
}
