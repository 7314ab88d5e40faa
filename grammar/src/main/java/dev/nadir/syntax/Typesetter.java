package dev.nadir.syntax;

import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Lays a node out as mathematics, in any notation. */
final class Typesetter extends Printer {
    private final Notation out;

    Typesetter(Notation out) {
        this.out = out;
    }

    @Override
    public String numeral(Node.Numeral node) {
        String sign = node.value() < 0 ? out.symbol("−") : "";
        if (Double.isInfinite(node.value())) return sign + out.symbol("∞");
        String digits = Numbers.exact(Math.abs(node.value()));
        int mark = digits.indexOf('e');
        if (mark < 0) return sign + out.number(digits);
        String power = out.superscript(out.number("10"), out.number(digits.substring(mark + 1)));
        return sign + (digits.startsWith("1e") ? "" : out.number(digits.substring(0, mark)) + out.symbol("×")) + power;
    }

    @Override
    public String quoted(Node.Quoted node) {
        return out.identifier(node.value());
    }

    @Override
    public String name(Node.Name node) {
        String name = node.name();
        if (name.equals("inf")) return out.symbol("∞");
        int stem = name.length();
        while (stem > 1 && Character.isDigit(name.charAt(stem - 1))) stem--;
        return stem == name.length()
                ? out.identifier(name)
                : out.subscript(out.identifier(name.substring(0, stem)), out.number(name.substring(stem)));
    }

    @Override
    public String chain(Node.Chain node) {
        List<Node> operands = node.children();
        boolean quotient =
                node.operators().contains(Operator.DIVIDE) && !node.operators().contains(Operator.MATRIX_PRODUCT);
        if (quotient) return quotient(node);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < operands.size(); i++) {
            if (i > 0)
                text.append(
                        node.operators().get(i - 1) == Operator.TIMES
                                ? times(operands.get(i))
                                : out.symbol(node.operators().get(i - 1).symbol()));
            boolean openEnded =
                    Precedence.of(node) == Precedence.PRODUCT && i + 1 < operands.size() && isRanged(operands.get(i));
            text.append(print(operands.get(i), Precedence.bracketed(node, i) || openEnded));
        }
        return text.toString();
    }

    private String quotient(Node.Chain node) {
        List<Node> above = new ArrayList<>();
        List<Node> below = new ArrayList<>();
        for (int i = 0; i < node.children().size(); i++) {
            (i > 0 && node.operators().get(i - 1) == Operator.DIVIDE ? below : above)
                    .add(node.children().get(i));
        }
        return out.fraction(product(above), product(below));
    }

    private String product(List<Node> factors) {
        return print(
                factors.size() == 1
                        ? factors.get(0)
                        : new Node.Chain(Span.NONE, factors, Collections.nCopies(factors.size() - 1, Operator.TIMES)));
    }

    /** Juxtaposition, except where digits would run together. */
    private String times(Node right) {
        Node leading = right instanceof Node.Power power ? power.base() : right;
        return out.symbol(leading instanceof Node.Numeral ? "×" : "*");
    }

    private static boolean isRanged(Node node) {
        return node instanceof Node.Call
                && !node.children().isEmpty()
                && node.children().get(0) instanceof Node.Range;
    }

    @Override
    public String negation(Node.Negation node) {
        return out.symbol("−") + atLeast(Precedence.POWER, node.operand());
    }

    @Override
    public String not(Node.Not node) {
        return out.symbol("not") + atLeast(Precedence.ATOM, node.operand());
    }

    @Override
    public String power(Node.Power node) {
        return out.superscript(base(node.base()), print(node.exponent()));
    }

    private String base(Node node) {
        boolean scientific = node instanceof Node.Numeral numeral
                && Numbers.exact(numeral.value()).contains("e");
        return print(node, Precedence.of(node) < Precedence.ATOM || isRanged(node) || scientific);
    }

    @Override
    public String transpose(Node.Transpose node) {
        return out.superscript(base(node.operand()), out.symbol("⊤"));
    }

    @Override
    public String call(Node.Call node) {
        List<Node> arguments = node.children();
        String name = node.name().toLowerCase(Locale.ROOT);
        if (isRanged(node)) return reduction(name, arguments);
        if (name.equals("if") && arguments.size() == 3) {
            String space = out.symbol("*");
            return out.fence(
                    "{",
                    out.grid(List.of(
                            List.of(print(arguments.get(1)), out.word("if") + space + print(arguments.get(0))),
                            List.of(print(arguments.get(2)), out.word("otherwise")))),
                    "");
        }
        String inner = list(arguments, out.symbol(","));
        return switch (arguments.size() == 1 ? name : "") {
            case "sqrt" -> out.root(inner);
            case "abs" -> out.fence("|", inner, "|");
            case "norm" -> out.fence("‖", inner, "‖");
            case "norm1" -> out.subscript(out.fence("‖", inner, "‖"), out.number("1"));
            case "norminf" -> out.subscript(out.fence("‖", inner, "‖"), out.symbol("∞"));
            default -> out.word(node.name()) + brackets(inner);
        };
    }

    private String reduction(String name, List<Node> arguments) {
        StringBuilder text = new StringBuilder();
        for (Node argument : arguments) {
            if (argument instanceof Node.Range range) {
                String sign =
                        name.equals("sum") ? out.symbol("∑") : name.equals("prod") ? out.symbol("∏") : out.word(name);
                text.append(out.limits(
                        sign, out.identifier(range.name()) + out.symbol("=") + print(range.from()), print(range.to())));
            } else {
                text.append(print(
                        argument,
                        Precedence.of(argument) < Precedence.PRODUCT || Precedence.startsWithMinus(argument)));
            }
        }
        return text.toString();
    }

    @Override
    public String element(Node.Element node) {
        if (node.subscripts().get(0) instanceof Node.Quoted column) return print(column);
        return out.subscript(base(node.target()), list(node.subscripts(), out.symbol(",")));
    }

    @Override
    public String listing(Node.Listing node) {
        List<List<String>> rows = new ArrayList<>();
        for (Node row : node.children()) {
            List<String> cells = new ArrayList<>();
            for (Node cell : row instanceof Node.Listing ? row.children() : List.of(row)) cells.add(print(cell));
            rows.add(cells);
        }
        return out.fence("[", out.grid(rows), "]");
    }

    @Override
    public String range(Node.Range node) {
        return out.identifier(node.name()) + out.symbol("=") + print(node.from()) + out.symbol("..") + print(node.to());
    }

    @Override
    public String slice(Node.Slice node) {
        return node.children().isEmpty() ? out.symbol(":") : list(node.children(), out.symbol(".."));
    }

    @Override
    public String setting(Node.Setting node) {
        return out.identifier(node.name()) + out.symbol("=") + print(node.value());
    }

    @Override
    String brackets(String inner) {
        return out.fence("(", inner, ")");
    }
}
