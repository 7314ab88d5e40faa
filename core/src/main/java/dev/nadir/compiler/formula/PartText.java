package dev.nadir.compiler.formula;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.printing.Unbinder;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Writes a part of a formula, and the values that it reads, for a message. */
final class PartText {
    private static final int LONGEST = 200;
    private static final int HEAVIEST = 2000;
    private static final int MOST_VALUES = 8;

    private PartText() {}

    static String of(Expr node) {
        String text = node.weight() > HEAVIEST ? "\n" : Unbinder.brief(node).text("part");
        if (text.length() <= LONGEST && !text.contains("\n")) return text;
        return node instanceof Call call && !call.fn().spelling().isEmpty()
                ? call.fn().spelling() + "(...)"
                : "a long part";
    }

    private static boolean isNamed(Array array) {
        return array.label() != null || (array instanceof MatrixCall call && call.operation() instanceof Sweep);
    }

    /** Returns " at i = 4, x[i] = -1", from the trip on which the interpreter stands. */
    static String where(Expr node, Interpreter interpreter) {
        List<Expr> named = new ArrayList<>(node.free());
        for (Expr part : Walk.beneath(List.of(node), expr -> !(expr instanceof Array || expr instanceof Reduce))) {
            if (part instanceof Read read && isNamed(read.array()) && !part.equals(node)) named.add(part);
        }
        StringJoiner values =
                new StringJoiner(", ", " at ", named.size() > MOST_VALUES ? ", ..." : "").setEmptyValue("");
        for (Expr part : named.subList(0, Math.min(MOST_VALUES, named.size())))
            values.add(of(part) + " = " + Numbers.rounded(interpreter.value(part), 6));
        return values.toString();
    }
}
