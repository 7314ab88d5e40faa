package dev.nadir.solver.linear;

import java.util.Arrays;

/** Where the entries of a permuted symmetric matrix lie: first the whole diagonal, then the columns beneath it. */
final class LowerPattern {
    final int n;

    /** Column j has its diagonal at j, and the rest from {@code starts[j]} up to {@code starts[j + 1]}, in any order. */
    final int[] starts;

    final int[] rows;

    /** The entry to which each triplet adds. */
    final int[] slots;

    LowerPattern(int[] position, int[] tripletRows, int[] tripletColumns) {
        n = position.length;
        slots = new int[tripletRows.length];
        int[] ends = new int[n + 1];
        for (int k = 0; k < slots.length; k++) {
            slots[k] = Math.min(position[tripletRows[k]], position[tripletColumns[k]]);
            if (tripletRows[k] != tripletColumns[k]) ends[slots[k] + 1]++;
        }
        for (int j = 0; j < n; j++) ends[j + 1] += ends[j];
        int[] byColumn = new int[ends[n]];
        for (int k = 0; k < slots.length; k++) {
            if (tripletRows[k] != tripletColumns[k]) byColumn[ends[slots[k]]++] = k;
        }
        starts = new int[n + 1];
        int[] found = new int[n + byColumn.length];
        int[] latestInRow = new int[n];
        int count = n;
        starts[0] = n;
        for (int j = 0, at = 0; j < n; starts[++j] = count) {
            for (; at < ends[j]; at++) {
                int k = byColumn[at];
                int i = Math.max(position[tripletRows[k]], position[tripletColumns[k]]);
                if (latestInRow[i] < starts[j]) {
                    latestInRow[i] = count;
                    found[count++] = i;
                }
                slots[k] = latestInRow[i];
            }
        }
        rows = Arrays.copyOf(found, count);
    }
}
