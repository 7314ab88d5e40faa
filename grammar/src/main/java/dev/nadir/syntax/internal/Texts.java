package dev.nadir.syntax.internal;

import java.text.Normalizer;
import java.util.Locale;

/** Makes users' text fit to be shown in a line of ours. */
public final class Texts {
    private Texts() {}

    /** Writes line breaks, control characters and those that turn the direction of writing as escapes, such as {@code \\n}. */
    public static String shown(String text) {
        StringBuilder shown = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean hidden = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            if (hidden && shown == null) shown = new StringBuilder(text.substring(0, i));
            if (shown == null) continue;
            if (hidden) shown.append(escape(c));
            else shown.append(c);
        }
        return shown == null ? text : shown.toString();
    }

    private static String escape(char c) {
        return switch (c) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> String.format(Locale.ROOT, "\\u%04X", (int) c);
        };
    }

    /** Returns the one of the ways to encode a text in which an accent is part of its letter. */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) return Normalizer.normalize(text, Normalizer.Form.NFC);
        }
        return text;
    }
}
