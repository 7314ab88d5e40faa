package dev.nadir.solver.catalog;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import java.util.ArrayList;
import java.util.List;

/** Names of methods, line searches, parameters and options, which ignore case, {@code _} and {@code -}. */
public final class Words {
    private Words() {}

    /** Turns STRONG_WOLFE into strongWolfe. */
    public static String camelCase(String constant) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < constant.length(); i++) {
            char c = constant.charAt(i);
            if (c != '_') name.append(i > 0 && constant.charAt(i - 1) == '_' ? c : Character.toLowerCase(c));
        }
        return name.toString();
    }

    /** Returns the position of the name among the candidates, or −1. */
    public static int find(String name, List<String> candidates) {
        String plain = name.replace("_", "").replace("-", "");
        for (int k = 0; k < candidates.size(); k++) {
            if (candidates.get(k).equalsIgnoreCase(plain)) return k;
        }
        return -1;
    }

    /** Returns the position of the name among the candidates, and refuses one that is not there. */
    public static int require(Span span, String what, String name, List<String> candidates) {
        int position = find(name, candidates);
        if (position >= 0) return position;
        throw new NadirException(
                span,
                "unknown " + what + " '" + name + "'",
                Suggestions.advice(
                        name,
                        candidates,
                        candidates.isEmpty() ? "there are none" : "choose from " + String.join(", ", candidates)));
    }

    /** Returns "a, b or c", of at least two names. */
    public static String alternatives(List<String> names) {
        return String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.get(names.size() - 1);
    }

    public static List<String> of(Enum<?>[] constants) {
        List<String> names = new ArrayList<>();
        for (Enum<?> constant : constants) names.add(camelCase(constant.name()));
        return names;
    }
}
