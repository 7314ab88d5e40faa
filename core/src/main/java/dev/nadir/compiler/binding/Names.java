package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One walk over a model before it is bound: its free names, the columns it reads, and how deep it is. */
public final class Names {
    /** Trees built by code have no brackets to count, and may be this deep. */
    private static final int DEEPEST = 50_000;

    private final Map<String, Node> free = new TreeMap<>(Names::naturalOrder);
    private final Map<String, Node> quoted = new LinkedHashMap<>();
    private final Map<String, Map<String, Node>> columns = new HashMap<>();
    private final Set<String> declared = new HashSet<>();

    /** The names of columns that stand where a label can. */
    final Set<String> asLabels = new HashSet<>();

    /** The names of columns that stand in any subscript, where they may be looked up as labels too. */
    final Set<String> inSubscripts = new HashSet<>();

    /** The quoted texts that must be columns, since they stand where no label can. */
    public final Set<String> quotedColumns = new HashSet<>();

    /** Each use of an undeclared name with subscripts. */
    final Map<String, List<Node.Element>> subscripted = new HashMap<>();

    private final Set<String> tables = new HashSet<>();
    private final Set<Node> mayBeLabels = newSeen();
    private final IdentityHashMap<Statement, Set<String>> readAhead = new IdentityHashMap<>();
    private Set<String> ahead = new HashSet<>();
    private int walked;
    private final Predicate<String> isColumn;

    /** Takes which dotted names are columns of the table whose columns go by their bare names. */
    public Names(List<Statement> statements, Predicate<String> isColumn) {
        this.isColumn = isColumn;
        for (Statement statement : statements) {
            ahead = new HashSet<>();
            readAhead.put(statement, ahead);
            if (statement instanceof Statement.Declaration declaration) {
                List<Node> parts = new ArrayList<>(declaration.dimensions());
                if (declaration.kind() != Statement.Kind.DATA)
                    declaration.value().ifPresent(parts::add);
                else tables.add(declaration.name());
                parts.addAll(declaration.bounds());
                walkAll(parts, Set.of(), newSeen(), 0);
                declared.add(declaration.name());
            } else if (statement instanceof Statement.Definition function) {
                walk(function.body(), Set.copyOf(function.parameters()), newSeen(), 0);
                declared.add(function.name());
            } else {
                Statement.Solve solve = (Statement.Solve) statement;
                List<Node> parts = new ArrayList<>(List.of(solve.objective()));
                solve.observed().ifPresent(parts::add);
                for (Node.Setting option : solve.options()) {
                    if (Goals.isArray(option)) parts.add(option.value());
                }
                walkAll(parts, Set.of(), newSeen(), 0);
                for (Constraint constraint : solve.constraints()) {
                    List<Node> inOrder = new ArrayList<>(constraint.ranges());
                    inOrder.addAll(constraint.sides());
                    walkAll(inOrder, Set.of(), newSeen(), 0);
                }
            }
        }
        free.keySet().removeAll(declared);
    }

    /** Returns the first use of each name that is not declared, in natural order. */
    public Map<String, Node> free() {
        return free;
    }

    /** Returns the quoted names that stand alone, which in the fit command are columns. */
    public Map<String, Node> quoted() {
        return quoted;
    }

    Map<String, Node> columnsOf(String table) {
        return columns.getOrDefault(table, Map.of());
    }

    /** Returns the names that a statement reads although they are declared only by it or after it. */
    Set<String> readAhead(Statement statement) {
        Set<String> names = new HashSet<>(readAhead.getOrDefault(statement, Set.of()));
        names.retainAll(declared);
        return names;
    }

    /** Returns the dotted name of a column as its quoted name, and any other node as it is. */
    Node asQuoted(Node node) {
        DottedName dotted = DottedName.of(node);
        return dotted != null && !declared.contains(dotted.first()) && isColumn.test(dotted.whole())
                ? new Node.Quoted(node.span(), dotted.whole())
                : node;
    }

    boolean declares(String name) {
        return declared.contains(name);
    }

    private static Set<Node> newSeen() {
        return Collections.newSetFromMap(new IdentityHashMap<>(4));
    }

