package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;

/** Refuses storage that would not fit, before it is asked for. */
public final class Heap {
    /** Elements in one array. */
    public static final int ELEMENTS = 2_000_000_000;

    private Heap() {}

    /** Says whether this number of doubles fits in the share of the heap that arrays may take. */
    public static boolean fits(double doubles) {
        return 8 * doubles <= 0.8 * Runtime.getRuntime().maxMemory();
    }

    /** Refuses {@code what}, with the advice, unless this number of doubles fits the heap. */
    public static void require(Span span, String what, double doubles, String advice) {
        if (fits(doubles)) return;
        throw new NadirException(
                span,
                what + " needs " + megabytes(8 * doubles) + ", past the limit that the heap sets ("
                        + megabytes(0.8 * Runtime.getRuntime().maxMemory()) + ")",
                advice + ", or raise the heap with -Xmx");
    }

    /** Refuses {@code what}, with the advice, unless the given number of n×n matrices fit an array each and the heap together. */
    public static void requireDense(String what, int n, int matrices, String advice) {
        double elements = (double) n * n;
        require(Span.NONE, what, matrices * elements, advice);
        if (elements > ELEMENTS)
            throw new NadirException(
                    Span.NONE, what + " is past the limit of " + ELEMENTS + " elements in an array", advice);
    }

    private static String megabytes(double bytes) {
        return bytes < 1e9 ? Numbers.rounded(bytes / 1e6, 3) + " MB" : Numbers.rounded(bytes / 1e9, 3) + " GB";
    }
}
