package dev.nadir.compiler.graph;

/** What the form of an expression proves about its sign, wherever it is defined. */
public enum Sign {
    ANY,
    NOT_NEGATIVE,
    POSITIVE;

    public static Sign of(Expr expr) {
        if (expr instanceof Call call) return call.sign();
        if (expr instanceof Reduce reduce) {
            return reduce.kind() == Reduction.NORM || (reduce.kind() == Reduction.SUM && of(reduce.term()) != ANY)
                    ? NOT_NEGATIVE
                    : ANY;
        }
        return expr.number() > 0 ? POSITIVE : expr.is(0) ? NOT_NEGATIVE : ANY;
    }

    static Sign of(Fn fn, Expr[] args) {
        return switch (fn) {
            case ABS, SQRT, HYPOT, EXP, ERFC, SIGMOID, SOFTPLUS -> NOT_NEGATIVE;
            case POWER -> args[1].number() % 2 == 0 || of(args[0]) != ANY ? NOT_NEGATIVE : ANY;
            case MULTIPLY, DIVIDE -> of(args[0]) == ANY || of(args[1]) == ANY ? ANY : NOT_NEGATIVE;
            case ADD ->
                of(args[0]) == ANY || of(args[1]) == ANY ? ANY : of(args[0]) == POSITIVE ? POSITIVE : of(args[1]);
            default -> ANY;
        };
    }
}
