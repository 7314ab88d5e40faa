package dev.nadir.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The cells of one record of a table, without the spaces around them. */
record Row(long line, List<String> cells) {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z/0]+[!?])");

    /** Returns the number of cells, not counting empty ones at the end. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) width--;
        return width;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !SPREADSHEET_ERROR.matcher(cell(0)).matches();
    }

    boolean isSkipped() {
        return width() == 0 || isComment();
    }

    int numbers() {
        int count = 0;
        for (String cell : cells) count += Cells.isNumber(cell) ? 1 : 0;
        return count;
    }

    /** Returns a comment as the header that it may be, as in {@code # t y}. */
    Row uncommented() {
        List<String> names = new ArrayList<>(cells);
        names.set(0, Cells.trim(cell(0).replaceFirst("#+", "")));
        return new Row(line, names.get(0).isEmpty() ? names.subList(1, names.size()) : names);
    }
}
