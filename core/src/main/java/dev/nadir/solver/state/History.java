package dev.nadir.solver.state;

/** What the analysis needs of a run's path, in constant space. */
public final class History {
    private static final int KEPT = 22;

    /** Moves below this share of ‖x‖ are mostly rounding. */
    private static final double RESOLVED = 1e-14;

    private final double[] recent = new double[KEPT];

    /** The moves at steps 1, 2, 4, ..., each as the geometric mean with the one before, which evens out a zigzag. */
    private final double[] milestones = new double[32];

    /** Whether a method for constraints has made some of the moves, which then say nothing of a rate. */
    public boolean interrupted;

    private int count;
    private double firstStep;
    private boolean sameStep = true;
    private double leastCosine = Double.NaN;

    void record(double step, double moved, double size) {
        if (firstStep == 0) firstStep = step;
        sameStep &= step == firstStep;
        if (!(moved > RESOLVED * size)) return;
        recent[count++ % KEPT] = moved;
        if (count > 1 && Integer.bitCount(count) == 1)
            milestones[Integer.numberOfTrailingZeros(count)] = Math.sqrt(move(0)) * Math.sqrt(move(1));
    }

    void recordCosine(double cosine) {
        if (!(cosine >= leastCosine)) leastCosine = Math.min(1, cosine);
    }

    /** Returns how many moves were long enough to measure. */
    public int count() {
        return count;
    }

    /** Returns the length of a move, counting back from the last, which is 0. At most 21 back. */
    public double move(int back) {
        return recent[(count - 1 - back) % KEPT];
    }

    /** Returns the length of the move at step 2^power. */
    public double milestone(int power) {
        return milestones[power];
    }

    public double firstStep() {
        return firstStep;
    }

    public boolean sameStep() {
        return sameStep;
    }

    public double leastCosine() {
        return leastCosine;
    }
}
