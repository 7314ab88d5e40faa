package dev.nadir.bench;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The six models in plain Java, with gradients derived by hand, as a user of the peers would write them. */
final class ByHand {
    private ByHand() {}

    static Workload of(String model) {
        return switch (model) {
            case "valleys" ->
                new Workload(
                        ByHand::valleys, vector(1_000_000, i -> (i % 2 == 1 ? -1.2 : 1) + 0.1 * Math.sin(i)), 1e-5);
            case "logistic" -> logistic(50_000, 200);
            case "surface" -> surface(300);
            case "distances" -> distances(1500);
            case "lasso" -> lasso(512, 1024);
            default -> peak(1_000_000);
        };
    }

    /** The index runs from 1, as in the models. */
    private static double[] vector(int length, IntToDoubleFunction element) {
        return IntStream.rangeClosed(1, length).mapToDouble(element).toArray();
    }

    private static double[][] matrix(int rows, int columns, IntToDoubleFunction scale) {
        return IntStream.rangeClosed(1, rows)
                .mapToObj(i -> vector(
                        columns, j -> Math.sin((double) (i * (i + 7L * j) * j % 10007)) * scale.applyAsDouble(j)))
                .toArray(double[][]::new);
    }

    private static double noise(int i) {
        return Math.sin((double) ((long) i * i % 9973));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) sum += a[j] * b[j];
        return sum;
    }

    private static void addTo(double[] g, double weight, double[] row) {
        for (int j = 0; j < g.length; j++) g[j] += weight * row[j];
    }

    static double valleys(double[] x, double[] g) {
        double f = 0;
        for (int k = 0; k < x.length; k += 2) {
            double floor = x[k + 1] - x[k] * x[k];
            f += 100 * floor * floor + (1 - x[k]) * (1 - x[k]);
            g[k] = 2 * (x[k] - 1) - 400 * x[k] * floor;
            g[k + 1] = 200 * floor;
        }
        return f;
    }

    private static Workload logistic(int m, int n) {
        double[][] a = matrix(m, n, j -> 1 / Math.sqrt(j));
        double[] truth = vector(n, Math::cos);
        double[] labels = vector(m, i -> Math.signum(dot(a[i - 1], truth) + 2 * noise(i)));
        return new Workload(
                (w, g) -> {
                    double loss = 0;
                    for (int i = 0; i < m; i++) {
                        double margin = labels[i] * dot(a[i], w);
                        double decay = Math.exp(-Math.abs(margin));
                        loss += Math.max(-margin, 0) + Math.log1p(decay);
                        addTo(g, -labels[i] * (margin < 0 ? 1 : decay) / (1 + decay) / m, a[i]);
                    }
                    addTo(g, 2e-6, w);
                    return loss / m + 1e-6 * dot(w, w);
                },
                new double[n],
                1e-8);
    }

    private static Workload surface(int p) {
        double h = 1.0 / (p + 1);
        double[][] height = IntStream.range(0, p + 2)
                .mapToObj(i -> vector(p + 2, j -> 0.2 * Math.sin(6 * i * h) * Math.cos(4 * (j - 1) * h)))
                .toArray(double[][]::new);
        double[][] slope = new double[p + 2][p + 2];
        return new Workload(
                (u, g) -> {
                    for (double[] row : slope) Arrays.fill(row, 0);
                    for (int i = 0; i < p; i++) System.arraycopy(u, i * p, height[i + 1], 1, p);
                    double area = 0;
                    for (int i = 0; i <= p; i++) {
                        for (int j = 0; j <= p; j++) {
                            double south = height[i + 1][j] - height[i][j];
                            double east = height[i][j + 1] - height[i][j];
                            double cell = Math.sqrt(h * h + south * south + east * east);
                            double weight = h / cell;
                            area += cell;
                            slope[i + 1][j] += weight * south;
                            slope[i][j + 1] += weight * east;
                            slope[i][j] -= weight * (south + east);
                        }
                    }
                    for (int i = 0; i < p; i++) System.arraycopy(slope[i + 1], 1, g, i * p, p);
                    return h * area;
                },
                new double[p * p],
                1e-6);
    }

    private static Workload distances(int n) {
        double[] truth = vector(
                3 * n,
                k -> k <= n
                        ? 4 * Math.sin((double) k * k)
                        : k <= 2 * n ? Math.cos(3.0 * (k - n)) : 0.25 * Math.sin(7.0 * (k - 2 * n)));
        double[][] known = IntStream.range(0, n)
                .mapToObj(i -> vector(i, j -> gap(truth, n, i, j - 1)))
                .toArray(double[][]::new);
        double[] start = vector(
                3 * n,
                k -> truth[k - 1]
                        + (k <= n
                                ? 0.5 * Math.cos(5.0 * k)
                                : k <= 2 * n ? 0.2 * Math.sin(11.0 * (k - n)) : 0.5 * truth[k - 1]));
        return new Workload(
                (x, g) -> {
                    double f = 0;
                    for (int i = 1; i < n; i++) {
                        for (int j = 0; j < i; j++) {
                            double gap = gap(x, n, i, j);
                            double miss = gap - known[i][j];
                            double weight = 2 * miss / gap;
                            f += miss * miss;
                            for (int axis = 0; axis < 3; axis++) {
                                double pull = weight * (x[axis * n + i] - x[axis * n + j]);
                                g[axis * n + i] += pull;
                                g[axis * n + j] -= pull;
                            }
                        }
                    }
                    return f;
                },
                start,
                1e-4);
    }

    private static double gap(double[] x, int n, int i, int j) {
        double dx = x[i] - x[j];
        double dy = x[n + i] - x[n + j];
        double dz = x[2 * n + i] - x[2 * n + j];
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    private static Workload lasso(int m, int n) {
        double delta = 1e-3;
        double[][] a = matrix(m, n, j -> 1);
        double[] truth = vector(n, j -> j % 10 == 3 ? Math.cos(j) : 0);
        double[] b = vector(m, i -> dot(a[i - 1], truth));
        return new Workload(
                (x, g) -> {
                    double f = 0;
                    for (int j = 0; j < n; j++) {
                        boolean inside = Math.abs(x[j]) <= delta;
                        f += inside ? x[j] * x[j] / (2 * delta) : Math.abs(x[j]) - delta / 2;
                        g[j] = inside ? x[j] / delta : Math.signum(x[j]);
                    }
                    for (int i = 0; i < m; i++) {
                        double residual = dot(a[i], x) - b[i];
                        f += residual * residual / 2;
                        addTo(g, residual, a[i]);
                    }
                    return f;
                },
                new double[n],
                1e-4);
    }

    private static Workload peak(int m) {
        double[] t = vector(m, i -> 10.0 * i / m);
        double[] y = vector(
                m,
                i -> 3 * Math.exp(-0.4 * t[i - 1]) + 2 * Math.exp(-Math.pow(t[i - 1] - 5, 2) / 0.8) + 0.1 * noise(i));
        return new Workload(
                (p, g) -> {
                    double f = 0;
                    for (int i = 0; i < m; i++) {
                        double away = (t[i] - p[3]) / p[4];
                        double background = Math.exp(-p[1] * t[i]);
                        double bump = Math.exp(-away * (t[i] - p[3]));
                        double residual = p[0] * background + p[2] * bump - y[i];
                        f += residual * residual;
                        g[0] += residual * background;
                        g[1] -= residual * background * p[0] * t[i];
                        g[2] += residual * bump;
                        g[3] += residual * bump * p[2] * 2 * away;
                        g[4] += residual * bump * p[2] * away * away;
                    }
                    for (int j = 0; j < g.length; j++) g[j] *= 2.0 / m;
                    return f / m;
                },
                new double[] {2, 0.2, 1, 4.5, 1.5},
                1e-7);
    }
}
