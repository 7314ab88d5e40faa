package dev.nadir.syntax;

/**
 * A stretch of source text.
 *
 * @param source the name of the file, or a label such as {@code formula}
 * @param text the whole text
 * @param start the offset of the first character
 * @param end the offset after the last character
 */
public record Span(String source, String text, int start, int end) {
    /** The place of a node that was built by code and has no text. */
    public static final Span NONE = new Span("", "", 0, 0);

    private static final int MARGIN = 60;

    /** Returns the line of the first character, from 1. */
    public int line() {
        int line = 1;
        for (int i = 0; i < start; i++) {
            if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) line++;
        }
        return line;
    }

    /** Returns the column of the first character, from 1. */
    public int column() {
        return text.codePointCount(lineStart(), start) + 1;
    }

    /** Returns the characters in this stretch. */
    public String excerpt() {
        return text.substring(start, end);
    }

    /** Returns the stretch from the start of this one to the end of {@code last}. */
    public Span to(Span last) {
        return last.end < start || !text.equals(last.text) ? this : new Span(source, text, start, last.end);
    }

    /** Returns a message with the place, the problem, the line itself, a caret and the advice, which may be empty. */
    public String annotate(String problem, String advice) {
        if (source.isEmpty()) return advice.isEmpty() ? problem : problem + ": " + advice;
        int lineEnd = start;
        while (lineEnd < text.length() && !isLineEnd(text.charAt(lineEnd))) lineEnd++;
        int marked = Math.min(Math.min(end, lineEnd), start + MARGIN);
        int from = Math.max(lineStart(), start - MARGIN);
        int to = Math.min(lineEnd, marked + MARGIN);
        String before = (from > lineStart() ? "..." : "") + text.substring(from, start);
        String line = before + text.substring(start, to) + (to < lineEnd ? "..." : "");
        String caret = " ".repeat(before.codePointCount(0, before.length()))
                + "^".repeat(Math.max(1, text.codePointCount(start, marked)));
        return this + ": " + problem + "\n" + line.replaceAll("\\p{Cc}", " ") + "\n" + caret
                + (advice.isEmpty() ? "" : " " + advice);
    }

    /** Returns {@code source:line:column}. */
    @Override
    public String toString() {
        return source + ":" + line() + ":" + column();
    }

    private int lineStart() {
        int at = start;
        while (at > 0 && !isLineEnd(text.charAt(at - 1))) at--;
        return at;
    }

    static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029' || c == '\u0085';
    }
}
