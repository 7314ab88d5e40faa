package dev.nadir.statistics;

import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The constraints that matter at the end of a run, as a short table. */
public final class ConstraintText {
    private static final int DIGITS = 8;

    /** The most elements that are all listed. */
    private static final int MOST_LINES = 12;

    /** The elements of each constraint that a longer list shows: those with the largest figures. */
    private static final int MOST_ELEMENTS = 2;

    private static final int MOST_CONSTRAINTS = 20;

    private ConstraintText() {}

    /** The elements of a constraint that belong in a table, and the figure that it shows for each. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Listed(ConstraintState constraint, int[] elements, double[] figures) {
        List<List<String>> lines(int most) {
            // One line that says "and 1 more" would save nothing.
            int shown = elements.length <= most + 1 ? elements.length : most;
            List<List<String>> lines = new ArrayList<>(IntStream.of(elements)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -Math.abs(figures[k])))
                    .limit(shown)
                    .sorted()
                    .map(k -> List.of(constraint.label(k), number(constraint.values()[k]), number(figures[k])))
                    .toList());
            if (shown < elements.length)
                lines.add(List.of("... " + (elements.length - shown) + " more of " + constraint.name(), "", ""));
            return lines;
        }
    }

    /** Returns the active constraints with their shadow prices. */
    static String active(List<ConstraintState> constraints) {
        return table(
                        List.of("active constraint", "value", "shadow price"),
                        listed(constraints, (state, k) -> state.active()[k], ConstraintState::prices))
                .orElse("No constraint is active.");
    }

    /** Returns the constraints that fail, if any does. */
    static Optional<String> violated(List<ConstraintState> constraints) {
        return table(
                List.of("violated constraint", "value", "fails by"),
                listed(constraints, (state, k) -> state.violations()[k] > 0, ConstraintState::violations));
    }

    /** Returns one constraint on one line. */
    public static String line(ConstraintState state) {
        if (state.shape().isList()) {
            long active = IntStream.range(0, state.size())
                    .filter(k -> state.active()[k])
                    .count();
            return state.name() + ": " + active + " of " + state.size() + " active";
        }
        String standing = state.violations()[0] > 0
                ? "fails by " + number(state.violations()[0])
                : state.active()[0] ? "active, shadow price " + number(state.prices()[0]) : "not active";
        return state.name() + ": value " + number(state.values()[0]) + ", " + standing;
    }

    private static List<Listed> listed(
            List<ConstraintState> constraints,
            BiPredicate<ConstraintState, Integer> belongs,
            Function<ConstraintState, double[]> figures) {
        List<Listed> listed = new ArrayList<>();
        for (ConstraintState state : constraints) {
            int[] elements = IntStream.range(0, state.size())
                    .filter(k -> belongs.test(state, k))
                    .toArray();
            if (elements.length > 0) listed.add(new Listed(state, elements, figures.apply(state)));
        }
        return listed;
    }

    private static Optional<String> table(List<String> header, List<Listed> listed) {
        if (listed.isEmpty()) return Optional.empty();
        int elements = listed.stream().mapToInt(each -> each.elements.length).sum();
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (Listed each : listed.subList(0, Math.min(MOST_CONSTRAINTS, listed.size())))
            lines.addAll(each.lines(elements <= MOST_LINES ? MOST_LINES : MOST_ELEMENTS));
        if (listed.size() > MOST_CONSTRAINTS)
            lines.add(List.of("... and " + (listed.size() - MOST_CONSTRAINTS) + " more", "", ""));
        return Optional.of(EstimateText.aligned(lines));
    }

    private static String number(double value) {
        return Numbers.rounded(value, DIGITS);
    }
}
