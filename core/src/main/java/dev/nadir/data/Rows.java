package dev.nadir.data;

import java.util.List;
import java.util.function.Predicate;

/** The rows of a file, which can be read any number of times. */
interface Rows {
    /** Hands each row that is not empty to {@code reader}, until it returns false. */
    void read(Predicate<Row> reader);

    /** Says whether only spaces part the cells, so that an empty one cannot be seen. */
    boolean aligned();

    /** Says whether the file is of a kind that programs write where the decimal mark is a comma. */
    boolean suggestsDecimalComma();

    /** Says whether a row's cells can be told to stand under the header's. */
    boolean fits(Row row, Row header);

    /** Says whether a row's first cell stands in quotes. */
    default boolean startsQuoted(Row row) {
        return false;
    }

    /** Names the sheets of the same file, where there are several. */
    default List<String> sheets() {
        return List.of();
    }

    /** Says what to do about a row whose width is not the table's. */
    String adviceOnWidth(boolean tooWide);
}
