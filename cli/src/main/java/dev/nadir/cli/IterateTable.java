package dev.nadir.cli;

import dev.nadir.Iterate;
import dev.nadir.Observer;
import dev.nadir.Variable;
import dev.nadir.syntax.internal.Numbers;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints each iterate as a row, as a textbook does. */
final class IterateTable implements Observer {
    private static final int MOST_UNKNOWNS = 6;

    /** The place of the violation among the columns that follow the unknowns. */
    private static final int VIOLATION = 2;

    private final PrintStream out;
    private final List<String> labels;
    private final boolean constrained;
    private final int[] widths;

    IterateTable(PrintStream out, List<Variable> variables, boolean constrained) {
        this.constrained = constrained;
        this.out = out;
        labels = Labels.upTo(MOST_UNKNOWNS, variables);
        widths = new int[labels.size() + (constrained ? 6 : 5)];
        Arrays.setAll(
                widths,
                column -> column == 0 ? 5 : column <= labels.size() ? 14 : column == labels.size() + 1 ? 18 : 11);
    }

    @Override
    public boolean observe(Iterate iterate) {
        if (iterate.iteration() == 0) print("k", labels, List.of("f", "|g|", "violation", "step", "note"));
        print(
                String.valueOf(iterate.iteration()),
                labels.stream()
                        .map(label -> Numbers.rounded(iterate.get(label), 8))
                        .toList(),
                List.of(
                        Numbers.rounded(iterate.value(), 12),
                        Numbers.rounded(iterate.gradientNorm(), 5),
                        Numbers.rounded(iterate.violation(), 5),
                        iterate.iteration() == 0 ? "" : Numbers.rounded(iterate.step(), 5),
                        iterate.note()));
        return true;
    }

    private void print(String first, List<String> unknowns, List<String> rest) {
        List<String> cells = new ArrayList<>(List.of(first));
        cells.addAll(unknowns);
        cells.addAll(rest);
        if (!constrained) cells.remove(cells.size() - rest.size() + VIOLATION);
        out.println(Grid.line(cells, widths));
        out.flush();
    }
}
