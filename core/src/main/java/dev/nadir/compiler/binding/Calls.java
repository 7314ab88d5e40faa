package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.derivatives.Partials;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Substitution;
import dev.nadir.compiler.printing.Tidy;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Suggestions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Binds calls: the user's functions by expansion, the scalar functions of {@link Fn}, reductions, and the rest. */
final class Calls {
    private static final Map<String, Fn> SCALAR_FUNCTIONS = new LinkedHashMap<>();
    private static final List<String> REDUCTIONS =
            List.of("sum", "prod", "mean", "min", "max", "logsumexp", "sumsq", "norm", "norm1", "norminf");
    private static final List<String> OTHERS = List.of(
            "if", "smoothabs", "dot", "size", "derivative", "load", "rand", "randn", Labels.LEVELS, Density.LOGPDF);
    private static final int DEEPEST_CALL = 1000;

    static {
        for (Fn fn : Fn.values()) {
            if (!fn.spelling().isEmpty()) SCALAR_FUNCTIONS.put(fn.spelling(), fn);
        }
        SCALAR_FUNCTIONS.put("ln", Fn.LOG);
    }

    private final Expressions expressions;
    private final Partials partials = new Partials();
    private final Map<List<Object>, Value> expansions = new HashMap<>();
    private int callDepth;
    private final Deque<Index> openLoops = new ArrayDeque<>();
    private int expanded;

    Calls(Expressions expressions) {
        this.expressions = expressions;
    }

    /** Forgets the calls and loops that were open when an earlier binding was cancelled or refused. */
    void reset() {
        callDepth = 0;
        openLoops.clear();
    }

    /** Counts a node against the limit on expansion. */
    void spend(Node node) {
        spend(node, 1);
    }

    void spend(Node node, int parts) {
        expressions.graph.tick(parts);
        if (callDepth == 0) return;
        expanded += parts;
        if (expanded > Limits.EXPANSION) {
            throw new NadirException(
                    node.span(),
                    "the functions expand past the limit of " + Limits.EXPANSION + " parts",
                    "use a sum over a range, or name shared parts with let");
        }
    }

    Value bind(Node.Call call, Scope scope) {
        Scope.Entry entry = scope.entry(call.name());
        Statement.Definition function = entry == null ? null : entry.function();
        if (entry != null && function != null) return expand(call, entry, function, scope);
        String name = call.name().toLowerCase(Locale.ROOT);
        boolean ranged = !call.children().isEmpty() && call.children().get(0) instanceof Node.Range;
        Fn fn = SCALAR_FUNCTIONS.get(name);
        DistributionFamily distribution = Density.calledBy(call, scope);
        if (distribution != null && scope.entry(call.name()) == null)
            throw new NadirException(
                    call.span(),
                    distribution.usage() + " is a distribution, which stands alone on the right of '~'",
                    "for its log-density, write logpdf(y, " + distribution.usage() + ")");
        if (REDUCTIONS.contains(name)
                && (ranged || fn == null || call.children().size() == 1))
            return reduction(call, name, scope, new ArrayList<>());
        if (fn == Fn.POWER) {
            List<Value> args = arguments(call, scope, 2, 2);
            return expressions.power(call.span(), args.get(0), args.get(1));
        }
        if (fn != null)
            return elementwise(
                    call,
                    arguments(call, scope, Math.max(1, fn.arity()), fn.arity() < 0 ? Integer.MAX_VALUE : fn.arity()),
                    fn::of);
        if (Compositions.NAMES.contains(name))
            return arguments(call, scope, 1, 1).get(0).map(u -> Compositions.of(name, u));
        if (ArrayFunctions.NAMES.contains(name)) {
            int count = ArrayFunctions.arity(name);
            return new ArrayFunctions(expressions, call).bind(name, arguments(call, scope, count, count), scope);
        }
        return switch (name) {
            case "if" -> branch(call, scope);
            case "smoothabs" ->
                elementwise(
                        call,
                        arguments(call, scope, 2, 2),
                        args -> Fn.HUBER.of(args).over(args.get(1)));
            case "rand", "randn" -> {
                if (!call.children().isEmpty())
                    throw new NadirException(
                            call.span(),
                            name + " takes no argument",
                            "for an array, write param v[n] = " + name + "()");
                yield expressions.draws.call(call, name.equals("randn"), openLoops);
            }
            case "dot" -> dot(call, arguments(call, scope, 2, 2));
            case Labels.LEVELS -> expressions.labels.levels(call, scope);
            case Density.LOGPDF -> Density.logpdf(call, expressions, scope);
            case "size" -> size(call, scope);
            case "derivative" -> derivative(call, arguments(call, scope, 2, 2));
            case "load" ->
                throw new NadirException(
                        call.span(), "load stands alone as the value of a param", "write param A = load(\"A.csv\")");
            default -> throw unknown(call, scope);
        };
    }

