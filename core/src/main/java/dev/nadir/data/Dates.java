package dev.nadir.data;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date, a date with a time, or a time alone, as days since 1970-01-01. */
final class Dates {
    /** No date is written with more characters. */
    static final int LONGEST = 64;

    private static final double SECONDS_A_DAY = 86_400;
    private static final String NAME = "([a-z]{3,9})\\.?";
    private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th|\\.)?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
    private static final Pattern IDEOGRAPHIC = Pattern.compile("(\\d{4})(年)(\\d\\d?)月(\\d\\d?)日");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/]|\\. ?)(\\d\\d?)\\2(\\d{4})");
    private static final Pattern DAY_NAME = Pattern.compile(WEEKDAY + DAY + "[-/ ]?" + NAME + ",?[-/ ]?(\\d{4})");
    private static final Pattern NAME_DAY = Pattern.compile(WEEKDAY + NAME + "[- ]" + DAY + "(?:, ?|[- ])(\\d{4})");
    private static final Pattern SHORT_YEAR =
            Pattern.compile("\\d\\d?([-/. ])(?:\\d\\d?|[a-zA-Z]{3})\\1\\d\\d(?:[ T].*)?");
    private static final Pattern CLOCK = Pattern.compile("(?<date>.*?)(?:^|t|,? +)"
            + "(?<hour>\\d{1,6}):(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d(?:[.,]\\d+)?))?(?: ?(?<half>[ap])\\.?m\\.?)?"
            + "(?: ?(?<zone>z|utc|gmt|(?<sign>[-+])(?<hours>[01]\\d)(?::?(?<minutes>[0-5]\\d))?))?");

    /** Minutes and seconds, which the fraction tells from hours and minutes. */
    private static final Pattern STOPWATCH = Pattern.compile("(\\d{1,6}):([0-5]\\d[.,]\\d+)");

    /** What the days count from. Cells of one column must agree on it. */
    enum Origin {
        LOCAL_EPOCH("a date with no time zone"),
        UTC_EPOCH("a date with a time zone"),
        MIDNIGHT("a time with no date");

        final String description;

        Origin(String description) {
            this.description = description;
        }
    }

    /**
     * The days under each order of day and month: the same where the form settles it, and NaN where there is no such day.
     *
     * @param dotted whether it is written as 03.04.2025, in which the day is first by every country's custom
     */
    record Reading(double dayFirst, double monthFirst, boolean dotted, Origin origin) {}

    private Dates() {}

    static @Nullable Reading read(String cell) {
        if (cell.length() > LONGEST) return null;
        String text = Cells.narrow(cell)
                .toLowerCase(Locale.ROOT)
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ');
        if (text.indexOf(':') < 0) return date(text, 0, Origin.LOCAL_EPOCH);
        Matcher stopwatch = STOPWATCH.matcher(text);
        if (stopwatch.matches()) {
            double time = (60 * number(stopwatch.group(1)) + number(stopwatch.group(2))) / SECONDS_A_DAY;
            return new Reading(time, time, false, Origin.MIDNIGHT);
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) return null;
        double days = seconds(clock) / SECONDS_A_DAY;
        boolean zoned = clock.group("zone") != null;
        if (!clock.group("date").isEmpty()) {
            if (Integer.parseInt(clock.group("hour")) > 24) return null;
            return date(clock.group("date"), days, zoned ? Origin.UTC_EPOCH : Origin.LOCAL_EPOCH);
        }
        // 10:30 alone may be hours and minutes, or minutes and seconds.
        boolean plain = clock.group("second") != null || clock.group("half") != null;
        return plain && !zoned && !Double.isNaN(days) ? new Reading(days, days, false, Origin.MIDNIGHT) : null;
    }

    /** Says whether a cell is written as 03/04/25, in which any of the three may be the year. */
    static boolean hasShortYear(String cell) {
        return SHORT_YEAR.matcher(cell).matches();
    }

    private static double seconds(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        if (clock.group("half") != null) {
            if (hour > 12) return Double.NaN;
            hour = hour % 12 + (clock.group("half").equals("p") ? 12 : 0);
        }
        double offset = 60 * number(clock.group("hours")) + number(clock.group("minutes"));
        double minutes =
                60.0 * hour + number(clock.group("minute")) + ("-".equals(clock.group("sign")) ? offset : -offset);
        return 60 * minutes + number(clock.group("second"));
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }

    private static @Nullable Reading date(String text, double time, Origin origin) {
        Matcher date = YEAR_LAST.matcher(text);
        boolean eitherOrder = date.matches();
        double dayFirst;
        if (eitherOrder) dayFirst = days(date.group(4), Integer.parseInt(date.group(3)), date.group(1));
        else if (date.usePattern(YEAR_FIRST).matches()
                || date.usePattern(IDEOGRAPHIC).matches())
            dayFirst = days(date.group(1), Integer.parseInt(date.group(3)), date.group(4));
        else if (date.usePattern(DAY_NAME).matches())
            dayFirst = days(date.group(3), month(date.group(2)), date.group(1));
        else if (date.usePattern(NAME_DAY).matches())
            dayFirst = days(date.group(3), month(date.group(1)), date.group(2));
        else return null;
        double monthFirst =
                eitherOrder ? days(date.group(4), Integer.parseInt(date.group(1)), date.group(3)) : dayFirst;
        if (Double.isNaN(time) || (Double.isNaN(dayFirst) && Double.isNaN(monthFirst))) return null;
        return new Reading(dayFirst + time, monthFirst + time, eitherOrder && text.contains("."), origin);
    }

    /** Returns the month whose English name starts so, from 1; 0 where there is none. */
    private static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().regionMatches(true, 0, name, 0, name.length())) return month.getValue();
        }
        return 0;
    }

    private static double days(String yearDigits, int month, String dayDigits) {
        int year = Integer.parseInt(yearDigits);
        int day = Integer.parseInt(dayDigits);
        if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) return Double.NaN;
        return (double) LocalDate.of(year, month, day).toEpochDay();
    }
}
