package dev.nadir.cli;

import dev.nadir.Formula;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.SyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads lists such as {@code x=1,y=[2, 3],z=pi/4}. A value with a draw in it is left as a {@link DrawnStart}. */
final class Assignments {
    private Assignments() {}

    static Map<String, Object> of(Option option, String text) {
        Map<String, Object> values = new LinkedHashMap<>();
        String last = "";
        for (String item : split(text)) {
            int equals = item.indexOf('=');
            if (equals < 1) {
                boolean decimalComma = !last.isEmpty() && !Double.isNaN(plainNumber(item));
                throw new NadirException(option.flag + " takes name=value pairs, but '" + item + "' is not one: write "
                        + (decimalComma
                                ? last + "." + item + " with a decimal point, or a vector in [ ]"
                                : option.value));
            }
            String name = item.substring(0, equals).strip();
            if (values.put(name, value(option, name, item.substring(equals + 1).strip())) != null)
                throw new NadirException(option.flag + " gives '" + name + "' twice");
            last = item;
        }
        return values;
    }

    /** Parts a list at the commas that are outside all brackets and quotes. */
    static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ',';
            quoted ^= c == '"';
            if (quoted && i < text.length()) continue;
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if ((c != ',' && c != '，') || (depth > 0 && i < text.length())) continue;
            if (!text.substring(start, i).isBlank())
                items.add(text.substring(start, i).strip());
            start = i + 1;
        }
        return items;
    }

    /** Returns NaN for anything but digits with a sign, a point and an exponent. */
    static double plainNumber(String text) {
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789+-.eE".indexOf(text.charAt(i)) < 0) return Double.NaN;
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException other) {
            return Double.NaN;
        }
    }

    static Object value(Option option, String name, String text) {
        double number = plainNumber(text);
        if (!Double.isNaN(number)) return number;
        Node node;
        try {
            node = Syntax.expression(option.flag + " " + name, text);
        } catch (SyntaxException fault) {
            throw new NadirException(fault);
        }
        if (DrawnStart.draws(node)) {
            if (option != Option.SET) return new DrawnStart(name, node);
            throw new NadirException(option.flag + " cannot draw '" + name + "': write param " + name + " = " + text
                    + " in the model, with its size, and choose the draws with " + Option.SEED.flag);
        }
        Formula formula =
                Nadir.reader().withoutFiles().model(List.of(let("value", node))).formula();
        if (!formula.variables().isEmpty())
            throw new NadirException(option.flag + " needs a number for '" + name + "', not '" + text + "'");
        return evaluated(formula);
    }

    static Statement let(String name, Node value) {
        return new Statement.Declaration(
                value.span(), Statement.Kind.LET, name, List.of(), Optional.of(value), List.of());
    }

    /** Returns a number, a vector, or nested lists of vectors. */
    static Object evaluated(Formula formula) {
        return Json.shaped(formula.evaluateArray(Map.of()), 0, formula.shape());
    }
}
