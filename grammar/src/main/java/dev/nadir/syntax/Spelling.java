package dev.nadir.syntax;

import java.util.Arrays;

/** Turns pasted text into an ASCII image of the same length, so that positions carry over and the lexer stays small. */
final class Spelling {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    private Spelling() {}

    static String image(String text) {
        char[] image = text.toCharArray();
        for (int i = 0; i < image.length; i++) {
            char c = image[i];
            if (c >= ' ' && c < 127) continue;
            int point = text.codePointAt(i);
            image[i] = ascii(point);
            if (Character.charCount(point) == 2) image[++i] = ascii(point);
        }
        for (int i = 0; i < image.length; i++) {
            if (image[i] == '#' || image[i] == '"' || image[i] == '`') i = passQuoted(image, i);
        }
        return new String(image);
    }

    /** Returns where a comment or a quoted text ends. R's backticks become quotes. */
    private static int passQuoted(char[] image, int start) {
        int end = start + 1;
        while (end < image.length
                && image[end] != '\n'
                && image[end] != '\r'
                && (image[start] == '#' || image[end] != image[start])) end++;
        if (image[start] == '`' && end < image.length && image[end] == '`') {
            Arrays.fill(image, start, end, 'Q');
            image[start] = '"';
            image[end] = '"';
        }
        return end;
    }

    /** Returns a run of superscripts as an ordinary number, such as {@code -12}. */
    static String exponent(String superscripts) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < superscripts.length(); i++)
            plain.append("0123456789-+".charAt(SUPERSCRIPTS.indexOf(superscripts.charAt(i))));
        return plain.toString();
    }

    private static char ascii(int point) {
        if (point < 0x10000 && Span.isLineEnd((char) point)) return '\n';
        if (point >= 0xFF01 && point <= 0xFF5E) return (char) (point - 0xFF01 + '!');
        if (SUPERSCRIPTS.indexOf(point) >= 0) return 1;
        return switch (point) {
            case '−', '–', '—', '‐', '‑', '‒' -> '-';
            case '×', '·', '⋅', '∙', '∗' -> '*';
            case '÷', '∕', '⁄' -> '/';
            case '≤' -> 2;
            case '≥' -> 3;
            case '≠' -> 4;
            case '’', '′' -> '\'';
            case '“', '”' -> '"';
            case '∼' -> '~';
            case 0xFEFF, 0x200B, 0x2060, 0x200E, 0x200F, 0x1A -> ' ';
            default -> {
                if (Character.isWhitespace(point) || Character.isSpaceChar(point)) yield ' ';
                boolean subscript = point >= '₀' && point <= '₉';
                // No keyword holds a Q, and it cannot be read as an exponent.
                yield Character.isLetter(point) || subscript || Character.getType(point) == Character.NON_SPACING_MARK
                        ? 'Q'
                        : '?';
            }
        };
    }
}
