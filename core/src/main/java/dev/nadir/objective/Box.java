package dev.nadir.objective;

/** The bounds that a problem declares, with ±∞ where an unknown has none. */
@SuppressWarnings("ArrayRecordComponent")
public record Box(double[] lower, double[] upper) {
    /** Says whether any bound is finite. */
    public boolean restricts() {
        for (int j = 0; j < lower.length; j++) {
            if (Double.isFinite(lower[j]) || Double.isFinite(upper[j])) return true;
        }
        return false;
    }
}
