package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that a model uses, as params. They are read together, so that all lose the same rows. */
final class DataTable {
    private final Sheet sheet;
    private final @Nullable Columns read;
    private final @Nullable SpreadColumns spread;
    private final Map<Array, Integer> positions = new HashMap<>();
    private final Map<Integer, Value> columns = new HashMap<>();
    private final Set<Integer> texts;
    private final Map<Integer, List<String>> cells = new HashMap<>();

    /** Takes the syntax of each used column by its name, and the rows where they are on a cluster. Adds the warnings of reading. */
    DataTable(
            Sheet sheet,
            Map<String, Node> used,
            Names names,
            @Nullable RowAxis rows,
            Data data,
            List<String> warnings) {
        this.sheet = sheet;
        Map<Integer, Node> written = new LinkedHashMap<>();
        Set<Integer> labels = new HashSet<>();
        used.forEach((name, node) -> {
            written.putIfAbsent(position(name, node.span()), node);
            if (names.asLabels.contains(name) || (rows != null && names.inSubscripts.contains(name)))
                labels.add(sheet.find(name));
        });
        spread = rows == null || written.isEmpty() ? null : new SpreadColumns(rows, sheet, written, labels);
        if (rows != null) {
            read = null;
            texts = new HashSet<>();
            if (spread != null) enter(spread, written, warnings);
            return;
        }
        texts = sheet.textColumns(written.keySet(), labels);
        List<Integer> numeric = new ArrayList<>(written.keySet());
        numeric.removeAll(texts);
        Columns read = sheet.columns(numeric, List.copyOf(texts));
        written.forEach((position, node) -> {
            // A column of text has an array only to stand for it. No code reads that.
            double[] values = texts.contains(position)
                    ? new double[read.rows()]
                    : read.values().get(numeric.indexOf(position));
            enter(position, data.define(node, new int[] {values.length}, values));
        });
        this.read = read;
        warnings.addAll(read.warnings());
    }

    private void enter(SpreadColumns all, Map<Integer, Node> written, List<String> warnings) {
        written.forEach((position, node) -> {
            enter(position, all.array(position, node));
            if (all.isText(position)) texts.add(position);
        });
        warnings.addAll(all.warnings());
    }

    private void enter(int position, Array array) {
        positions.put(array, position);
        columns.put(position, Value.of(array));
    }

    Value column(String name, Span span) {
        Value column = columns.get(position(name, span));
        if (column == null)
            throw new NadirException(
                    span, "the column '" + name + "' was not read, as the model's own text does not use it", "");
        return column;
    }

    boolean has(String name) {
        return sheet.find(name) >= 0;
    }

    /** Returns the headers of the columns that the model does not use. */
    List<String> unused() {
        return IntStream.range(0, sheet.names().size())
                .filter(position -> !columns.containsKey(position))
                .mapToObj(sheet.names()::get)
                .toList();
    }

    /** Says where rows were left out between others, so that those have become neighbours. */
    Optional<String> closedGap() {
        return read == null ? Optional.empty() : read.innerGap();
    }

    boolean holds(Array array) {
        return positions.containsKey(array);
    }

    boolean isText(Array array) {
        return holds(array) && texts.contains(positions.get(array));
    }

    String header(Array column) {
        return sheet.names().get(requireNonNull(positions.get(column)));
    }

    /** Returns a column as it is written, whether it holds text or numbers. On a cluster, each label is there once. */
    List<String> cells(Array column) {
        return cells.computeIfAbsent(
                position(column),
                key -> spread != null
                        ? List.copyOf(spread.labels(key).keySet())
                        : requireNonNull(read).text(key));
    }

    /** Returns the row, from 0, that one of the {@link #cells} stands for. */
    long row(Array column, int cell) {
        return spread == null
                ? cell
                : requireNonNull(
                        spread.labels(position(column)).get(cells(column).get(cell)));
    }

    /** Returns an array of each row's position among the labels, given those of the {@link #cells}. */
    Array positions(Array column, Node label, Levels levels, double[] ofCells, Data data) {
        return spread == null
                ? data.define(label, column.shape(), ofCells)
                : spread.positions(position(column), label, levels);
    }

    private int position(Array column) {
        return requireNonNull(positions.get(column));
    }

    /** Names the file and the line that a row, counted from 0, came from. */
    String place(int row) {
        return read == null ? sheet.source() : sheet.source() + ", line " + read.line(row);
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
