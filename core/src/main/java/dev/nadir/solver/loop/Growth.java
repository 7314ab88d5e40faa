package dev.nadir.solver.loop;

/**
 * Records how far f falls each time ‖x‖ grows tenfold. Towards a limit those falls shrink. Where they do not, f has no
 * floor, even if rounding stops the run long before anything overflows.
 */
public final class Growth {
    /** Rounding can stop a run at ‖x‖ ≈ 10⁸, where the squares of unknowns that began near 1 have lost all their digits. */
    private static final int DECADES = 6;

    /** A logarithm falls equally in each decade. The margin allows for a method that keeps off the floor of its valley. */
    private static final double UNDIMINISHED = 0.9;

    private double size;
    private double value;
    private double fallPerDecade;

    /** The decades over which the falls have not shrunk. */
    private double decades;

    public void update(double newSize, double newValue) {
        if (size > 0 && newSize >= size / 10 && newSize < 10 * size) return;
        double grown = Math.log10(newSize / size);
        double rate = (value - newValue) / grown;
        boolean keepsUp = size > 0 && grown > 0 && rate > 0 && rate >= UNDIMINISHED * fallPerDecade;
        // One leap could be the way to a distant minimum, so it counts for two decades at the most.
        decades = keepsUp ? decades + Math.min(grown, 2) : 0;
        fallPerDecade = grown > 0 && size > 0 ? rate : 0;
        size = newSize;
        value = newValue;
    }

    public boolean endless() {
        return decades >= DECADES;
    }
}
