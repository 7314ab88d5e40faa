package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import dev.nadir.data.Columns;
import dev.nadir.data.Sheet;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of a table that a model uses, as params. They are read together, so that all lose the same rows. */
final class DataTable {
    private final Sheet sheet;
    private final Columns read;
    private final List<Array> arrays = new ArrayList<>();
    private final Map<Integer, Value> columns = new HashMap<>();

    /** Takes the label of each used column by its name, and adds the warnings of reading them. */
    DataTable(Sheet sheet, Map<String, Node> used, Data data, List<String> warnings) {
        this.sheet = sheet;
        Map<Integer, Node> labels = new LinkedHashMap<>();
        used.forEach((name, label) -> labels.putIfAbsent(position(name, label.span()), label));
        List<Integer> positions = new ArrayList<>(labels.keySet());
        read = sheet.columns(positions);
        for (int k = 0; k < positions.size(); k++) {
            double[] values = read.values().get(k);
            arrays.add(data.define(labels.get(positions.get(k)), new int[] {values.length}, values));
            columns.put(positions.get(k), Value.of(arrays.get(k)));
        }
        warnings.addAll(read.warnings());
    }

    Value column(String name, Span span) {
        Value column = columns.get(position(name, span));
        if (column == null)
            throw new NadirException(
                    span, "the column '" + name + "' was not read, as the model's own text does not use it", "");
        return column;
    }

    boolean holds(Array array) {
        return arrays.contains(array);
    }

    /** Names the file and the line that a row, counted from 0, came from. */
    String place(int row) {
        return sheet.source() + ", line " + read.line(row);
    }

    private int position(String name, Span span) {
        int position = sheet.find(name);
        if (position < 0)
            throw new NadirException(
                    span,
                    sheet.source() + " has no column '" + name + "'",
                    Suggestions.advice(name, sheet.names(), sheet.describe()));
        return position;
    }
}