    private static NadirException unknown(Node.Call call, Scope scope) {
        String name = call.name();
        if (scope.isOwnName(name))
            return new NadirException(
                    call.span(),
                    "the function '" + name + "' cannot use itself",
                    "write the repetition as a sum or a product");
        if (scope.entry(name) != null || scope.local(name) != null || name.length() == 1) {
            return new NadirException(
                    call.span(),
                    "'" + name + "' is not a function",
                    "for a product, write " + name + "*(...); for an element, " + name + "[i]");
        }
        List<String> known =
                new ArrayList<>(scope.names().stream().filter(scope::isFunction).toList());
        known.addAll(SCALAR_FUNCTIONS.keySet());
        known.addAll(REDUCTIONS);
        known.addAll(OTHERS);
        for (DistributionFamily distribution : DistributionFamily.values()) known.add(distribution.word());
        known.addAll(Compositions.NAMES);
        known.addAll(ArrayFunctions.NAMES);
        Span span = call.span();
        return new NadirException(
                new Span(span.source(), span.text(), span.start(), Math.min(span.end(), span.start() + name.length())),
                "unknown function '" + name + "'",
                ForeignNames.advice(name)
                        .orElse(Suggestions.advice(
                                name.replaceFirst("^arc", "a"),
                                known,
                                "define it with let, or write " + name + "*(...) for a product")));
    }

    private static void requireCount(Node.Call call, int least, int most) {
        int count = call.children().size();
        if (count >= least && count <= most) return;
        String expected = least == most
                ? String.valueOf(least)
                : most == Integer.MAX_VALUE ? "at least " + least : least + " or " + most;
        throw new NadirException(
                call.span(),
                call.name() + " takes " + expected + (expected.endsWith("1") ? " argument" : " arguments") + ", not "
                        + count,
                "");
    }

    private List<Value> arguments(Node.Call call, Scope scope, int least, int most) {
        List<Value> values = new ArrayList<>();
        boolean takesText = scope.isFunction(call.name()) || call.name().equalsIgnoreCase("size");
        for (Node argument : call.children())
            values.add(takesText ? expressions.valueOrText(argument, scope) : expressions.value(argument, scope));
        requireCount(call, least, most);
        return values;
    }

    private static Value elementwise(Node.Call call, List<Value> args, Function<List<Expr>, Expr> function) {
        Algebra.requireSameShape(call.span(), call.name(), args);
        return Value.map(args, function);
    }

    private Value expand(Node.Call call, Scope.Entry entry, Statement.Definition function, Scope scope) {
        List<Value> values = arguments(
                call, scope, function.parameters().size(), function.parameters().size());
        Map<String, Value> arguments = new HashMap<>();
        List<Object> key = new ArrayList<>(List.of(function.name(), List.copyOf(expressions.subscripts.guards())));
        for (int k = 0; k < values.size(); k++) {
            arguments.put(function.parameters().get(k), values.get(k));
            key.add(values.get(k).rank() == 0 ? values.get(k).body() : values.get(k));
        }
        Value result = expansions.get(key);
        if (result != null) return result;
        if (++callDepth > DEEPEST_CALL)
            throw new NadirException(
                    call.span(), "functions call one another past the limit of " + DEEPEST_CALL + " levels", "");
        int drawn = expressions.draws.count();
        result = expressions.value(function.body(), scope.inside(entry, arguments));
        callDepth--;
        if (expressions.draws.count() == drawn) expansions.put(key, result);
        return result;
    }

    private Value branch(Node.Call call, Scope scope) {
        requireCount(call, 3, 3);
        Value condition = expressions.condition(call.children().get(0), scope);
        List<Value> parts = new ArrayList<>(List.of(condition));
        for (Expr taken : List.of(condition.body(), condition.body().not())) {
            Node side = call.children().get(parts.size());
            parts.add(expressions.subscripts.under(
                    taken, () -> expressions.value(side, taken.active() ? scope : scope.branch())));
        }
        return elementwise(call, parts, Fn.IF::of);
    }

