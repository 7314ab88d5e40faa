package dev.nadir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A random objective in two scalars, a vector and a matrix, with loops, guards and products. It is finite everywhere. */
public final class RandomModel {
    private static final List<String> BOUNDED = List.of(
            "sin", "cos", "tanh", "atan", "erf", "erfc", "sigmoid", "asinh", "softplus", "sech", "normpdf", "normcdf");
    private static final List<String> OF_POSITIVE =
            List.of("log", "sqrt", "cbrt", "log2", "log10", "log1p", "lgamma", "acosh");
    private static final List<String> OF_SMALL =
            List.of("exp", "expm1", "sinh", "cosh", "tan", "asin", "acos", "atanh");

    public final int n;
    public final String declarations;
    public final String lets;
    public final String objective;
    public final Map<String, Object> values = new LinkedHashMap<>();
    private final Random random;
    private int indices;

    /** The vector has {@code n} elements, an even number. */
    public RandomModel(long seed, int n) {
        this(seed, n, false);
    }

    RandomModel(long seed, int n, boolean withArrays) {
        this.n = n;
        random = new Random(seed);
        values.put("x", number());
        values.put("y", number());
        values.put("v", numbers(n));
        values.put("M", new double[][] {numbers(3), numbers(3)});
        values.put("c", number());
        values.put("t", numbers(n));
        values.put("A", new double[][] {numbers(n), numbers(n), numbers(n)});
        declarations = "param n = " + n + ", c = " + literal("c") + ", t = " + literal("t") + ", A = " + literal("A")
                + "\nvar x = " + literal("x") + ", y = " + literal("y") + ", v = " + literal("v") + ", M = "
                + literal("M") + "\n";
        RandomArrays arrays = withArrays ? new RandomArrays(this, seed) : null;
        lets = arrays != null ? arrays.lets : "";
        objective = arrays != null ? arrays.objective : reduction(3, List.of()) + " + " + scalar(3, List.of());
    }

    public String text() {
        return declarations + lets + "minimize " + objective;
    }