    private void walk(Node node, Set<String> bound, Set<Node> seen, int depth) {
        if (++walked % 4096 == 0) Cancellation.check();
        if (depth > DEEPEST)
            throw new NadirException(
                    node.span(),
                    "the formula is nested past the limit of " + DEEPEST + " operations",
                    "write a long chain as a sum");
        DottedName dotted = DottedName.of(node);
        if (node instanceof Node.Name name) {
            if (bound.contains(name.name()) || declared.contains(name.name())) return;
            free.putIfAbsent(name.name(), name);
            if (!Expressions.isConstant(name.name())) ahead.add(name.name());
        } else if (asQuoted(node) instanceof Node.Quoted text) {
            quoted.putIfAbsent(text.value(), text);
            if (!mayBeLabels.contains(text)) quotedColumns.add(text.value());
        } else if (dotted != null && tables.contains(dotted.first())) {
            columns.computeIfAbsent(dotted.first(), key -> new LinkedHashMap<>())
                    .putIfAbsent(dotted.rest(), node);
        } else if (!(node instanceof Node.Numeral)
                && !(node instanceof Node.Call call && call.name().equalsIgnoreCase("load"))
                && seen.add(node)) {
            noteLabels(node, bound);
            // Until it is declared, e alone is the constant, but e[t] can only be the array.
            if (node instanceof Node.Element element
                    && element.target() instanceof Node.Name array
                    && !declared.contains(array.name())) ahead.add(array.name());
            walkAll(node.children(), bound, seen, depth + 1);
        }
    }

    private void noteLabels(Node node, Set<String> bound) {
        if (node instanceof Node.Call call && call.name().equalsIgnoreCase(Labels.LEVELS)) {
            call.children().forEach(this::noteLabelColumn);
        } else if (node instanceof Node.Element element) {
            mayBeLabels.addAll(element.subscripts());
            for (Node subscript : element.subscripts()) noteColumn(subscript, inSubscripts);
            if (!(element.target() instanceof Node.Name array)
                    || declared.contains(array.name())
                    || bound.contains(array.name())) return;
            subscripted.computeIfAbsent(array.name(), key -> new ArrayList<>()).add(element);
            element.subscripts().forEach(this::noteLabelColumn);
        } else if (node instanceof Node.Chain chain
                && List.of(Operator.EQUAL, Operator.NOT_EQUAL)
                        .contains(chain.operators().get(0))) {
            mayBeLabels.addAll(chain.children());
            for (int k = 0; k < 2; k++) {
                if (chain.children().get(k) instanceof Node.Quoted)
                    noteLabelColumn(chain.children().get(1 - k));
            }
        }
    }

    private void noteLabelColumn(Node node) {
        noteColumn(node, asLabels);
    }

    private void noteColumn(Node node, Set<String> columns) {
        DottedName dotted = DottedName.of(node);
        if (node instanceof Node.Name name) columns.add(name.name());
        else if (asQuoted(node) instanceof Node.Quoted text) columns.add(text.value());
        else if (dotted != null) columns.add(dotted.rest());
        else if (node instanceof Node.Element element)
            noteColumn(element.subscripts().get(0) instanceof Node.Quoted text ? text : element.target(), columns);
    }

    /** A range binds its name in the nodes after it. */
    private void walkAll(List<Node> nodes, Set<String> bound, Set<Node> seen, int depth) {
        Set<String> inScope = bound;
        for (Node node : nodes) {
            walk(node, inScope, seen, depth);
            if (node instanceof Node.Range range) {
                inScope = new HashSet<>(inScope);
                inScope.add(range.name());
            }
        }
    }

    /** Runs of digits compare as numbers, so x2 comes before x10. */
    private static int naturalOrder(String a, String b) {
        for (int i = 0, j = 0; i < a.length() && j < b.length(); ) {
            int endA = digitsEnd(a, i);
            int endB = digitsEnd(b, j);
            boolean numbers = endA > i && endB > j;
            int order = !numbers
                    ? a.charAt(i) - b.charAt(j)
                    : endA - i != endB - j
                            ? (endA - i) - (endB - j)
                            : a.substring(i, endA).compareTo(b.substring(j, endB));
            if (order != 0) return order;
            i = numbers ? endA : i + 1;
            j = numbers ? endB : j + 1;
        }
        return a.length() - b.length();
    }

    private static int digitsEnd(String text, int from) {
        int end = from;
        while (end < text.length() && Character.isDigit(text.charAt(end))) end++;
        return end;
    }
}
