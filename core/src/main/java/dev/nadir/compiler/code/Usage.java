package dev.nadir.compiler.code;

/**
 * How much a program has been used, which says when the vector form of a kernel is worth compiling. That takes about 2 ms
 * for each step of the kernel and saves 0.14 ns of each step on each trip, so its length does not matter, but only its trips.
 * Updates may be lost between threads; the counts only have to grow.
 */
final class Usage {
    /** Trips in scalar form before which the vector form would hold up the scalar one in the JIT's queue. */
    private static final long HOT = 2_500_000;

    /** The trips that repay the compilation, with a share of what loading the Vector API costs. */
    private static final double REPAYING = 2e7;

    /** The runs that a solve is expected to make of its program, beyond as many again as it has made. */
    private static final double FURTHER_RUNS = 20;

    private final boolean spareProcessors;
    private long runs;
    private long users;

    /** With more than four processors, the JIT takes little from a solve. */
    Usage() {
        this(Runtime.getRuntime().availableProcessors() > 4);
    }

    Usage(boolean spareProcessors) {
        this.spareProcessors = spareProcessors;
    }

    void countRun() {
        runs++;
    }

    void countUser() {
        users++;
    }

    /** Takes a kernel's trips so far. A program that serves a second solve will probably serve many. */
    boolean warrantsVectors(long trips) {
        return trips >= HOT && (spareProcessors || users > 1 || trips * (runs + FURTHER_RUNS) >= REPAYING * runs);
    }
}
