package dev.nadir.data;

import java.util.stream.Collectors;

/** Rewrites the quotes that Spark and some databases escape with a backslash, as in {@code "a 5\" nail"}, as doubled ones. */
final class BackslashQuotes {
    private BackslashQuotes() {}

    /** Changes only lines that make no sense otherwise, as a cell may well end in a backslash. */
    static String doubled(String text, char separator) {
        if (!text.contains("\\\"")) return text;
        return text.lines()
                .map(line -> {
                    if (!line.contains("\\\"") || isWellQuoted(line, separator)) return line;
                    String doubled =
                            line.replace("\\\\", "\n").replace("\\\"", "\"\"").replace('\n', '\\');
                    return isWellQuoted(doubled, separator) ? doubled : line;
                })
                .collect(Collectors.joining("\n"));
    }

    /** Says whether each quote opens a cell, closes one, or is doubled within one. */
    private static boolean isWellQuoted(String line, char separator) {
        boolean open = false;
        for (int i = line.indexOf('"'); i >= 0; i = line.indexOf('"', i + 1)) {
            int beside = open ? i + 1 : i - 1;
            if (beside >= 0 && beside < line.length() && line.charAt(beside) != separator && line.charAt(beside) != '"')
                return false;
            open = !open;
        }
        return !open;
    }
}
