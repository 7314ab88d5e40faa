package dev.nadir.data;

/**
 * Takes the quotes out of comments in which they do not enclose cells, as a lone one would swallow the rows after it.
 * A line inside a quoted cell is no comment, whatever it starts with.
 */
final class CommentQuotes {
    private final String text;
    private final char separator;

    CommentQuotes(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    String removed() {
        if (text.indexOf('#') < 0 || text.indexOf('"') < 0) return text;
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        Pacing pacing = new Pacing();
        for (int start = 0; start < text.length(); ) {
            pacing.passed(1);
            int end = endOfRecord(start, isComment(start) ? endOfLine(start) : text.length());
            if (end < 0 && text.charAt(start) != '#') break;
            if (end < 0) {
                end = endOfLine(start);
                kept.append(text, copied, start)
                        .append(text.substring(start, end).replace("\"", ""));
                copied = end;
            }
            start = end + 1;
        }
        return copied == 0 ? text : kept.append(text, copied, text.length()).toString();
    }

    /** A row that starts with an ID such as #12 may have a cell of several lines. */
    private boolean isComment(int start) {
        if (text.charAt(start) != '#') return false;
        int at = start + 1;
        while (at < text.length() && Character.isDigit(text.charAt(at))) at++;
        return at == start + 1 || at == text.length() || text.charAt(at) != separator;
    }

    /** Returns where the record ends, or -1 where one of its quoted cells does not end properly before the limit. */
    private int endOfRecord(int start, int limit) {
        for (int at = start; ; at++) {
            at = afterSpaces(at, limit);
            if (at < limit && text.charAt(at) == '"') {
                do {
                    at++;
                    while (at < limit && text.charAt(at) != '"') at++;
                    if (at++ == limit) return -1;
                } while (at < limit && text.charAt(at) == '"');
                at = afterSpaces(at, limit);
                if (at < limit && !endsCell(at)) return -1;
            }
            while (at < limit && !endsCell(at)) at++;
            if (at == limit || text.charAt(at) != separator) return at;
        }
    }

    private int afterSpaces(int start, int limit) {
        int at = start;
        while (at < limit && text.charAt(at) <= ' ' && !endsCell(at)) at++;
        return at;
    }

    private int endOfLine(int start) {
        int at = start;
        while (at < text.length() && !endsLine(at)) at++;
        return at;
    }

    private boolean endsCell(int at) {
        return text.charAt(at) == separator || endsLine(at);
    }

    private boolean endsLine(int at) {
        return text.charAt(at) == '\n' || text.charAt(at) == '\r';
    }
}
