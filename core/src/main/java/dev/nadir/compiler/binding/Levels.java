package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.internal.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The labels along an axis, in the order first met.
 *
 * @param call the call of {@code levels} that made them
 */
public record Levels(Node call, Map<String, Integer> positions) {
    private static final int MOST_SHOWN = 12;

    /** Reads the columns row by row. */
    static Levels of(Node call, List<Labels.Column> columns) {
        record Met(long row, String label) {}
        List<Met> firsts = new ArrayList<>();
        for (Labels.Column column : columns) {
            List<String> cells = column.cells();
            Set<String> seen = new HashSet<>();
            for (int k = 0; k < cells.size(); k++) {
                if (seen.add(cells.get(k))) firsts.add(new Met(column.table().row(column.array(), k), cells.get(k)));
            }
        }
        // The sort is stable, so within a row the columns keep their order.
        firsts.sort(Comparator.comparingLong(Met::row));
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (Met first : firsts) positions.putIfAbsent(first.label, positions.size() + 1);
        return new Levels(call, positions);
    }

    public List<String> names() {
        return List.copyOf(positions.keySet());
    }

    /** Returns a label's position, from 1. The refusal says that {@code owner} lacks it. */
    public int position(String label, Span span, String owner) {
        Integer position = positions.get(Texts.composed(label));
        if (position != null) return position;
        List<String> shown = names().subList(0, Math.min(MOST_SHOWN, positions.size()));
        String all = "the labels are " + Texts.shown(String.join(", ", shown))
                + (positions.size() > MOST_SHOWN ? ", ..." : "");
        throw new NadirException(
                span,
                owner + " has no label '" + Texts.shown(label) + "'",
                Suggestions.advice(label, positions.keySet(), all));
    }
}
