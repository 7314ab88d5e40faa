package dev.nadir.compiler.model;

import dev.nadir.NadirException;
import dev.nadir.compiler.binding.Levels;
import dev.nadir.compiler.formula.RowFunction;
import dev.nadir.data.Columns;
import dev.nadir.data.Sheet;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.internal.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rows to predict at, checked against the columns that a fit's right side reads. */
public final class NewRows {
    /** The cells of each column by its name: strings for labels, and else doubles. */
    public final Map<String, List<Object>> cells = new LinkedHashMap<>();

    public final List<String> warnings;
    public final int count;
    private final List<double[]> numbers = new ArrayList<>();

    /** Takes a number, a label, or an array or a collection of either, for each column. One value stands for all rows. */
    public NewRows(RowFunction function, Map<String, ?> given, List<String> warnings) {
        this.warnings = warnings;
        List<String> needed = names(function);
        String all = needed.isEmpty() ? "the model reads none" : "the model reads " + String.join(", ", needed);
        Map<String, List<?>> lists = new HashMap<>();
        given.forEach((name, value) -> {
            if (!needed.contains(name))
                throw new NadirException(
                        Span.NONE,
                        "'" + name + "' is no column to predict from",
                        Suggestions.advice(name, needed, all));
            lists.put(name, listed(name, value));
        });
        count = lists.values().stream().mapToInt(List::size).max().orElse(1);
        for (RowFunction.Column column : function.columns) {
            List<?> list = lists.get(column.name());
            if (list == null) throw new NadirException(Span.NONE, "a prediction needs '" + column.name() + "'", all);
            if (list.size() != count && list.size() != 1)
                throw new NadirException("'" + column.name() + "' has " + list.size()
                        + " values to predict at, but another column has " + count + ": give each as many, or one");
            List<Object> whole = list.size() == count ? List.copyOf(list) : Collections.nCopies(count, list.get(0));
            cells.putIfAbsent(column.name(), whole);
            numbers.add(whole.stream().mapToDouble(cell -> number(column, cell)).toArray());
        }
    }

    /** Reads the rows from a table, whose other columns are ignored. */
    public static NewRows read(RowFunction function, Path file) {
        List<String> names = names(function);
        Sheet sheet = Sheet.open(file, names, Span.NONE);
        Set<Integer> numeric = new LinkedHashSet<>();
        Set<Integer> texts = new LinkedHashSet<>();
        for (RowFunction.Column column : function.columns) {
            int position = sheet.find(column.name());
            if (position < 0)
                throw new NadirException(
                        Span.NONE,
                        sheet.source() + " has no column '" + column.name() + "' to predict from",
                        sheet.describe());
            (column.levels() == null ? numeric : texts).add(position);
        }
        texts.removeAll(numeric);
        List<Integer> positions = List.copyOf(numeric);
        Columns read = sheet.columns(positions, List.copyOf(texts));
        Map<String, Object> given = new LinkedHashMap<>();
        for (String name : names) {
            int position = sheet.find(name);
            given.put(
                    name,
                    texts.contains(position)
                            ? read.text(position)
                            : read.values().get(positions.indexOf(position)));
        }
        return new NewRows(function, given, read.warnings());
    }

    private static List<String> names(RowFunction function) {
        if (!function.exists())
            throw new NadirException(
                    "this fit cannot predict, as its right side rests on more than the cells of one row");
        return function.columns.stream()
                .map(RowFunction.Column::name)
                .distinct()
                .toList();
    }

    private static List<?> listed(String name, @Nullable Object value) {
        if (value instanceof String label) return List.of(label);
        Object many = value instanceof Object[] array ? Arrays.asList(array) : value;
        if (many instanceof Collection<?> items && items.stream().anyMatch(String.class::isInstance))
            return List.copyOf(items);
        Tensor tensor = Tensor.of(name, value);
        if (tensor.shape().length > 1)
            throw new NadirException("'" + name + "' is a column, but its value is " + Tensor.describe(tensor.shape()));
        return Arrays.stream(tensor.values()).boxed().toList();
    }

    private static double number(RowFunction.Column column, Object cell) {
        Levels levels = column.levels();
        if (levels != null) {
            String label = cell instanceof Number number ? asLabel(number.doubleValue(), levels) : cell.toString();
            return levels.position(label, Span.NONE, "the column '" + column.name() + "'");
        }
        if (cell instanceof Number number) return number.doubleValue();
        throw new NadirException("'" + column.name() + "' takes numbers, but is given '" + cell + "'");
    }

    /** A table may write the label 2 as 2.0. */
    private static String asLabel(double number, Levels levels) {
        String plain = Numbers.exact(number);
        if (levels.positions().containsKey(plain)) return plain;
        return levels.names().stream()
                .filter(label -> label.matches("-?\\d+(\\.\\d*)?") && Double.parseDouble(label) == number)
                .findFirst()
                .orElse(plain);
    }

    /** Returns a row's value for each of the function's columns, with positions for labels. */
    public double[] row(int row) {
        return numbers.stream().mapToDouble(column -> column[row]).toArray();
    }
}
