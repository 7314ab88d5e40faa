package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The theorems of the textbook, on random positive definite quadratics xᵀAx/2 + bᵀx. */
class TheoremsTest {
    private static final int N = 5;
    private static final Formula QUADRATIC =
            Nadir.parse("param A[5, 5] = 0, b[5] = 0 var x[5] minimize x @ A @ x/2 + b @ x");

    /** A = QᵀΛQ for a reflection Q, with eigenvalues from 1 to the condition number. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Case(Formula f, double[][] a, double condition) {
        static Case of(long seed) {
            Random random = new Random(seed);
            double condition = 3 + 30 * random.nextDouble();
            double[] u = random.doubles(N, -1, 1).toArray();
            double[][] a = new double[N][N];
            for (int k = 0; k < N; k++) {
                int row = k;
                double[] q = IntStream.range(0, N)
                        .mapToDouble(j -> (row == j ? 1 : 0) - 2 * u[row] * u[j] / dot(u, u))
                        .toArray();
                for (int i = 0; i < N * N; i++)
                    a[i / N][i % N] += Math.pow(condition, k / (N - 1.0)) * q[i / N] * q[i % N];
            }
            return new Case(
                    QUADRATIC.with("A", a).with("b", random.doubles(N, -1, 1).toArray()), a, condition);
        }

        List<Iterate> path(Method method) {
            return solve(method).path();
        }

        Result solve(Method method) {
            return Nadir.minimize(f)
                    .method(method)
                    .lineSearch(LineSearches.exact())
                    .gtol(1e-9)
                    .keepPath(1)
                    .solve();
        }

        double[] times(double[] v) {
            return Stream.of(a).mapToDouble(row -> dot(row, v)).toArray();
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
    }

    private static double[] minus(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray();
    }

    private static double[] move(List<Iterate> path, int k) {
        return minus(path.get(k).x(), path.get(k - 1).x());
    }

    private static double cosine(double[] a, double[] b) {
        return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
    }

    @Property(tries = 40, seed = "8")
    void afterAnExactStepTheGradientIsOrthogonalToTheDirection(@ForAll long seed) {
        Case problem = Case.of(seed);
        for (Method method : List.of(Methods.gradientDescent(), Methods.cg(), Methods.bfgs(), Methods.broyden())) {
            List<Iterate> path = problem.path(method);
            for (int k = 1; k < N - 1; k++)
                assertEquals(
                        0,
                        cosine(
                                move(path, k),
                                problem.f.gradientAt(Map.of("x", path.get(k).x()))),
                        1e-9);
        }
    }

    @Property(tries = 40, seed = "9")
    void conjugateGradientsAreConjugateAndEndInNSteps(@ForAll long seed) {
        Case problem = Case.of(seed);
        for (Beta beta : Beta.values()) {
            List<Iterate> path = problem.path(Methods.cg(beta));
            assertTrue(path.size() <= N + 1, beta + " took " + (path.size() - 1));
            for (int i = 1; i < path.size(); i++) {
                for (int j = 1; j < i; j++) assertEquals(0, cosine(move(path, i), problem.times(move(path, j))), 1e-7);
            }
        }
    }

    @Property(tries = 40, seed = "10")
    void steepestDescentStaysWithinItsPredictions(@ForAll long seed) {
        Case problem = Case.of(seed);
        Result best = problem.solve(Methods.newton());
        Result result = problem.solve(Methods.gradientDescent());
        Analysis analysis = result.analysis();
        double ratio = Math.pow((problem.condition - 1) / (problem.condition + 1), 2);
        assertEquals(problem.condition, analysis.conditionNumber().orElseThrow(), 1e-9);
        assertEquals(ratio, analysis.predictedRatio().orElseThrow(), 1e-10);
        assertEquals(Analysis.Order.LINEAR, analysis.order());
        assertTrue(analysis.proved()
                && result.iterations() <= analysis.predictedIterations().orElseThrow());
        for (int k = 1; k < 10; k++)
            assertTrue(result.path().get(k).value() - best.value()
                    <= ratio * (result.path().get(k - 1).value() - best.value()) + 1e-14);
        Result early = Nadir.minimize(problem.f)
                .method(Methods.gradientDescent())
                .lineSearch(LineSearches.lipschitz())
                .maxIter(7)
                .solve();
        double[] error = minus(early.x(), best.x());
        assertTrue(early.value() - best.value()
                <= Math.min(
                        early.analysis().gapBound().orElseThrow(),
                        early.analysis().fixedStepBound().orElseThrow()));
        assertTrue(
                Math.sqrt(dot(error, error)) <= early.analysis().distanceBound().orElseThrow());
    }

    /** Told that the gradient is y again after a null step, a rule that satisfies B·y = s must answer −s. */
    @Property(tries = 40, seed = "11")
    void quasiNewtonUpdatesSatisfyTheSecantEquation(@ForAll long seed) {
        Case problem = Case.of(seed);
        for (StandardMethod method : List.of(
                Methods.bfgs(),
                Methods.dfp(),
                Methods.sr1(),
                Methods.broyden(),
                Methods.lbfgs().memory(2))) {
            int[] checks = {0};
            Method checking = first -> {
                Direction rule = method.start(first);
                return (step, direction) -> {
                    rule.next(step, direction);
                    if (step.iteration() < 3) return;
                    double[] s = minus(step.point(), step.previousPoint());
                    double[] answer = new double[N];
                    rule.next(new Standstill(step.point(), problem.times(s)), answer);
                    assertArrayEquals(minus(new double[N], s), answer, 1e-9 * Math.sqrt(dot(s, s)), method.name());
                    checks[0]++;
                };
            };
            Nadir.minimize(problem.f)
                    .method(checking)
                    .lineSearch(LineSearches.fixed(0.02))
                    .maxIter(4)
                    .solve();
            assertEquals(1, checks[0]);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Standstill(double[] point, double[] gradient) implements Step {
        @Override
        public int iteration() {
            return 4;
        }

        @Override
        public double[] previousPoint() {
            return point;
        }

        @Override
        public double[] previousGradient() {
            return gradient;
        }

        @Override
        public double[] previousDirection() {
            return new double[N];
        }

        @Override
        public void hessianTimes(double[] at, double[] v, double[] product) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void note(String text) {}
    }
}
