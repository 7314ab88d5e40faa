package dev.nadir.outside;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Formula;
import dev.nadir.Iterate;
import dev.nadir.LineSearch;
import dev.nadir.LineSearches;
import dev.nadir.Method;
import dev.nadir.Methods;
import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Point;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Status;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Visitor;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API as a program in another package sees it. */
class PublicApiTest {
    private static final Formula ROSENBROCK = Nadir.parse("100*(y - x^2)^2 + (1 - x)^2");
    private static final Solver SOLVER = Nadir.minimize(ROSENBROCK).from(Map.of("x", -1.2, "y", 1.0));

    @Test
    void aDirectionRuleAndALineSearchOfOnesOwn() {
        Method coordinates = first -> (step, direction) -> {
            int j = step.iteration() % direction.length;
            Arrays.fill(direction, 0);
            direction[j] = -step.gradient()[j];
        };
        LineSearch thirds = line -> {
            for (double step = 1; step > 1e-20; step /= 3) {
                if (line.change(step) < 0.3 * step * line.slope(0)) return step;
            }
            return line.fail("no third will do");
        };
        Solver solver = Nadir.minimize(Nadir.parse("(x - 1)^2 + (x - y)^2 + cosh(y - 1)"));
        for (Solver mixed : List.of(
                solver.method(coordinates).lineSearch(thirds),
                solver.method(coordinates),
                solver.method(Methods.bfgs()).lineSearch(thirds))) {
            Result result = mixed.solve();
            assertTrue(result.converged(), result::toString);
            assertArrayEquals(new double[] {1, 1}, result.x(), 1e-10);
        }
    }

    @Test
    void aHandWrittenFunctionIsMaximised() {
        Result result = Nadir.maximize(
                        (x, g) -> {
                            g[0] = 1 / x[0] - 4;
                            return Math.log(x[0]) - 4 * x[0];
                        },
                        3)
                .solve();
        assertEquals(0.25, result.get("x[1]"), 1e-12);
        assertEquals(Point.MAXIMUM, result.point());
    }

    @Test
    void oneModelServesManyThreadsWithNewParamsAndNoNewCode() throws Exception {
        Model model = Nadir.model("param c = 1, t[i = 1..3000] = c*i/3000 var x[3000] minimize sum(cosh(x - t))");
        model.with("c", -1).solver().solve();
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Callable<Result>> jobs = IntStream.rangeClosed(1, 24)
                .<Callable<Result>>mapToObj(
                        c -> () -> model.with("c", c / 10.0).solver().solve())
                .toList();
        List<Future<Result>> results = threads.invokeAll(jobs);
        threads.shutdown();
        for (int c = 1; c <= 24; c++)
            assertEquals(c / 10.0, results.get(c - 1).get().get("x[3000]"), 1e-11);
        Model small = Nadir.model("param c = 1 minimize (x - c)^2");
        IntStream.range(0, 50).forEach(c -> small.with("c", c).solver().solve());
        long loaded = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
        for (int c = 0; c < 500; c++)
            assertEquals(c, small.with("c", c).solver().solve().get("x"), 1e-12);
        assertTrue(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - loaded < 100);
    }

    @Test
    void aParamThatDecidesTheShapeBindsTheModelAgain() {
        Model model = Nadir.model("param n = 2, k = [1, 2] var x[n] minimize sumsq(x) - 2x[k[1]]");
        assertArrayEquals(
                new double[] {0, 0, 1},
                model.with("n", 3).with("k", List.of(3, 1)).solver().solve().x(),
                1e-15);
        assertThrows(NadirException.class, () -> model.with("k", new double[] {3, 1}));
        assertThrows(NadirException.class, () -> model.with("x", 1));
    }

    @Test
    void noArrayIsSharedWithTheCaller() {
        double[] target = {1, 2};
        Solver solver = Nadir.reader()
                .with("t", target)
                .model("var x[2] minimize sumsq(x - t)")
                .solver();
        target[0] = 9;
        Result result = solver.solve();
        result.x()[0] = 9;
        result.getArray("x")[0] = 9;
        assertArrayEquals(new double[] {1, 2}, result.x(), 1e-15);
    }

    @Test
    void anObserverACancellationAndAnInterruptEachStopTheRun() {
        Result observed = SOLVER.observe(iterate -> iterate.iteration() < 3).solve();
        assertEquals(List.of(Status.CANCELLED, 3), List.of(observed.status(), observed.iterations()));
        assertEquals(Status.CANCELLED, SOLVER.cancelWhen(() -> true).solve().status());
        Thread.currentThread().interrupt();
        Status interrupted = SOLVER.solve().status();
        assertTrue(Thread.interrupted());
        assertEquals(Status.CANCELLED, interrupted);
        assertTrue(SOLVER.from(observed).solve().converged());
    }

    @Test
    void iteratesAreLazyAndALongPathIsThinned() {
        AtomicInteger calls = new AtomicInteger();
        Iterator<Iterate> iterates = Nadir.minimize(
                        (x, g) -> {
                            calls.incrementAndGet();
                            g[0] = 4 * Math.pow(x[0], 3);
                            return Math.pow(x[0], 4);
                        },
                        1)
                .method(Methods.gradientDescent())
                .lineSearch(LineSearches.fixed(0.125))
                .iterates()
                .iterator();
        iterates.next();
        assertEquals(0.5, iterates.next().x()[0]);
        assertEquals(2, calls.get());
        List<Iterate> path = SOLVER.method(Methods.gradientDescent())
                .lineSearch(LineSearches.fixed(1e-5))
                .maxIter(100_000)
                .keepPath(1)
                .solve()
                .path();
        assertTrue(path.size() <= 1000);
        assertEquals(100_000, path.get(path.size() - 1).iteration());
    }

    @Test
    void untrustedTextReadsNoFile(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.csv"), "a\n42\n");
        for (String text :
                List.of("param A = load(\"#\") minimize (x - sum(A))^2", "data d = \"#\" minimize (x - sum(d.a))^2")) {
            String reading = text.replace("#", secret.toString());
            assertEquals(42, Nadir.model(reading).solver().solve().get("x"), 1e-13);
            assertTrue(assertThrows(
                            NadirException.class,
                            () -> Nadir.reader().withoutFiles().model(reading))
                    .getMessage()
                    .contains("forbidden"));
        }
    }

    @Test
    void aVisitorWalksTheSyntaxTree() {
        Visitor<Integer> powers = new Visitor<>() {
            @Override
            public Integer power(Node.Power node) {
                return 1 + otherwise(node);
            }

            @Override
            public Integer otherwise(Node node) {
                return node.children().stream()
                        .mapToInt(child -> child.accept(this))
                        .sum();
            }
        };
        assertEquals(3, ROSENBROCK.syntax().accept(powers));
    }

    @Test
    void stepsAllocateNothing() {
        com.sun.management.ThreadMXBean memory = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Solver solver = Nadir.model(
                        "var x[i = 1..2000] = -1.2 minimize < sum(i = 2..2000, 100*(x[i] - x[i-1]^2)^2 + (1 - x[i-1])^2); lbfgs; armijo > with gtol = 0")
                .solver();
        long[] bytes = new long[3];
        for (int k = 0; k < 3; k++) {
            long before = memory.getCurrentThreadAllocatedBytes();
            assertEquals(
                    Status.EVALUATION_LIMIT,
                    solver.maxEvals(k == 1 ? 100 : 3100).solve().status());
            bytes[k] = memory.getCurrentThreadAllocatedBytes() - before;
        }
        assertTrue(bytes[2] - bytes[1] < 8 * 3000, () -> Arrays.toString(bytes));
    }
}
