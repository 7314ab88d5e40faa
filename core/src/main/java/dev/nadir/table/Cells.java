package dev.nadir.table;

import java.util.regex.Pattern;

/** Reads a cell as a number, with either decimal mark. */
final class Cells {
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    private Cells() {}

    private static Pattern pattern(String decimal, String thousands) {
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + " \u00a0\u202f\u2009'’]\\d{3}){1,9}";
        return Pattern.compile(
                "[-+−]?(?:(?:" + grouped + "|\\d+)(?:" + decimal + "\\d*)?|" + decimal + "\\d+)(?:[eEdD][-+−]?\\d+)?");
    }

    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) from++;
        while (to > from && isSpace(cell.charAt(to - 1))) to--;
        return cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty() || cell.equalsIgnoreCase("NA");
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(read(cell, '.')) || !Double.isNaN(read(cell, ','));
    }

    /** Returns NaN where the cell is no finite number with this decimal mark. */
    static double read(String cell, char decimal) {
        if (!(decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(cell).matches()) return Double.NaN;
        StringBuilder plain = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == decimal) plain.append('.');
            else if (c == '-' || c == '−') plain.append('-');
            else if (Character.isLetter(c)) plain.append('e');
            else if (Character.isDigit(c)) plain.append(c);
        }
        double value = Double.parseDouble(plain.toString());
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
