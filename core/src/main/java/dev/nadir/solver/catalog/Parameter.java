package dev.nadir.solver.catalog;

import dev.nadir.Beta;
import dev.nadir.Scaling;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Every parameter that a method or a line search can have. A choice among words is kept as the word's position. */
public enum Parameter {
    BETA(Beta.values()),
    RESTART(0, Integer.MAX_VALUE, "a whole number, at least 0"),
    MEMORY(1, 1000, "a whole number from 1 to 1000"),
    STARTS(1, 1e9, "a whole number from 1 to 1e9"),
    SEED(0, 0x1p53, "a whole number from 0 to 2^53"),
    SCALED(new Object[] {false, true}),
    NORMALIZED(new Object[] {false, true}),
    SCALING(Scaling.values()),
    ADAPTIVE(new Object[] {false, true}),
    C1(0, 1, "between 0 and 1"),
    C2(0, 1, "between 0 and 1"),
    RHO(0, 0.5, "between 0 and 1/2"),
    SHRINK(0, 1, "between 0 and 1"),
    GROW(1, Double.POSITIVE_INFINITY, "above 1"),
    INITIAL,
    MAX_STEP,
    A,
    H,
    L,
    TARGET(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "finite");

    private final double least;
    private final double greatest;
    private final String range;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> words;

    Parameter() {
        this(0, Double.POSITIVE_INFINITY, "above 0");
    }

    Parameter(double least, double greatest, String range) {
        this.least = least;
        this.greatest = greatest;
        this.range = range;
        this.words = List.of();
    }

    Parameter(Object[] choices) {
        List<String> names = new ArrayList<>();
        for (Object choice : choices) names.add(Words.camelCase(choice.toString()));
        this.words = List.copyOf(names);
        this.least = 0;
        this.greatest = choices.length - 1;
        this.range = "one of " + String.join(", ", words);
    }

    public String spelling() {
        return this == L ? "L" : Words.camelCase(name());
    }

    List<String> words() {
        return words;
    }

    String range() {
        return range;
    }

    boolean allows(double value) {
        boolean counts = this == RESTART || this == MEMORY || this == STARTS || this == SEED || !words.isEmpty();
        return counts
                ? value >= least && value <= greatest && value == Math.rint(value)
                : value > least && value < greatest;
    }

    String show(double value) {
        return words.isEmpty() ? Numbers.exact(value) : words.get((int) value);
    }
}
