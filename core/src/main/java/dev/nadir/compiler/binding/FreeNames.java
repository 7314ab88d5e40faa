package dev.nadir.compiler.binding;

import dev.nadir.data.Sheet;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides what the names that a text does not declare are: columns of the table, params or unknowns. */
final class FreeNames {
    /** The first use of each column, by its name. */
    final Map<String, Node> columns = new LinkedHashMap<>();

    /** The names among those that stand without quotes. */
    final List<String> bare = new ArrayList<>();

    final List<Statement.Declaration> declarations = new ArrayList<>();

    private final Names names;

    FreeNames(Names names, Inputs inputs) {
        this.names = names;
        Sheet sheet = inputs.sheet();
        names.quoted().forEach((text, use) -> {
            if (sheet != null && (names.quotedColumns.contains(text) || sheet.find(text) >= 0)) columns.put(text, use);
        });
        names.free().forEach((name, use) -> {
            boolean given = inputs.started().contains(name) || inputs.params().containsKey(name);
            if (sheet == null || given || sheet.find(name) < 0) return;
            columns.put(name, use);
            bare.add(name);
        });
        names.free().forEach((name, use) -> {
            boolean param = inputs.params().containsKey(name);
            if (bare.contains(name)
                    || (Expressions.isConstant(name)
                            && !param
                            && !inputs.started().contains(name))) return;
            declarations.add(new Statement.Declaration(
                    use.span(),
                    param ? Statement.Kind.PARAM : Statement.Kind.VAR,
                    name,
                    param ? List.of() : dimensions(name),
                    param ? Optional.of(new Node.Numeral(use.span(), 0)) : Optional.empty(),
                    List.of()));
        });
    }

    /** An unknown that columns index, as in {@code r[home] - r[away]}, has an element for each of their labels. */
    private List<Node> dimensions(String name) {
        List<Node.Element> uses = names.subscripted.getOrDefault(name, List.of());
        List<Node> dimensions = new ArrayList<>();
        for (int axis = 0; !uses.isEmpty() && axis < uses.get(0).subscripts().size(); axis++) {
            Map<String, Node> indexing = new LinkedHashMap<>();
            for (Node.Element use : uses) {
                Node subscript = names.asQuoted(
                        use.subscripts().get(Math.min(axis, use.subscripts().size() - 1)));
                if (subscript instanceof Node.Name column && bare.contains(column.name()))
                    indexing.putIfAbsent(column.name(), column);
                if (subscript instanceof Node.Quoted column && columns.containsKey(column.value()))
                    indexing.putIfAbsent(column.value(), column);
            }
            if (indexing.isEmpty()) return List.of();
            dimensions.add(new Node.Call(uses.get(0).span(), Labels.LEVELS, List.copyOf(indexing.values())));
        }
        return dimensions;
    }
}
