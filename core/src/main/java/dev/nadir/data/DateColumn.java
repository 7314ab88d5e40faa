package dev.nadir.data;

import dev.nadir.NadirException;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The dates of one column as they are read, with the day first and with the month first until a cell settles it. */
final class DateColumn implements Column {
    private static final double HOUR = 1.0 / 24;

    private final Places places;
    private final DoubleStream.Builder dayFirst = DoubleStream.builder();
    private final DoubleStream.Builder monthFirst = DoubleStream.builder();
    private Dates.@Nullable Origin origin;
    private @Nullable String needsDayFirst;
    private @Nullable String needsMonthFirst;
    private @Nullable String twoReadings;
    private double last;
    private int wrapLine;
    private boolean unordered;

    DateColumn(Places places) {
        this.places = places;
    }

    @Override
    public void add(Row row, int position) {
        Dates.Reading date = note(row, position);
        if (twoReadings == null && !date.dotted() && Math.abs(date.dayFirst() - date.monthFirst()) > 0)
            twoReadings = places.cell(row, position);
        if (date.origin() == Dates.Origin.MIDNIGHT) follow(date.dayFirst(), row);
        dayFirst.add(date.dayFirst());
        monthFirst.add(date.monthFirst());
    }

    /** A clock that has wrapped falls by most of a day or of an hour, where its other steps are short. */
    private void follow(double time, Row row) {
        boolean wraps = last - time > 0.5 || (last < HOUR && last - time > HOUR / 2);
        if (wraps && wrapLine == 0) wrapLine = row.line();
        unordered |= !wraps && time < last;
        last = time;
    }

    /** Learns what a cell shows of the column's order, even if its row is left out. */
    Dates.Reading note(Row row, int position) {
        Dates.Reading date = Dates.read(row.cell(position));
        if (date == null) throw places.refusal(row, position, "a date");
        if (origin != null && origin != date.origin())
            throw new NadirException(places.cell(row, position) + " is " + date.origin().description
                    + ", but the cell above it is " + origin.description + ": make them agree");
        origin = date.origin();
        if (needsDayFirst == null && Double.isNaN(date.monthFirst())) needsDayFirst = places.cell(row, position);
        if (needsMonthFirst == null && Double.isNaN(date.dayFirst())) needsMonthFirst = places.cell(row, position);
        return date;
    }

    @Override
    public double[] finish(NumberColumn.Marks marks) {
        if (needsDayFirst != null && needsMonthFirst != null)
            throw new NadirException(needsDayFirst + " has the day first, but " + needsMonthFirst
                    + " has the month first: write each date as 2025-03-24");
        if (needsDayFirst == null && needsMonthFirst == null && twoReadings != null)
            throw new NadirException(
                    twoReadings
                            + " is ambiguous, as no date in the column shows whether the day or the month is first: write each date as 2025-03-24");
        return (needsMonthFirst == null ? dayFirst : monthFirst).build().toArray();
    }

    /** Says what the numbers of the column at this position mean. */
    String meaning(int position) {
        String start = places.source() + ", " + places.column(position) + ": ";
        if (origin == Dates.Origin.MIDNIGHT)
            return start + "times are read as days, so that 12:00:00 is 0.5"
                    + (wrapLine == 0 || unordered
                            ? ""
                            : "; they fall back at line " + wrapLine
                                    + ", as a clock does that passes midnight or the hour, and are not carried on: write the date or the hours too");
        return start + "dates are read as days since 1970-01-01" + (origin == Dates.Origin.UTC_EPOCH ? " UTC" : "")
                + (twoReadings == null
                        ? ""
                        : needsMonthFirst == null ? ", with the day first" : ", with the month first");
    }
}
