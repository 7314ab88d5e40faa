package dev.nadir.solver.state;

import java.util.ArrayList;
import java.util.List;

/**
 * The method and the line search that took the last step.
 *
 * @param reasons why {@code auto} chose the first method, and then a clause for each change; none for a method that was named
 */
public record MethodUsed(String name, String lineSearch, List<String> reasons) {
    private static final String NO_SEARCH = "none";

    /** The most clauses that are kept: the first two and the last two. */
    private static final int MOST_REASONS = 4;

    public static MethodUsed named(String name) {
        return new MethodUsed(name, NO_SEARCH, List.of());
    }

    public static MethodUsed named(String name, String lineSearch) {
        return new MethodUsed(name, lineSearch, List.of());
    }

    public MethodUsed because(String reason) {
        return new MethodUsed(name, lineSearch, List.of(reason));
    }

    /** Returns the next method, with the reasons so far and the clause "this one WHY at step STEP, so the next HOW". */
    public MethodUsed then(String why, int step, MethodUsed next, String how) {
        List<String> all = new ArrayList<>(reasons);
        if (all.size() == 1) all.set(0, name + " came first, as " + all.get(0));
        if (all.size() == MOST_REASONS) all.remove(2);
        if (!all.isEmpty()) all.add(name + " " + why + " at step " + step + ", so " + next.name + " " + how);
        return new MethodUsed(next.name, next.lineSearch, all);
    }

    public String reason() {
        return String.join("; ", reasons);
    }

    public boolean changed() {
        return reasons.size() > 1;
    }

    public boolean searches() {
        return !lineSearch.equals(NO_SEARCH);
    }
}
