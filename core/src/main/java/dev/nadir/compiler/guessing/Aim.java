package dev.nadir.compiler.guessing;

/**
 * What a part of a formula should come to, so that it matters on the data. Either figure may be NaN, for no wish.
 *
 * @param row the row at which the value is wanted
 * @param spread the range that the part should have across the rows
 * @param exact whether the value comes from an observation, and so belongs to that row alone
 */
record Aim(int row, double value, double spread, boolean exact) {
    static Aim free(int row) {
        return new Aim(row, Double.NaN, Double.NaN, false);
    }

    boolean hasValue() {
        return Double.isFinite(value);
    }

    boolean hasSpread() {
        return Double.isFinite(spread);
    }

    Aim with(double otherValue, double otherSpread) {
        return new Aim(row, otherValue, otherSpread, exact);
    }

    Aim roughly(double otherValue, double otherSpread) {
        return new Aim(row, otherValue, otherSpread, false);
    }
}
