package dev.nadir.data;

import dev.nadir.syntax.internal.Texts;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells what a cell holds, and reads it as a number with either decimal mark. */
final class Cells {
    /** Stands for the value of a formula that its workbook does not hold. */
    static final String UNCALCULATED = "#UNCALCULATED!";

    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");
    private static final Pattern FAULT = Pattern.compile("#[A-Z/0]+[!?]");
    private static final Pattern INFINITY = Pattern.compile("[-+−]?(?:(?i:inf|infinity)|∞)");
    private static final Set<String> GAPS =
            Set.of("", "na", "<na>", "nan", "-nan", "n/a", "#n/a", "#nv", "null", "-", "–", "—", "−");
    private static final int LONGEST_GAP = 4;

    /** From the full-width form of a character to its ASCII form. */
    private static final int FULL_WIDTH = '０' - '0';

    enum Kind {
        GAP,
        NUMBER,
        PERCENTAGE,
        TRUTH,
        DATE,
        /** What a failed calculation leaves in place of a number, such as {@code #DIV/0!}. */
        FAULT,
        TEXT;

        boolean isValue() {
            return this != GAP && this != FAULT && this != TEXT;
        }
    }

    private Cells() {}

    private static Pattern pattern(String decimal, String thousands) {
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + " \u00a0\u202f\u2009'’]\\d{3}){1,9}";
        return Pattern.compile("[-+−]?(?:(?:" + grouped + "|\\d++)(?:" + decimal + "\\d*+)?|" + decimal
                + "\\d++)(?:[eEdD][-+−]?\\d++)?(?:[ \u00a0\u202f\u2009]?%)?");
    }

    /** Returns a cell without the spaces around it, and with its accents in one form. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) from++;
        while (to > from && isSpace(cell.charAt(to - 1))) to--;
        return Texts.composed(cell.substring(from, to));
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    static Kind kind(String cell) {
        if (isGap(cell)) return Kind.GAP;
        if (!Double.isNaN(truth(cell))) return Kind.TRUTH;
        String text = narrow(cell);
        boolean point = WITH_POINT.matcher(text).matches();
        if (point || WITH_COMMA.matcher(text).matches()) {
            if (Double.isNaN(parse(text, point ? '.' : ','))) return Kind.FAULT;
            return text.endsWith("%") ? Kind.PERCENTAGE : Kind.NUMBER;
        }
        if (isFault(cell)) return Kind.FAULT;
        if (INFINITY.matcher(text).matches()) return Kind.NUMBER;
        return mayBeDate(text) && Dates.read(text) != null ? Kind.DATE : Kind.TEXT;
    }

    /** Spares a table without dates the time to load their patterns. */
    private static boolean mayBeDate(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
        return digits >= 4 && text.length() <= Dates.LONGEST;
    }

    static boolean isGap(String cell) {
        return cell.length() <= LONGEST_GAP && GAPS.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isFault(String cell) {
        return FAULT.matcher(cell).matches();
    }

    /** Says whether a cell starts as a number does, as {@code 3.6}, {@code 3.6x}, {@code (3.6)} and {@code $3.6} do. */
    static boolean startsAsNumber(String cell) {
        int at = 0;
        while (at < cell.length() && "+-−.<>~≈($€£¥".indexOf(cell.charAt(at)) >= 0) at++;
        return at < cell.length() && Character.isDigit(cell.charAt(at));
    }

    /** Returns NaN where the cell is no number with this decimal mark, no percentage and no truth value. */
    static double read(String cell, char decimal) {
        String text = narrow(cell);
        return (decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches() ? parse(text, decimal) : word(text);
    }

    private static double word(String cell) {
        if (!INFINITY.matcher(cell).matches()) return truth(cell);
        return cell.startsWith("-") || cell.startsWith("−") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private static double truth(String cell) {
        if (cell.equalsIgnoreCase("yes") || cell.equalsIgnoreCase("true")) return 1;
        return cell.equalsIgnoreCase("no") || cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
    }

    private static double parse(String number, char decimal) {
        StringBuilder plain = new StringBuilder(number.length());
        for (int i = 0; i < number.length(); i++) {
            char c = number.charAt(i);
            if (c == decimal) plain.append('.');
            else if (c == '-' || c == '−') plain.append('-');
            else if (Character.isLetter(c)) plain.append('e');
            else if (Character.isDigit(c)) plain.append(c);
        }
        double value;
        if (!number.endsWith("%")) value = Double.parseDouble(plain.toString());
        // Dividing would round twice, and 2.6% would not be 0.026.
        else if (plain.indexOf("e") < 0) value = Double.parseDouble(plain + "e-2");
        else value = Double.parseDouble(plain.toString()) / 100;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Replaces full-width digits, letters and signs by those of ASCII. */
    static String narrow(String cell) {
        char[] narrowed = null;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c < '！' || c > '～') continue;
            if (narrowed == null) narrowed = cell.toCharArray();
            narrowed[i] = (char) (c - FULL_WIDTH);
        }
        return narrowed == null ? cell : new String(narrowed);
    }

    /** Returns a cell in quotes, short enough for a message. */
    static String quote(String cell) {
        return "'" + Texts.shown(cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
    }
}
