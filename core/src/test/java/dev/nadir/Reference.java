package dev.nadir;

import dev.nadir.compiler.graph.Fn;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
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

    /** Fills indexed lets of one shape element by element, all together. What has no value yet is NaN. */
    Reference declare(String lets) {
        if (lets.isEmpty()) return this;
        List<Statement.Declaration> all = Syntax.statements("test", lets).stream()
                .map(Statement.Declaration.class::cast)
                .toList();
        List<Node> ranges = all.get(0).dimensions();
        for (Statement.Declaration let : all) names.put(let.name(), undefined(ranges));
        advance(all, ranges, all.stream().map(let -> names.get(let.name())).toList());
        return this;
    }

    private int extent(Node range) {
        return (int) number(((Node.Range) range).to());
    }

    private Object undefined(List<Node> ranges) {
        if (ranges.isEmpty()) return Double.NaN;
        return assemble(extent(ranges.get(0)), i -> undefined(ranges.subList(1, ranges.size())));
    }

    private void advance(List<Statement.Declaration> lets, List<Node> ranges, List<Object> parts) {
        for (int i = 0; i < extent(ranges.get(0)); i++) {
            int position = i;
            names.put(((Node.Range) ranges.get(0)).name(), i + 1.0);
            if (ranges.size() > 1) {
                advance(
                        lets,
                        ranges.subList(1, ranges.size()),
                        parts.stream().map(part -> item(part, position)).toList());
                continue;
            }
            for (int m = 0; m < lets.size(); m++)
                ((double[]) parts.get(m))[i] = number(lets.get(m).value().orElseThrow());
        }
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
        return select(node.target().accept(this), node.subscripts());
    }

    private Object select(Object array, List<Node> subscripts) {
        if (subscripts.isEmpty()) return array;
        Node first = subscripts.get(0);
        List<Node> rest = subscripts.subList(1, subscripts.size());
        if (!(first instanceof Node.Slice)) return select(item(array, (int) number(first) - 1), rest);
        List<Node> ends = first.children();
        int from = ends.isEmpty() ? 1 : (int) number(ends.get(0));
        int to = ends.isEmpty() ? java.lang.reflect.Array.getLength(array) : (int) number(ends.get(1));
        return assemble(to - from + 1, i -> select(item(array, from - 1 + i), rest));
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
            return fold(node.name(), flat(first));
        }
        if (List.of("diff", "cumsum", "eye", "diag", "trace", "solve", "inv", "det", "logdet")
                .contains(node.name()))
            return ofArrays(node.name(), first, args.get(args.size() - 1).accept(this));
        Object value = args.size() == 1 ? map(first, 0.0, function(node.name())) : first;
        for (Node next : args.subList(1, args.size())) value = map(value, next.accept(this), function(node.name()));
        return value;
    }

    private static double[] flat(Object array) {
        return array instanceof Object[] parts
                ? Stream.of(parts)
                        .flatMapToDouble(part -> Arrays.stream(flat(part)))
                        .toArray()
                : (double[]) array;
    }

    private static Object ofArrays(String name, Object first, Object last) {
        if (first instanceof Double size) return ofArrays("diag", assemble(size.intValue(), i -> 1.0), last);
        if (first instanceof double[] v) {
            return switch (name) {
                case "diff" -> assemble(v.length - 1, i -> v[i + 1] - v[i]);
                case "cumsum" ->
                    assemble(v.length, i -> Arrays.stream(v, 0, i + 1).sum());
                default -> assemble(v.length, i -> assemble(v.length, j -> i == j ? v[i] : 0.0));
            };
        }
        double[][] a = (double[][]) first;
        return switch (name) {
            case "diag" -> assemble(a.length, i -> a[i][i]);
            case "trace" -> fold("sum", (double[]) ofArrays("diag", a, a));
            case "solve" -> product(ofArrays("inv", a, a), last);
            case "inv" -> assemble(3, i -> assemble(3, j -> cofactor(a, j, i) / determinant(a)));
            case "det" -> determinant(a);
            default -> Math.log(determinant(a));
        };
    }

    /** Of a 3×3 matrix, whose cyclic minors carry their own signs. */
    private static double cofactor(double[][] a, int i, int j) {
        double[] next = a[(i + 1) % 3];
        double[] last = a[(i + 2) % 3];
        return next[(j + 1) % 3] * last[(j + 2) % 3] - next[(j + 2) % 3] * last[(j + 1) % 3];
    }

    private static double determinant(double[][] a) {
        return IntStream.range(0, 3)
                .mapToDouble(j -> a[0][j] * cofactor(a, 0, j))
                .sum();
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
                : items.get(0) instanceof double[] ? items.toArray(new double[0][]) : items.toArray();
    }
}
