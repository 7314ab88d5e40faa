package dev.nadir.data;

import dev.nadir.NadirException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads every cell below a table's header, if it has one, as a matrix. */
final class DenseReader {
    private final Places places;
    private final TableLayout layout;

    /** All the cells that are not dates, by rows. */
    private final NumberColumn numbers;

    private final Map<Integer, DateColumn> dates = new TreeMap<>();
    private int width;
    private int height;

    DenseReader(String source, TableLayout layout) {
        this.places = new Places(source, null);
        this.layout = layout;
        numbers = new NumberColumn(places);
    }

    Matrix read(List<String> warnings) {
        warnings.addAll(new Body(places.source(), layout, null).read(this::add));
        if (height == 0) throw new NadirException(places.source() + " has no whole row of numbers");
        NumberColumn.Marks marks = NumberColumn.Marks.of(List.of(numbers), layout.rows);
        double[] plain = numbers.finish(marks);
        if (dates.isEmpty()) return new Matrix.Dense(height, width, plain);
        double[] values = new double[height * width];
        for (int at = 0, next = 0; at < values.length; at++) {
            if (!dates.containsKey(at % width)) values[at] = plain[next++];
        }
        dates.forEach((position, column) -> {
            double[] days = column.finish(marks);
            for (int row = 0; row < height; row++) values[row * width + position] = days[row];
            warnings.add(column.meaning(position));
        });
        return new Matrix.Dense(height, width, values);
    }

    private void add(Row row) {
        if (height++ == 0) {
            width = row.width();
            for (int position = 0; position < width; position++) {
                if (row.kind(position) == Cells.Kind.DATE) dates.put(position, new DateColumn(places));
            }
        }
        if (row.width() != width)
            throw new NadirException(places.source() + ", line " + row.line() + ": this row has " + row.width()
                    + " cells, but the first has " + width + ": " + layout.rows.adviceOnWidth(row.width() > width));
        for (int position = 0; position < width; position++) {
            Column column = dates.isEmpty() ? null : dates.get(position);
            (column == null ? numbers : column).add(row, position);
        }
    }
}
