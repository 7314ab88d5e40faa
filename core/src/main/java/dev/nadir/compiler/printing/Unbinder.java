package dev.nadir.compiler.printing;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a graph into syntax. In a long formula, each part that is used again gets a name. */
public final class Unbinder {
    private static final Span NONE = Span.NONE;

    /** Nodes, written out, from which a formula is long, and from which a part is worth a name. */
    private static final double LONG = 70;

    private static final double NAMEABLE = 4;

    /** Deeper parts are named too, so that the text stays within the parser's limit. */
    private static final int DEEPEST = 200;

    private final Set<String> taken;
    private final Map<Index, Set<Index>> rivals = new HashMap<>();
    private final Map<Index, String> indexNames = new HashMap<>();
    private final Map<Expr, Node> nodes = new HashMap<>();
    private final Map<Expr, Integer> depths = new HashMap<>();
    private final Set<Expr> repeated = new HashSet<>();
    private final List<Printed.Part> parts = new ArrayList<>();

    /** The names of the arrays of each recurrence, under its call and under the array that stands for it inside. */
    private final Map<Array, List<Node>> members = new HashMap<>();

    /** For each part of a recurrence's step that reads its own arrays, their names. */
    private final Map<Expr, List<Node>> ownArrays = new HashMap<>();

    /** Whether a recurrence goes by its author's name, with no definition. */
    private final boolean brief;

    private Unbinder(Set<String> declared, boolean brief) {
        this.taken = new HashSet<>(declared);
        this.brief = brief;
    }

    /** Finds the parts that are worth a name, and the indices that must not share one. */
    private void survey(List<Expr> roots, List<Index> axes) {
        Set<Expr> again = new HashSet<>();
        Map<Expr, Double> sizes = new HashMap<>();
        Set<Expr> used = new HashSet<>();
        for (Expr node : Walk.beneath(roots, expr -> !(expr instanceof Array array && array.label() != null))) {
            double size = 1;
            for (Expr arg : node instanceof Read ? List.<Expr>of() : node.args()) {
                size += sizes.getOrDefault(arg, 1.0);
                if (!used.add(arg) && sizes.getOrDefault(arg, 1.0) >= NAMEABLE) again.add(arg);
            }
            sizes.put(node, size);
            List<Index> together = new ArrayList<>(node.free());
            together.addAll(axes);
            if (node instanceof Reduce loop) together.add(loop.index());
            if (node instanceof Table table) together.addAll(table.indices());
            for (Index index : together)
                rivals.computeIfAbsent(index, key -> new HashSet<>()).addAll(together);
        }
        if (roots.stream().anyMatch(root -> sizes.getOrDefault(root, 0.0) >= LONG)) repeated.addAll(again);
    }

    /** Takes the indices of the formula's axes, and the names that are in use. */
    public static Printed tidy(Expr expr, List<Index> axes, Set<String> declared) {
        return print(expr, axes, new Unbinder(declared, false));
    }

    /** Returns a part of a formula for a message, whose reader knows the model's recurrences. */
    public static Printed brief(Expr expr) {
        return print(expr, List.of(), new Unbinder(Set.of(), true));
    }

    private static Printed print(Expr expr, List<Index> axes, Unbinder unbinder) {
        Expr root = Tidy.of(expr);
        unbinder.survey(List.of(root), axes);
        List<Node> ranges = new ArrayList<>();
        for (Index axis : axes) ranges.add(unbinder.range(axis));
        Node body = unbinder.node(root);
        return new Printed(unbinder.parts, ranges, body);
    }

    private Node node(Expr expr) {
        Node node = nodes.get(expr);
        if (node != null) return node;
        node = plain(expr);
        int depth = 0;
        for (Expr arg : expr.args())
            depth = Math.max(
                    depth,
                    depths.getOrDefault(arg, 0) + (isSum(expr) && isSum(arg) && arg.equals(expr.arg(0)) ? 0 : 1));
        boolean condition = node instanceof Node.Not
                || (node instanceof Node.Chain chain && chain.operators().get(0).compareTo(Operator.PLUS) < 0);
        if ((repeated.contains(expr) || depth > DEEPEST)
                && !condition
                && !(expr instanceof Array)
                && !expr.is(Fn.NEGATE)) {
            List<Node> indices = nodes(expr.free());
            // A function stands before the recurrence that calls it, and so must be handed its arrays.
            indices.addAll(ownArrays.getOrDefault(expr, List.of()));
            Node head = indices.isEmpty() ? new Node.Name(NONE, newName()) : new Node.Call(NONE, newName(), indices);
            parts.add(new Printed.Part(head, node));
            node = head;
            depth = 0;
        }
        depths.put(expr, depth);
        nodes.put(expr, node);
        return node;
    }

