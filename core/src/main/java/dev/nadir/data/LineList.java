package dev.nadir.data;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Rising line numbers, kept as a message shows them: "lines 3, 7 to 9 and 12 more". */
final class LineList {
    private static final int MOST_RUNS = 8;

    /** The first and last line of each run. */
    private final List<int[]> runs = new ArrayList<>();

    private int count;
    private int unlisted;

    void add(int line) {
        count++;
        if (!runs.isEmpty() && runs.get(runs.size() - 1)[1] == line - 1) runs.get(runs.size() - 1)[1] = line;
        else if (runs.size() < MOST_RUNS) runs.add(new int[] {line, line});
        else unlisted++;
    }

    int count() {
        return count;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(
                ", ", count == 1 ? "line " : "lines ", unlisted > 0 ? " and " + unlisted + " more" : "");
        for (int[] run : runs) text.add(run[0] == run[1] ? String.valueOf(run[0]) : run[0] + " to " + run[1]);
        return text.toString();
    }
}
