package dev.nadir.data;

import dev.nadir.NadirException;
import org.jspecify.annotations.Nullable;

/**
 * Names the cells of a table in messages.
 *
 * @param header null where columns go by their numbers
 */
record Places(String source, @Nullable Row header) {
    String column(int position) {
        return "column " + (header == null ? String.valueOf(position + 1) : Cells.quote(header.cell(position)));
    }

    String cell(Row row, int position) {
        return source + ", line " + row.line() + ", " + column(position) + ": " + Cells.quote(row.cell(position));
    }

    /** Returns the error for a cell that cannot be read as the {@code expected} thing, such as "a number". */
    NadirException refusal(Row row, int position, String expected) {
        if (row.cell(position).equals(Cells.UNCALCULATED))
            return new NadirException(source + ", line " + row.line() + ", " + column(position)
                    + ": this formula was never calculated: open the workbook in a spreadsheet, and save it");
        if (Dates.hasShortYear(row.cell(position)))
            return new NadirException(
                    cell(row, position)
                            + " may be a date, but any part of it could be the year: write the year with four digits, as in 2025-03-24");
        if (row.kind(position).isValue())
            return new NadirException(
                    cell(row, position) + " is not " + expected + ", as the cells above it are: make them agree");
        return new NadirException(cell(row, position) + " is not " + expected + ": "
                + (header == null
                        ? "load needs one in every cell, and data reads tables with text or gaps"
                        : "correct it, or leave it empty or NA to skip its row"));
    }
}
