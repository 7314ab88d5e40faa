package dev.nadir.compiler.binding;

import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a list of plain numbers, or of rows of them, straight into an array, with no node in the graph for each. */
final class Literals {
    private Literals() {}

    /** Returns null where the list holds anything else, or its rows differ in length. */
    static @Nullable Tensor of(Node.Listing list) {
        List<Node> parts = list.children();
        if (parts.isEmpty()) return null;
        if (!(parts.get(0) instanceof Node.Listing first)) {
            double[] values = new double[parts.size()];
            return read(parts, values, 0) ? new Tensor(new int[] {values.length}, values) : null;
        }
        int width = first.children().size();
        for (Node part : parts) {
            if (!(part instanceof Node.Listing row) || row.children().size() != width) return null;
        }
        double[] values = new double[Math.multiplyExact(parts.size(), width)];
        for (int row = 0; row < parts.size(); row++) {
            if (!read(parts.get(row).children(), values, row * width)) return null;
        }
        return new Tensor(new int[] {parts.size(), width}, values);
    }

    private static boolean read(List<Node> numbers, double[] values, int offset) {
        for (int k = 0; k < numbers.size(); k++) {
            Node node = numbers.get(k);
            Node unsigned = node instanceof Node.Negation negation ? negation.operand() : node;
            if (!(unsigned instanceof Node.Numeral number)) return false;
            // The graph has no −0, and adding 0 removes it here too.
            values[offset + k] = (node instanceof Node.Negation ? -number.value() : number.value()) + 0.0;
        }
        return true;
    }
}