    /** Opens one range after another, then folds what they enclose. */
    private Value reduction(Node.Call call, String name, Scope scope, List<Index> indices) {
        List<Node> rest =
                call.children().subList(indices.size(), call.children().size());
        if (!rest.isEmpty() && rest.get(0) instanceof Node.Range range) {
            if (openLoops.size() >= Limits.LOOP_NESTING)
                throw new NadirException(range.span(), "loops are nested past the limit of " + Limits.LOOP_NESTING, "");
            Index index = expressions.index(range, scope);
            indices.add(index);
            openLoops.addLast(index);
            Value result = expressions.subscripts.under(
                    index.runs(), () -> reduction(call, name, scope.with(range.name(), Value.of(index)), indices));
            openLoops.removeLast();
            return result;
        }
        if (rest.size() != 1) {
            for (Node argument : rest) expressions.value(argument, scope);
            throw new NadirException(
                    call.span(),
                    call.name() + " takes one array, or ranges and one term",
                    "write " + name + "([a, b]) or " + name + "(i = 1..n, x[i])");
        }
        Value terms = expressions.value(rest.get(0), scope).map(term -> switch (name) {
            case "sumsq" -> term.pow(2);
            case "norm1", "norminf" -> term.abs();
            default -> term;
        });
        Reduction kind = switch (name) {
            case "mean", "sumsq", "norm1" -> Reduction.SUM;
            case "norminf" -> Reduction.MAX;
            default -> Reduction.valueOf(name.toUpperCase(Locale.ROOT));
        };
        Value result =
                indices.isEmpty() ? Value.of(terms.reduce(kind)) : terms.map(term -> Value.fold(kind, indices, term));
        if (name.equals("norminf") && !indices.isEmpty())
            return result.map(largest -> Fn.MAX.of(largest, largest.of(0)));
        if (!name.equals("mean")) return result;
        return result.map(sum ->
                sum.over(indices.isEmpty() ? expressions.count(terms.shape) : Reduction.SUM.over(indices, sum.of(1))));
    }

    private static Value dot(Node.Call call, List<Value> args) {
        if (!Arrays.equals(args.get(0).shape, args.get(1).shape)) {
            throw new NadirException(
                    call.span(),
                    "dot needs two arrays of one shape, not " + args.get(0).describe() + " and "
                            + args.get(1).describe(),
                    "");
        }
        return Value.of(Value.map(args, Fn.MULTIPLY::of).reduce(Reduction.SUM));
    }

    private Value size(Node.Call call, Scope scope) {
        Value array = arguments(call, scope, 1, 2).get(0);
        if (call.children().size() == 1) return Value.of(expressions.count(array.shape));
        double axis = expressions.number(call.children().get(1), scope, "the axis");
        if (!(axis >= 1 && axis <= Math.max(2, array.rank())) || axis != Math.rint(axis))
            throw new NadirException(
                    call.children().get(1).span(),
                    array.rank() > 2
                            ? "the axis is a whole number from 1 to " + array.rank()
                            : "the axis is 1 for rows or 2 for columns",
                    "");
        return Value.of(expressions.count(axis > array.rank() ? 1 : array.shape[(int) axis - 1]));
    }

    private static boolean isDerivative(Node node) {
        return node instanceof Node.Call call && call.name().equalsIgnoreCase("derivative");
    }

    /** The axes of the result are those of f, then those of the unknown. */
    private Value derivative(Node.Call call, List<Value> args) {
        Value f = args.get(0);
        Value by = args.get(1);
        if (!(by.body() instanceof Read read
                && read.array() instanceof Input unknown
                && unknown.buffer() == Input.POINT)) {
            throw new NadirException(
                    call.children().get(1).span(), "a derivative is taken by an unknown, or by one element of it", "");
        }
        Value.requireRank(call.span(), f.rank() + by.rank());
        int[] shape = Arrays.copyOf(f.shape, f.rank() + by.rank());
        System.arraycopy(by.shape, 0, shape, f.rank(), by.rank());
        List<Index> k = unknown.newIndices();
        Expr partial = partials.of(
                expressions.graph.forPrinting() && isDerivative(call.children().get(0)) ? Tidy.of(f.body()) : f.body(),
                read,
                k);
        return Value.of(
                expressions.graph,
                shape,
                at -> partial.substitute(
                        k, new Substitution(by.axes, at.subList(f.rank(), at.size())).rewriteAll(read.subscripts())));
    }
}
