package dev.nadir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A problem in the scalar unknowns x1, x2, ..., in parts from which it can be said in several ways. */
record RandomProblem(
        List<Unknown> unknowns,
        String objective,
        List<Row> rows,
        List<double[]> table,
        Status status,
        boolean uniqueX) {
    /** Its start is NaN where it is to be searched for. */
    record Unknown(String name, double start, double lower, double upper) {
        Unknown free() {
            return new Unknown(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        String text() {
            boolean bounded = Double.isFinite(lower) || Double.isFinite(upper);
            String bounds = bounded ? (" in [" + lower + ", " + upper + "]").replace("Infinity", "inf") : "";
            return name + (Double.isNaN(start) ? "" : " = " + start) + bounds;
        }
    }

    record Row(String left, String relation, double right) {
        String text() {
            return left + " " + relation + " " + right;
        }
    }

    /** The kinds of problem. A new feature adds its own. */
    enum Kind {
        CONVEX,
        DEGENERATE_PROGRAM,
        KINKS,
        STIFF,
        FIT,
        LIKELIHOOD,
        DOMAIN_EDGE,
        NO_MINIMUM;

        RandomProblem of(long seed) {
            Maker maker = new Maker(new Random(new SplittableRandom(seed).nextLong()));
            return switch (this) {
                case CONVEX -> maker.convex();
                case DEGENERATE_PROGRAM -> maker.degenerate();
                case KINKS -> maker.kinks();
                case STIFF -> maker.stiff();
                case FIT -> maker.fit();
                case LIKELIHOOD -> maker.likelihood();
                case DOMAIN_EDGE -> maker.domainEdge();
                case NO_MINIMUM -> maker.noMinimum();
            };
        }
    }

    /** A problem with a table of t and y is a fit, and its objective is the relation. */
    boolean isFit() {
        return !table.isEmpty();
    }

    RandomProblem with(List<Unknown> others, String otherObjective, List<Row> otherRows) {
        return new RandomProblem(others, otherObjective, otherRows, table, status, uniqueX);
    }

    RandomProblem withTable(List<double[]> other) {
        return new RandomProblem(unknowns, objective, rows, other, status, uniqueX);
    }

    String text(boolean maximised) {
        String goal =
                isFit() ? "fit " + objective : maximised ? "maximize -(" + objective + ")" : "minimize " + objective;
        return "var " + unknowns.stream().map(Unknown::text).collect(Collectors.joining(", ")) + "\n" + goal
                + (rows.isEmpty()
                        ? ""
                        : "\nsubject to " + rows.stream().map(Row::text).collect(Collectors.joining(", ")));
    }

    Result solve(boolean maximised) {
        ModelReader reader = Nadir.reader();
        if (isFit())
            reader = reader.with("t", table.stream().mapToDouble(row -> row[0]).toArray())
                    .with("y", table.stream().mapToDouble(row -> row[1]).toArray());
        return reader.model(text(maximised)).solver().solve();
    }

    /** Draws a problem around a point that is known to be feasible. */
    private static final class Maker {
        private static final double INF = Double.POSITIVE_INFINITY;

        private final Random random;
        private final int n;
        private final double[] inside;
        private final List<Unknown> unknowns = new ArrayList<>();
        private final List<Row> rows = new ArrayList<>();
        private final List<double[]> table = new ArrayList<>();

        Maker(Random random) {
            this.random = random;
            n = 2 + random.nextInt(5);
            inside = random.ints(n, 0, 3).asDoubleStream().toArray();
        }

        private double between(double least, double most) {
            return Math.round(1000 * random.nextDouble(least, most)) / 1000.0;
        }

        private String each(IntFunction<String> term, String separator) {
            return IntStream.rangeClosed(1, n).mapToObj(term).collect(Collectors.joining(separator));
        }

        private String linear(double[] a) {
            return each(j -> "(" + a[j - 1] + ")*x" + j, " + ");
        }

        private double[] wholeNumbers() {
            double[] a = random.ints(n, -2, 3).asDoubleStream().toArray();
            a[random.nextInt(n)] = 1;
            return a;
        }

        private double[] addRow(String relation, double slack) {
            double[] a = wholeNumbers();
            rows.add(new Row(
                    linear(a),
                    relation,
                    IntStream.range(0, n).mapToDouble(j -> a[j] * inside[j]).sum() + slack));
            return a;
        }

        private String distance() {
            return each(j -> between(0.2, 2) + "*(x" + j + " - (" + between(-3, 3) + "))^2", " + ");
        }

        private void declare(double boundedShare) {
            for (int j = 1; j <= n; j++)
                unknowns.add(new Unknown(
                        "x" + j,
                        random.nextBoolean() ? 0 : between(0, 4),
                        random.nextDouble() < boundedShare ? 0 : -INF,
                        INF));
        }

        private RandomProblem done(String objective, Status status, boolean uniqueX) {
            return new RandomProblem(unknowns, objective, rows, table, status, uniqueX);
        }

        RandomProblem convex() {
            declare(0.4);
            if (random.nextBoolean()) addRow("==", 0);
            for (int count = random.nextInt(3); count > 0; count--) addRow("<=", between(0.1, 2));
            if (random.nextBoolean())
                rows.add(new Row(each(j -> "(x" + j + " - " + inside[j - 1] + ")^2", " + "), "<=", between(0.5, 9)));
            return done(distance() + " + exp(0.3*(" + linear(wholeNumbers()) + "))", Status.CONVERGED, true);
        }

        /** More rows than unknowns meet at the point, and their multipliers, some of them 0, make it optimal. */
        RandomProblem degenerate() {
            declare(1);
            double[] costs = new double[n];
            for (int j = 0; j < n; j++) costs[j] = inside[j] == 0 ? random.nextInt(3) : 0;
            for (int count = n + random.nextInt(4); count > 0; count--) {
                double[] a = addRow(random.nextInt(4) == 0 ? "==" : "<=", 0);
                int multiplier = random.nextInt(3);
                Arrays.setAll(costs, j -> costs[j] - multiplier * a[j]);
            }
            boolean curved = random.nextBoolean();
            return done(
                    linear(costs) + (curved ? " + " + each(j -> "(x" + j + " - " + inside[j - 1] + ")^2", " + ") : ""),
                    Status.CONVERGED,
                    curved);
        }

        RandomProblem kinks() {
            declare(0.2);
            if (random.nextBoolean()) addRow(random.nextBoolean() ? "==" : "<=", 0);
            String kink = List.of(
                            "abs(x1) + abs(x2 - x1)",
                            "hypot(x1, x2)",
                            "norm([" + each(j -> "x" + j + " - 1", ", ") + "])",
                            "max(x1, x2, 0.5)")
                    .get(random.nextInt(4));
            return done(distance() + " + " + between(0.5, 15) + "*(" + kink + ")", Status.CONVERGED, true);
        }

        /** A valley so narrow that the slope along it is lost among the terms of the gradient. */
        RandomProblem stiff() {
            declare(0);
            if (random.nextBoolean()) addRow("<=", between(0.1, 2));
            return done("1e" + random.nextInt(6, 14) + "*(x1 - x2)^2 + " + distance(), Status.CONVERGED, true);
        }

        private void declareWithoutStarts(int count) {
            for (int j = 1; j <= count; j++) unknowns.add(new Unknown("x" + j, Double.NaN, j == 1 ? 0 : -INF, INF));
        }

        RandomProblem fit() {
            declareWithoutStarts(4);
            double[] truth = {between(2, 50), between(3, 7), between(0.5, 1.2), between(-1, 1)};
            for (double t = 0; t < 10; t += 0.25)
                table.add(new double[] {
                    t,
                    truth[0] * Math.exp(-Math.pow((t - truth[1]) / truth[2], 2))
                            + truth[3]
                            + 0.05 * random.nextGaussian()
                });
            switch (random.nextInt(4)) {
                case 0 -> rows.add(new Row("x1*x3", "==", 0.95 * truth[0] * truth[2]));
                case 1 -> rows.add(new Row("x1 + x4", "<=", 0.9 * truth[0]));
                case 2 -> rows.add(new Row("x2 - x3^2", ">=", truth[1] - truth[2] * truth[2] + 0.1));
                default -> {}
            }
            return done("y ~ x1*exp(-((t - x2)/x3)^2) + x4", Status.CONVERGED, true);
        }

        RandomProblem likelihood() {
            declareWithoutStarts(3);
            for (double t = 0; t < 3; t += 0.1)
                table.add(new double[] {t, Math.round(Math.exp(1 + t - 0.2 * t * t) * random.nextDouble(0.5, 1.5))});
            if (random.nextBoolean())
                rows.add(new Row("x2 + 3*x3", random.nextBoolean() ? "==" : "<=", between(0, 0.5)));
            return done("y ~ poisson(exp(x1 + x2*t + x3*t^2))", Status.CONVERGED, true);
        }

        /** Counts that begin with zeros, to which the best straight line would give a negative mean. */
        RandomProblem domainEdge() {
            unknowns.addAll(
                    List.of(new Unknown("x1", Double.NaN, -INF, INF), new Unknown("x2", Double.NaN, -INF, INF)));
            for (int t = 1; t < 20; t++)
                table.add(new double[] {t, t < 6 ? 0 : Math.round((t - 5) * random.nextDouble(0.5, 3))});
            return done("y ~ poisson(x1 + x2*t)", Status.CONVERGED, true);
        }

        RandomProblem noMinimum() {
            declare(0);
            String others = each(j -> j == 1 ? "0" : "(x" + j + " - " + between(0, 2) + ")^2", " + ");
            if (random.nextBoolean()) rows.add(new Row("x2 - x1", "<=", between(-1, 1)));
            return switch (random.nextInt(4)) {
                case 0 -> done(others + " - x1", Status.UNBOUNDED, false);
                case 1 -> done(others + " + 1 + exp(-x1)", Status.STALLED, false);
                case 2 -> done(others + " + 1 + (tanh(x1) - 1)^2", Status.STALLED, false);
                default -> {
                    rows.addAll(List.of(new Row("x1^2 + x2^2", "<=", 1), new Row("x1 + x2", ">=", between(1.5, 3))));
                    yield done(others, Status.INFEASIBLE, false);
                }
            };
        }
    }
}