    private static boolean isSum(Expr expr) {
        return expr.is(Fn.ADD) || expr.is(Fn.SUBTRACT);
    }

    private List<Node> nodes(List<? extends Expr> exprs) {
        List<Node> all = new ArrayList<>();
        for (Expr expr : exprs) all.add(node(expr));
        return all;
    }

    private Node plain(Expr expr) {
        if (expr instanceof Const) return number(expr.number());
        if (expr instanceof Index index) return new Node.Name(NONE, name(index));
        if (expr instanceof Read read && !members(read.array()).isEmpty()) {
            Node member = members(read.array()).get((int) read.arg(1).number() - 1);
            return new Node.Element(NONE, member, nodes(read.args().subList(2, read.arity())));
        }
        if (expr instanceof Read read)
            return read.subscripts().isEmpty()
                    ? node(read.array())
                    : new Node.Element(NONE, node(read.array()), nodes(read.subscripts()));
        if (expr instanceof Array array) return array(array);
        if (expr instanceof Reduce loop) {
            String name = loop.kind().spelling();
            List<Node> arguments = new ArrayList<>(List.of(range(loop.index())));
            Node term = node(loop.term());
            boolean merges = loop.term() instanceof Reduce
                    && term instanceof Node.Call inner
                    && inner.name().equals(name)
                    && loop.kind() == Reduction.SUM;
            arguments.addAll(merges ? term.children() : List.of(term));
            return new Node.Call(NONE, name, arguments);
        }
        return call((Call) expr);
    }

    private static Node number(double value) {
        double denominator = Fractions.denominator(Math.abs(value), false);
        if (denominator == 1) return new Node.Numeral(NONE, value);
        return chain(
                new Node.Numeral(NONE, Math.rint(value * denominator)),
                Operator.DIVIDE,
                new Node.Numeral(NONE, denominator));
    }

    /** Returns the names of a recurrence's arrays, which are defined when first met; none for any other array. */
    private List<Node> members(Array array) {
        if (members.containsKey(array)
                || !(array instanceof MatrixCall call && call.operation() instanceof Sweep sweep))
            return members.getOrDefault(array, List.of());
        List<Node> names = new ArrayList<>();
        for (String own : sweep.names()) names.add(new Node.Name(NONE, brief ? own : newName()));
        members.put(call, names);
        if (!brief) define(call, sweep, names);
        return names;
    }

    private void define(MatrixCall call, Sweep sweep, List<Node> names) {
        Array self = call.graph().formalUnknown(call.shape());
        members.put(self, names);
        List<Expr> steps = Tidy.all(sweep.actual(sweep.stores(), call, self).stream()
                .map(Write::value)
                .toList());
        survey(steps, sweep.loops());
        for (Expr node : Walk.beneath(steps, part -> !(part instanceof Array))) {
            if (node.args().stream().anyMatch(arg -> arg.equals(self) || names.equals(ownArrays.get(arg))))
                ownArrays.put(node, names);
        }
        List<Node> ranges = sweep.loops().stream().map(this::range).toList();
        List<Node> values = nodes(steps);
        for (int m = 0; m < names.size(); m++)
            parts.add(new Printed.Part(new Node.Element(NONE, names.get(m), ranges), values.get(m)));
    }

    private Node array(Array array) {
        Node label = array.label();
        if (label != null) return label;
        if (array instanceof MatrixCall call) return call.operation().written(call, this::node);
        if (!(array instanceof Table table)) return new Node.Name(NONE, "sparse");
        if (table.body() instanceof Read read
                && read.subscripts().equals(table.indices())
                && Arrays.equals(read.array().shape(), table.shape())) return node(read.array());
        List<Node> ranges = new ArrayList<>();
        for (Index index : table.indices()) ranges.add(range(index));
        Node body = node(table.body());
        Node name = new Node.Name(NONE, newName());
        parts.add(new Printed.Part(new Node.Element(NONE, name, ranges), body));
        return name;
    }