    /** Returns all unknowns, flat. */
    public double[] point() {
        double[][] m = (double[][]) values.get("M");
        return Stream.of(
                        new double[] {(double) values.get("x"), (double) values.get("y")},
                        (double[]) values.get("v"),
                        m[0],
                        m[1])
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public Map<String, Object> named(double[] p) {
        return Map.of("x", p[0], "y", p[1], "v", Arrays.copyOfRange(p, 2, 2 + n), "M", new double[][] {
            Arrays.copyOfRange(p, 2 + n, 5 + n), Arrays.copyOfRange(p, 5 + n, 8 + n)
        });
    }

    private String literal(String name) {
        String text = Arrays.deepToString(new Object[] {values.get(name)});
        return text.substring(1, text.length() - 1);
    }

    private double number() {
        return 2 * random.nextDouble() - 1;
    }

    private double[] numbers(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String pick(String... choices) {
        return pick(List.of(choices));
    }

    /** Each index in reach lies in 1..n. */
    String scalar(int depth, List<String> reach) {
        if (depth > 0)
            return random.nextInt(6) == 0 && reach.size() < 2
                    ? reduction(depth - 1, reach)
                    : operation(() -> scalar(depth - 1, reach));
        if (reach.isEmpty() || random.nextInt(4) == 0)
            return pick("x", "y", "x", "y", "c", "0", "1", "2", "0.5", "v[2]", "M[2, 1]", "pi");
        return pick(
                        "v[#]",
                        "v[#]",
                        "v[#]",
                        "t[#]",
                        "(#/n)",
                        "v[n + 1 - #]",
                        "v[mod(3*#, n) + 1]",
                        "A[2, #]",
                        "if(# > 1, v[# - 1], c)",
                        "if(# + 2 <= n, v[# + 2], x)",
                        "if(# == 2, y, t[#])",
                        "M[mod(#, 2) + 1, 3]")
                .replace("#", pick(reach));
    }

    String operation(Supplier<String> operand) {
        String a = operand.get();
        return switch (random.nextInt(16)) {
            case 0, 1 -> "(" + a + " + " + operand.get() + ")";
            case 2, 3 -> "(" + a + " - " + operand.get() + ")";
            case 4, 5 -> "(" + a + "*" + operand.get() + ")";
            case 6 -> "(" + a + "/(2 + " + operand.get() + "^2))";
            case 7 -> "(" + pick("-", "", "3*") + a + "^" + pick("2", "2", "3", "1", "0") + ")";
            case 8 -> pick(BOUNDED) + "(" + a + ")";
            case 9 -> pick(OF_POSITIVE) + "(1.5 + " + a + "^2)";
            case 10 -> pick(OF_SMALL) + "(0.9*sin(" + a + "))";
            case 11 -> "((1 + " + a + "^2)^" + pick("0.5", "-1.5", "(1/3)", "-2", "cos(" + operand.get() + ")") + ")";
            case 12 ->
                pick(
                                "hypot(#, 1 + @^2)",
                                "atan2(#, 2 + sin(@))",
                                "logsumexp(#, @)",
                                "huber(# - @, 0.7)",
                                "max(#, @ + 0.123)",
                                "min(#, @ - 0.321, 0.777)")
                        .replace("@", "\0")
                        .replace("#", a)
                        .replace("\0", operand.get());
            case 13 -> "if(" + a + " > 0.3141, sqrt(" + a + " - 0.3), " + operand.get() + ")";
            case 14 ->
                pick(
                                "(1/(1 + exp(-sin(#))))",
                                "log(1 + exp(sin(#)))",
                                "log(exp(sin(#)) + 2*exp(y))",
                                "gamma(2 + sin(#))",
                                "log(factorial(2 + sin(#))/gamma(1 + y^2))",
                                "log(normcdf(sin(#)))",
                                "log((2 + x)*normpdf(sin(#)) + exp(y)/(2 + x^2))",
                                "abs(# + 0.2718)",
                                "smoothabs(#, 0.4)")
                        .replace("#", a);
            default -> "(-" + a + ")";
        };
    }

    private String vector(int depth) {
        if (depth == 0) return pick("v", "v", "t", "(v*x)", "(t + y)", "(A' @ (A @ v)/n)", "(([1, x] @ M) @ A)");
        return operation(() -> vector(depth - 1));
    }

    private String reduction(int depth, List<String> reach) {
        String i = "i" + indices++;
        List<String> inner = new ArrayList<>(reach);
        inner.add(i);
        int kind = random.nextInt(reach.isEmpty() ? 10 : 3);
        return switch (kind) {
            case 0, 1, 3 -> {
                String range = reach.isEmpty()
                        ? pick("1..n", "2..n-1")
                        : pick("1..n", "1..# - 1", "max(1, # - 2)..min(n, # + 1)", "1..3")
                                .replace("#", reach.get(0));
                yield "(sum(" + i + " = " + range + ", " + scalar(depth, inner) + ")/n)";
            }
            case 2 ->
                pick("mean", "logsumexp", "max", "norm") + "(" + i + " = 1..n, sin(" + scalar(depth, inner) + ") + 3*"
                        + i + "/n)";
            case 4 -> "prod(" + i + " = 1..n, 1 + sin(" + scalar(depth, inner) + ")/n)";
            case 5 ->
                "mean(" + i + " = 1..n/2, "
                        + operation(() ->
                                pick("v[2*#]", "v[2*# - 1]", "v[2*#]", "t[2*#]").replace("#", i)) + "*v[2*" + i
                        + " - 1])";
            case 6 ->
                "(sumsq(" + operation(() -> pick("(M @ A @ v/n)", "(M @ [x, y, c])")) + ") + mean("
                        + operation(() -> pick("(M' @ M)", "(A @ A'/n)")) + "))";
            case 7 -> "(" + vector(Math.max(0, depth - 1)) + " @ " + vector(1) + "/n)";
            default -> "(" + pick("sum", "sumsq", "norm1", "logsumexp", "norm") + "(" + vector(depth) + " + t/7)/n)";
        };
    }
}
