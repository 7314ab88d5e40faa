package dev.nadir.compiler.graph;

/**
 * What the form of an index expression proves about its values.
 *
 * @param whole whether every value is a whole number
 */
public record Interval(double least, double greatest, boolean whole) {
    private static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    public static Interval of(Expr expr) {
        Interval known = expr.interval;
        if (known == null) {
            known = find(expr);
            if (Double.isNaN(known.least) || Double.isNaN(known.greatest)) known = ANY;
            expr.interval = known;
        }
        return known;
    }

    /** Says whether every value is a whole number between these two. */
    public boolean within(double from, double to) {
        return whole && least >= from && greatest <= to;
    }

    private static Interval find(Expr expr) {
        Affine affine = Affine.of(expr);
        if (affine != null) return new Interval(affine.least(), affine.greatest(), true);
        if (expr instanceof Const number) return new Interval(number.value(), number.value(), false);
        if (!(expr instanceof Call call) || !expr.constant()) return ANY;
        if (call.fn() == Fn.IF) return of(call.arg(1)).join(of(call.arg(2)));
        Interval a = of(call.arg(0));
        Interval b = of(call.arg(call.arity() - 1));
        boolean whole = a.whole && b.whole;
        return switch (call.arity() > 2 ? Fn.IF : call.fn()) {
            case FLOOR, CEIL -> corners(call.fn(), a, a, a.greatest - a.least < Double.POSITIVE_INFINITY);
            case NEGATE -> corners(call.fn(), a, a, whole);
            case ADD, SUBTRACT, MULTIPLY, MIN, MAX -> corners(call.fn(), a, b, whole);
            case DIVIDE -> b.least > 0 ? corners(call.fn(), a, b, false) : ANY;
            case ABS -> new Interval(0, Math.max(-a.least, a.greatest), whole);
            case MOD -> b.least > 0 && whole ? new Interval(0, b.greatest - 1, true) : ANY;
            default -> ANY;
        };
    }

    /** For a function that is monotonic in each argument. */
    private static Interval corners(Fn fn, Interval a, Interval b, boolean whole) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            double value = fn.apply(corner < 2 ? a.least : a.greatest, corner % 2 == 0 ? b.least : b.greatest);
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        return new Interval(least, greatest, whole);
    }

    private Interval join(Interval other) {
        return new Interval(Math.min(least, other.least), Math.max(greatest, other.greatest), whole && other.whole);
    }
}