    private Node call(Call call) {
        if (call.fn() == Fn.NOT && call.arg(0).is(Fn.EQUAL))
            return comparison(call.arg(0), Operator.NOT_EQUAL, Operator.NOT_EQUAL);
        List<Node> args = nodes(call.args());
        Node a = args.get(0);
        Node b = args.get(args.size() - 1);
        return switch (call.fn()) {
            case ADD -> chain(a, Operator.PLUS, b);
            case SUBTRACT -> chain(a, Operator.MINUS, b);
            case MULTIPLY -> chain(a, Operator.TIMES, b);
            case DIVIDE -> chain(a, Operator.DIVIDE, b);
            case AND -> chain(a, Operator.AND, b);
            case OR -> chain(a, Operator.OR, b);
            case NEGATE -> negated(a);
            case POWER -> new Node.Power(NONE, a, b);
            case LESS -> comparison(call, Operator.LESS, Operator.GREATER);
            case LESS_OR_EQUAL -> comparison(call, Operator.LESS_OR_EQUAL, Operator.GREATER_OR_EQUAL);
            case EQUAL -> comparison(call, Operator.EQUAL, Operator.EQUAL);
            case NOT -> new Node.Not(NONE, a);
            case UNIFORM, NORMAL -> new Node.Call(NONE, call.fn() == Fn.NORMAL ? "randn" : "rand", List.of());
            case LOG_TAIL -> named("log", chain(named("erfc", a), Operator.DIVIDE, number(2)));
            case HAZARD -> chain(gaussian(a), Operator.DIVIDE, named("erfc", a));
            case LOG_ERF_GAP -> named("log", chain(named("erf", a), Operator.MINUS, named("erf", b)));
            default -> new Node.Call(NONE, call.fn() == Fn.IF ? "if" : call.fn().spelling(), args);
        };
    }

    private static Node named(String function, Node argument) {
        return new Node.Call(NONE, function, List.of(argument));
    }

    /** Returns the slope of erf. */
    private static Node gaussian(Node u) {
        Node bell = named("exp", new Node.Negation(NONE, new Node.Power(NONE, u, number(2))));
        return chain(number(2 / Math.sqrt(Math.PI)), Operator.TIMES, bell);
    }

    /** A number goes on the right. */
    private Node comparison(Expr test, Operator straight, Operator mirrored) {
        boolean swaps = test.arg(0) instanceof Const;
        return new Node.Chain(
                NONE,
                List.of(node(test.arg(swaps ? 1 : 0)), node(test.arg(swaps ? 0 : 1))),
                List.of(swaps ? mirrored : straight));
    }

    /** The sign of a product goes on its first factor, which needs no brackets. */
    private static Node negated(Node node) {
        if (!(node instanceof Node.Chain chain) || family(chain.operators().get(0)) != Operator.TIMES)
            return new Node.Negation(NONE, node);
        List<Node> factors = new ArrayList<>(chain.children());
        factors.set(0, new Node.Negation(NONE, factors.get(0)));
        return new Node.Chain(NONE, factors, chain.operators());
    }

    private static Node chain(Node left, Operator operator, Node right) {
        List<Node> operands = new ArrayList<>();
        List<Operator> operators = new ArrayList<>();
        append(left, operator, true, operands, operators);
        operators.add(operator);
        append(
                right,
                operator,
                operator == Operator.PLUS || operator == Operator.AND || operator == Operator.OR,
                operands,
                operators);
        return new Node.Chain(NONE, operands, operators);
    }

    private static void append(
            Node node, Operator operator, boolean mayOpen, List<Node> operands, List<Operator> operators) {
        if (mayOpen
                && node instanceof Node.Chain chain
                && family(chain.operators().get(0)) == family(operator)) {
            operands.addAll(chain.children());
            operators.addAll(chain.operators());
        } else {
            operands.add(node);
        }
    }

    private static Operator family(Operator operator) {
        return operator == Operator.MINUS ? Operator.PLUS : operator == Operator.DIVIDE ? Operator.TIMES : operator;
    }

    private Node range(Index index) {
        return new Node.Range(NONE, name(index), node(index.from()), node(index.to()));
    }

    private String name(Index index) {
        String name = indexNames.get(index);
        if (name != null) return name;
        Set<String> near = new HashSet<>(taken);
        for (Index rival : rivals.getOrDefault(index, Set.of())) near.add(indexNames.getOrDefault(rival, ""));
        name = index.name();
        for (int k = 0; near.contains(name); k++) name = k < 6 ? "ijklpq".substring(k, k + 1) : "i" + k;
        indexNames.put(index, name);
        return name;
    }

    private String newName() {
        int number = parts.size() + 1;
        while (indexNames.containsValue("t" + number) || !taken.add("t" + number)) number++;
        return "t" + number;
    }
}
