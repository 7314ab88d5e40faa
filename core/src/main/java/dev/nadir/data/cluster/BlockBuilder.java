package dev.nadir.data.cluster;

import dev.nadir.data.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers rows into one block. A row that is not kept is overwritten by the next. */
final class BlockBuilder {
    private final List<Field> fields;
    private final double[][] numbers;
    private final int[][] codes;
    private final String[] cells;
    private final List<Map<String, Integer>> labels = new ArrayList<>();
    private int rows;

    BlockBuilder(List<Field> fields, int capacity) {
        this.fields = fields;
        numbers = new double[fields.size()][];
        codes = new int[fields.size()][];
        cells = new String[fields.size()];
        for (int field = 0; field < cells.length; field++) {
            numbers[field] = new double[fields.get(field).isText() ? 0 : capacity];
            codes[field] = new int[fields.get(field).labels() ? capacity : 0];
            labels.add(new LinkedHashMap<>());
        }
    }

    void number(int field, double value) {
        numbers[field][rows] = value;
    }

    void label(int field, String cell) {
        cells[field] = cell;
    }

    void keepRow() {
        for (int field = 0; field < cells.length; field++) {
            if (codes[field].length == 0) continue;
            Map<String, Integer> known = labels.get(field);
            codes[field][rows] = known.computeIfAbsent(cells[field], label -> known.size());
        }
        rows++;
    }

    void copyRow(Block block, int row) {
        for (int field = 0; field < cells.length; field++) {
            if (!fields.get(field).isText()) number(field, block.number(field, row));
            if (fields.get(field).labels()) label(field, block.labels(field).get(block.code(field, row)));
        }
        keepRow();
    }

    boolean isFull() {
        return rows == Block.ROWS;
    }

    /** Ends this builder's use. */
    Block build(@Nullable Reading reading) {
        String[][] names = new String[cells.length][];
        for (int field = 0; field < cells.length; field++) {
            if (numbers[field].length > rows) numbers[field] = Arrays.copyOf(numbers[field], rows);
            if (codes[field].length > rows) codes[field] = Arrays.copyOf(codes[field], rows);
            names[field] = labels.get(field).keySet().toArray(new String[0]);
        }
        return new Block(new Block.Cover(rows, names, reading), numbers, codes);
    }
}
