package dev.nadir.syntax;

import java.util.List;
import java.util.StringJoiner;

/** LaTeX for math mode, with amsmath. */
final class Latex implements Notation {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωµΓΔΘΛΞΠΣΦΨΩ";
    private static final List<String> GREEK_NAMES =
            List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                            + " upsilon phi chi psi omega mu Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
                    .split(" ", -1));

    @Override
    public String number(String digits) {
        return digits;
    }

    @Override
    public String identifier(String text) {
        int greek = text.length() == 1 ? GREEK.indexOf(text.charAt(0)) : GREEK_NAMES.indexOf(text);
        if (greek >= 0) return "\\" + GREEK_NAMES.get(greek) + " ";
        return text.length() == 1 ? escape(text) : "\\mathit{" + escape(text) + "}";
    }

    @Override
    public String word(String text) {
        return "\\operatorname{" + escape(text) + "}";
    }

    @Override
    public String symbol(String symbol) {
        return switch (symbol) {
            case "*", "@" -> " \\, ";
            case "×" -> " \\cdot ";
            case "<=" -> " \\le ";
            case ">=" -> " \\ge ";
            case "!=" -> " \\ne ";
            case "==" -> " = ";
            case "and" -> " \\land ";
            case "or" -> " \\lor ";
            case "not" -> "\\lnot ";
            case "∑" -> "\\sum";
            case "∏" -> "\\prod";
            case "⊤" -> "\\top";
            case "∞" -> "\\infty ";
            case "," -> ", ";
            case "−" -> "-";
            default -> " " + symbol + " ";
        };
    }

    @Override
    public String fence(String open, String inner, String close) {
        return "\\left" + delimiter(open) + inner + "\\right" + delimiter(close);
    }

    private static String delimiter(String mark) {
        return switch (mark) {
            case "‖" -> "\\|";
            case "{" -> "\\{";
            case "" -> ".";
            default -> mark;
        };
    }

    @Override
    public String fraction(String numerator, String denominator) {
        return "\\frac{" + numerator + "}{" + denominator + "}";
    }

    @Override
    public String root(String radicand) {
        return "\\sqrt{" + radicand + "}";
    }

    @Override
    public String superscript(String base, String script) {
        return (base.contains("^") && !base.endsWith(")") ? "{" + base + "}" : base) + "^{" + script + "}";
    }

    @Override
    public String subscript(String base, String script) {
        return (base.contains("_") ? "{" + base + "}" : base) + "_{" + script + "}";
    }

    @Override
    public String limits(String symbol, String lower, String upper) {
        return symbol + "_{" + lower + "}^{" + upper + "} ";
    }

    @Override
    public String grid(List<List<String>> rows) {
        StringJoiner lines = new StringJoiner(" \\\\ ", "\\begin{matrix}", "\\end{matrix}");
        for (List<String> row : rows) lines.add(String.join(" & ", row));
        return lines.toString();
    }

    private static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            safe.append(
                    switch (c) {
                        case '\\' -> "\\backslash{}";
                        case '^' -> "\\hat{}";
                        case '~' -> "\\sim{}";
                        case '_', '{', '}', '$', '%', '&', '#', ' ' -> "\\" + c;
                        default -> String.valueOf(c);
                    });
        }
        return safe.toString();
    }
}
