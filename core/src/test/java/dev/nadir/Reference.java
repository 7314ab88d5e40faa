package dev.nadir;

import dev.nadir.compiler.graph.Fn;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Visitor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates a syntax tree as it is written, with nothing shared, simplified or compiled. */
final class Reference implements Visitor<Object> {
    private final Map<String, Object> names;

    Reference(Map<String, Object> names) {
        this.names = new HashMap<>(names);
    }

    double number(Node node) {
        return (double) node.accept(this);
    }

    @Override
    public Object otherwise(Node node) {
        throw new IllegalArgumentException(node.toString());
    }

    @Override
    public Object numeral(Node.Numeral node) {
        return node.value();
    }

    @Override
    public Object name(Node.Name node) {
        return node.name().equals("pi") ? Math.PI : names.get(node.name());
    }

    @Override
    public Object negation(Node.Negation node) {
        return map(node.operand().accept(this), 0.0, (a, b) -> -a);
    }

    @Override
    public Object power(Node.Power node) {
        return map(node.base().accept(this), node.exponent().accept(this), Math::pow);
    }

    @Override
    public Object transpose(Node.Transpose node) {
        return transposed((double[][]) node.operand().accept(this));
    }

    @Override
    public Object listing(Node.Listing node) {
        return node.children().stream().mapToDouble(this::number).toArray();
    }

    @Override
    public Object element(Node.Element node) {
        Object value = node.target().accept(this);
        for (Node subscript : node.subscripts()) value = item(value, (int) number(subscript) - 1);
        return value;
    }

    @Override
    public Object chain(Node.Chain node) {
        Object left = node.children().get(0).accept(this);
        for (int k = 0; k < node.operators().size(); k++) {
            Object right = node.children().get(k + 1).accept(this);
            Operator operator = node.operators().get(k);
            left = operator == Operator.MATRIX_PRODUCT
                    ? product(left, right)
                    : map(left, right, (a, b) -> switch (operator) {
                        case PLUS -> a + b;
                        case MINUS -> a - b;
                        case TIMES -> a * b;
                        case DIVIDE -> a / b;
                        case GREATER -> a > b ? 1 : 0;
                        case LESS_OR_EQUAL -> a <= b ? 1 : 0;
                        case EQUAL -> a == b ? 1 : 0;
                        default -> throw new IllegalArgumentException(operator.symbol());
                    });
        }
        return left;
    }

    @Override
    public Object call(Node.Call node) {
        List<Node> args = node.children();
        if (args.get(0) instanceof Node.Range range) {
            return fold(
                    node.name(),
                    IntStream.rangeClosed((int) number(range.from()), (int) number(range.to()))
                            .mapToDouble(i -> {
                                names.put(range.name(), (double) i);
                                return number(args.get(1));
                            })
                            .toArray());
        }
        Object first = args.get(0).accept(this);
        if (node.name().equals("if")) {
            if (first instanceof Double condition)
                return args.get(condition != 0 ? 1 : 2).accept(this);
            return map(
                    map(first, args.get(1).accept(this), (c, a) -> c != 0 ? a : 0),
                    map(first, args.get(2).accept(this), (c, b) -> c != 0 ? 0 : b),
                    Double::sum);
        }
        if (args.size() == 1
                && List.of("sum", "sumsq", "mean", "norm", "norm1", "logsumexp").contains(node.name())) {
            return fold(
                    node.name(),
                    first instanceof double[][] rows
                            ? Stream.of(rows).flatMapToDouble(Arrays::stream).toArray()
                            : (double[]) first);
        }
        Object value = args.size() == 1 ? map(first, 0.0, function(node.name())) : first;
        for (Node next : args.subList(1, args.size())) value = map(value, next.accept(this), function(node.name()));
        return value;
    }

    private static DoubleBinaryOperator function(String name) {
        if (name.equals("smoothabs")) return (u, d) -> Math.abs(u) <= d ? u * u / (2 * d) : Math.abs(u) - d / 2;
        if (name.equals("factorial")) return (u, unused) -> u * Fn.GAMMA.apply(u, 0);
        if (name.equals("normpdf")) return (u, unused) -> Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
        if (name.equals("normcdf")) return (u, unused) -> (1 + Fn.ERF.apply(u / Math.sqrt(2), 0)) / 2;
        return Stream.of(Fn.values())
                .filter(fn -> fn.spelling().equals(name))
                .findFirst()
                .orElseThrow()::apply;
    }

    private static double fold(String name, double[] terms) {
        return switch (name) {
            case "sum" -> Arrays.stream(terms).sum();
            case "mean" -> fold("sum", terms) / terms.length;
            case "prod" -> Arrays.stream(terms).reduce(1, (a, b) -> a * b);
            case "max" -> Arrays.stream(terms).max().orElseThrow();
            case "sumsq" -> Arrays.stream(terms).map(t -> t * t).sum();
            case "norm" -> Math.sqrt(fold("sumsq", terms));
            case "norm1" -> Arrays.stream(terms).map(Math::abs).sum();
            default -> Math.log(Arrays.stream(terms).map(Math::exp).sum());
        };
    }

    private static Object product(Object a, Object b) {
        if (a instanceof double[][] rows) return assemble(rows.length, i -> product(rows[i], b));
        if (b instanceof double[][] matrix) return product(transposed(matrix), a);
        return fold("sum", (double[]) map(a, b, (p, q) -> p * q));
    }

    private static double[][] transposed(double[][] rows) {
        return (double[][]) assemble(rows[0].length, j -> assemble(rows.length, i -> rows[i][j]));
    }

    private static Object map(Object a, Object b, DoubleBinaryOperator function) {
        if (a instanceof Double p && b instanceof Double q) return function.applyAsDouble(p, q);
        return assemble(
                java.lang.reflect.Array.getLength(a instanceof Double ? b : a),
                i -> map(item(a, i), item(b, i), function));
    }

    private static Object item(Object value, int i) {
        return value instanceof Double ? value : java.lang.reflect.Array.get(value, i);
    }

    private static Object assemble(int length, IntFunction<Object> item) {
        List<Object> items = IntStream.range(0, length).mapToObj(item).toList();
        return items.get(0) instanceof Double
                ? items.stream().mapToDouble(Double.class::cast).toArray()
                : items.toArray(new double[0][]);
    }
}
