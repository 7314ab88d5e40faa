package dev.nadir.syntax;

import java.util.List;

/** Presentation MathML, in the subset that browsers draw without help. */
final class MathMl implements Notation {
    @Override
    public String number(String digits) {
        return tag("mn", digits);
    }

    @Override
    public String identifier(String text) {
        return tag("mi", text.equals("pi") ? "π" : escape(text));
    }

    @Override
    public String word(String text) {
        return "<mi mathvariant=\"normal\">" + escape(text) + "</mi>";
    }

    @Override
    public String symbol(String symbol) {
        return switch (symbol) {
            case "*", "@" -> "<mspace width=\"0.17em\"></mspace>";
            case "×" -> tag("mo", "·");
            case "-" -> tag("mo", "−");
            case "−" -> "<mo form=\"prefix\">−</mo>";
            case "<=" -> tag("mo", "≤");
            case ">=" -> tag("mo", "≥");
            case "!=" -> tag("mo", "≠");
            case "==" -> tag("mo", "=");
            default -> tag("mo", escape(symbol));
        };
    }

    @Override
    public String fence(String open, String inner, String close) {
        return tag("mrow", tag("mo", open) + inner + tag("mo", close));
    }

    @Override
    public String fraction(String numerator, String denominator) {
        return layout("mfrac", numerator, denominator);
    }

    @Override
    public String root(String radicand) {
        return tag("msqrt", radicand);
    }

    @Override
    public String superscript(String base, String script) {
        return layout("msup", base, script);
    }

    @Override
    public String subscript(String base, String script) {
        return layout("msub", base, script);
    }

    @Override
    public String limits(String symbol, String lower, String upper) {
        return tag("munderover", symbol + tag("mrow", lower) + tag("mrow", upper));
    }

    @Override
    public String grid(List<List<String>> rows) {
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) table.append(tag("mtr", "<mtd>" + String.join("</mtd><mtd>", row) + "</mtd>"));
        return tag("mtable", table.toString());
    }

    private static String layout(String name, String first, String second) {
        return tag(name, tag("mrow", first) + tag("mrow", second));
    }

    private static String tag(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
