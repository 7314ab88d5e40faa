package dev.nadir.data;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A workbook stores a date as a count of days, which only the cell's format tells from any other number. */
final class WorkbookDates {
    /** Quoted or escaped text, padding, a colour, a condition, a locale or the word General: all but the codes. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\[\\]]*+]|general");

    private static final double MILLIS_A_DAY = 86_400_000;

    /** The count for 10000-01-01, from which a spreadsheet shows no date. */
    private static final double END = 2_958_466;

    /** The 1900 system counts a 29 February 1900 that never was, as day 60. */
    private static final double FALSE_LEAP_DAY = 60;

    private enum Shown {
        NUMBER,
        DATE,
        TIME_OF_DAY,
        DURATION
    }

    private final boolean from1904;
    private final Map<String, Shown> formats = new HashMap<>();

    WorkbookDates(boolean from1904) {
        this.from1904 = from1904;
    }

    /** Returns the date or time as {@link Dates} reads it, to the millisecond; null where the cell shows a number. */
    @Nullable
    String text(double days, int formatId, @Nullable String format) {
        Shown shown = format != null ? formats.computeIfAbsent(format, WorkbookDates::shown) : builtIn(formatId);
        if (shown == Shown.NUMBER || !(Math.abs(days) < END)) return null;
        Duration time = Duration.ofMillis(Math.round(days * MILLIS_A_DAY));
        if (shown == Shown.DURATION || (shown == Shown.TIME_OF_DAY && days < FALSE_LEAP_DAY)) {
            if (time.isNegative()) return null;
            return String.format(
                    Locale.ROOT,
                    "%d:%02d:%02d.%03d",
                    time.toHours(),
                    time.toMinutesPart(),
                    time.toSecondsPart(),
                    time.toMillisPart());
        }
        LocalDate origin = from1904
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, days >= 0 && days < FALSE_LEAP_DAY ? 31 : 30);
        LocalDateTime moment = origin.atStartOfDay().plus(time);
        return moment.toLocalTime().toNanoOfDay() == 0 ? moment.toLocalDate().toString() : moment.toString();
    }

    /** The built-in formats have numbers but no codes in the file. Those from 27 are East Asian, and from 71 Thai. */
    private static Shown builtIn(int id) {
        if (id == 46) return Shown.DURATION;
        if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47) return Shown.TIME_OF_DAY;
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                ? Shown.DATE
                : Shown.NUMBER;
    }

    private static Shown shown(String format) {
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("[")) return Shown.DURATION;
        if (codes.contains("y") || codes.contains("d")) return Shown.DATE;
        if (codes.contains("h") || codes.contains("s")) return Shown.TIME_OF_DAY;
        return codes.contains("m") ? Shown.DATE : Shown.NUMBER;
    }
}
