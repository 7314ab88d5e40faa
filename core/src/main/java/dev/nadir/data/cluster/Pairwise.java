package dev.nadir.data.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * Merges a sequence in a binary tree: neighbours, then neighbouring pairs, and so on. The tree is the same where runs of 2ᵏ
 * elements were merged elsewhere first, and the rounding of a sum grows only with its depth.
 */
public final class Pairwise<R> {
    private final BinaryOperator<R> merge;
    private final List<R> stack = new ArrayList<>();
    private long count;

    public Pairwise(BinaryOperator<R> merge) {
        this.merge = merge;
    }

    public void add(R next) {
        stack.add(next);
        for (int k = Long.numberOfTrailingZeros(++count); k > 0; k--) mergeLast();
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Ends the sequence, which must not be empty. */
    public R result() {
        while (stack.size() > 1) mergeLast();
        return stack.get(0);
    }

    private void mergeLast() {
        R later = stack.remove(stack.size() - 1);
        stack.add(merge.apply(stack.remove(stack.size() - 1), later));
    }
}
