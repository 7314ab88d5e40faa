package dev.nadir.expr;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;

/** What Nadir refuses at once, so that no input ends in a stack overflow, an exhausted heap or a hang. */
public final class Limits {
    /** Nodes in one model's graph, derivatives included. */
    public static final int NODES = 4_000_000;

    /** The longest path through a graph, which chains of {@code let} can make far longer than any nesting. */
    public static final int DEPTH = 100_000;

    /** Parts of function bodies that are expanded for one model. */
    public static final int EXPANSION = 1_000_000;

    /** Loops inside one another. */
    public static final int LOOP_NESTING = 32;

    /** Arithmetic steps in one evaluation. */
    public static final double WORK = 1e12;

    /** Elements in one array, and the greatest end of a range. */
    public static final int ELEMENTS = 2_000_000_000;

    private Limits() {}

    /** Says whether so many doubles fit in the share of the heap that arrays may take. */
    public static boolean fitsHeap(double doubles) {
        return 8 * doubles <= 0.8 * Runtime.getRuntime().maxMemory();
    }

    /** Refuses {@code what}, with the advice, unless so many doubles fit the heap. */
    public static void requireHeap(Span span, String what, double doubles, String advice) {
        if (fitsHeap(doubles)) return;
        throw new NadirException(
                span,
                what + " needs " + megabytes(8 * doubles) + ", past the limit that the heap sets ("
                        + megabytes(0.8 * Runtime.getRuntime().maxMemory()) + ")",
                advice + ", or raise the heap with -Xmx");
    }

    /** Refuses {@code what}, with the advice, unless so many n×n matrices fit an array each and the heap together. */
    public static void requireDense(String what, int n, int matrices, String advice) {
        double elements = (double) n * n;
        requireHeap(Span.NONE, what, matrices * elements, advice);
        if (elements > ELEMENTS)
            throw new NadirException(
                    Span.NONE, what + " is past the limit of " + ELEMENTS + " elements in an array", advice);
    }

    private static String megabytes(double bytes) {
        return bytes < 1e9 ? Numbers.rounded(bytes / 1e6, 3) + " MB" : Numbers.rounded(bytes / 1e9, 3) + " GB";
    }
}
