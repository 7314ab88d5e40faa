package dev.nadir.syntax;

import java.util.List;

/** The elements of typeset mathematics. Arguments named as text are the user's and are escaped; others are markup. */
interface Notation {
    String number(String digits);

    String identifier(String text);

    String word(String text);

    /** Takes a symbol of the language, or one of {@code , = ∑ ∏ ⊤ ∞ × not}. */
    String symbol(String symbol);

    String fence(String open, String inner, String close);

    String fraction(String numerator, String denominator);

    String root(String radicand);

    String superscript(String base, String script);

    String subscript(String base, String script);

    String limits(String symbol, String lower, String upper);

    String grid(List<List<String>> rows);
}
