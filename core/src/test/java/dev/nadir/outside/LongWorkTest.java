package dev.nadir.outside;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Fit;
import dev.nadir.Formula;
import dev.nadir.Model;
import dev.nadir.ModelReader;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Objective;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Status;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each job here would take many minutes. The timeout only keeps a failure from hanging the build. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongWorkTest {
    private static final String LONG_SUM = "sum(i = 1..100000, j = 1..100000, sin(i + j/7))";
    private static final String LONG_OBJECTIVE = "minimize sum(i = 1..100000, j = 1..100000, sin(x*i + j))";
    private static final String LONG_PARAM = "param c = " + LONG_SUM + " minimize (x - c)^2";
    private static final Duration BRIEF = Duration.ofMillis(10);

    @ParameterizedTest
    @ValueSource(
            strings = {
                LONG_OBJECTIVE,
                LONG_PARAM,
                "var x = " + LONG_SUM + " minimize x^2",
                "minimize sum(i = 1..100000, j = 1..1000000, (x*i + j)^2)",
                "minimize sum(i = 1..100000, j = 1..i, sin(x*i + j))",
                "param m = [2e9, 2e9, 2e9, 2e9, 2e9, 2e9, 2e9, 2e9, 2e9] minimize sum(i = 1..9, j = 1..m[i], sin(x*i + j))",
                "param m = [2e9, 2e9, 2e9, 2e9, 2e9, 2e9, 2e9, 2e9, 2e9], c = sum(i = 1..9, j = 1..m[i], sin(i + j)) minimize (x - c)^2",
                "param y[k = 1..3] = k fit y ~ a*" + LONG_SUM
            })
    void aTimeLimitStopsLongWork(String text) {
        Result result = Nadir.model(text).solver().timeLimit(BRIEF).solve();
        assertEquals(Status.TIME_LIMIT, result.status());
        assertTrue(Double.isNaN(result.value()) && result.toString().contains("timeLimit = 0.01 s"), result::toString);
    }

    @Test
    void anInterruptStopsAPrediction() {
        String text = "param t = [1, 2, 3] fit 2*t^2 ~ a*[k = 1..3, sum(i = 1..t[k], j = 1..t[k], sign(i*j + sin(i)))]";
        Fit fit = Nadir.model(text).solver().solve().fit().orElseThrow();
        assertEquals(50, fit.predict(5), 1e-9);
        Thread.currentThread().interrupt();
        String message =
                assertThrows(NadirException.class, () -> fit.predict(1e6)).getMessage();
        assertTrue(Thread.interrupted());
        assertEquals("evaluating the fit was interrupted", message);
    }

    @Test
    void aRequestAndAnInterruptStopItOnAnyNumberOfThreads() {
        Solver solver = Nadir.model(LONG_OBJECTIVE).solver();
        Thread caller = Thread.currentThread();
        Solver asked = solver.threads(3).cancelWhen(() -> {
            assertSame(caller, Thread.currentThread());
            return true;
        });
        assertEquals(Status.CANCELLED, asked.solve().status());
        caller.interrupt();
        Status status = solver.threads(1).solve().status();
        assertTrue(Thread.interrupted());
        assertEquals(Status.CANCELLED, status);
        assertTrue(!solver.timeLimit(BRIEF).iterates().iterator().hasNext());
    }

    @Test
    void aStopInsideALaterEvaluationKeepsTheBestPoint() {
        Formula endless = Nadir.parse(LONG_OBJECTIVE);
        AtomicBoolean inside = new AtomicBoolean();
        Objective slowAwayFromStart = (x, gradient) -> {
            gradient[0] = 2 * x[0];
            inside.set(Math.abs(x[0] - 3) > 0.1);
            return inside.get() ? endless.evaluate(Map.of()) : x[0] * x[0];
        };
        Result result =
                Nadir.minimize(slowAwayFromStart, 3).cancelWhen(inside::get).solve();
        assertEquals(Status.CANCELLED, result.status());
        assertEquals(9, result.value());
    }

    @Test
    void aSolveThatWaitsForAnothersWorkHasItsOwnLimit() throws InterruptedException {
        Solver solver = Nadir.model(LONG_PARAM).solver();
        CountDownLatch working = new CountDownLatch(20);
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Result> other = CompletableFuture.supplyAsync(() -> solver.cancelWhen(() -> {
                    working.countDown();
                    return done.get();
                })
                .solve());
        working.await();
        assertEquals(Status.TIME_LIMIT, solver.timeLimit(BRIEF).solve().status());
        done.set(true);
        assertEquals(Status.CANCELLED, other.join().status());
    }

    @Test
    void aParamThatWasCutShortIsComputedAfreshLater() {
        Model model = Nadir.model("param m = [2e9, 2e9], c = sum(i = 1..2, j = 1..m[i], sin(j)^2) minimize (x - c)^2");
        for (int run = 0; run < 2; run++)
            assertEquals(
                    Status.TIME_LIMIT, model.solver().timeLimit(BRIEF).solve().status());
    }

    @Test
    void loopsThatRunInStripsMissNoTrip() {
        Formula f = Nadir.parse("param m = [0, 3, 5000, 1, 700001, 2, 2, 2, 2] "
                + "minimize sum(i = 1..9, j = 1..m[i], x*j) + sum(k = 1..3000001, x*mod(k, 2))");
        double slope = 6 + 5000 * 5001 / 2.0 + 1 + 700001.0 * 700002 / 2 + 4 * 3 + 1500001;
        assertEquals(2 * slope, f.evaluate(Map.of("x", 2)));
        assertEquals(slope, f.gradientAt(Map.of())[0]);
    }

    @Test
    void aReadersLimitBoundsReadingAndEvaluating() {
        ModelReader reader = Nadir.reader().timeLimit(BRIEF);
        assertRefused(
                "reading the model is past the time limit of 0.01 s",
                () -> reader.model("var x[1 + floor(abs(" + LONG_SUM + "))]"));
        Formula formula = reader.parse(LONG_OBJECTIVE);
        assertRefused("past the time limit", () -> formula.evaluate(Map.of()));
        assertRefused("past the time limit", () -> formula.gradientAt(Map.of()));
        Thread.currentThread().interrupt();
        assertRefused("was interrupted", () -> Nadir.parse(LONG_PARAM).evaluate(Map.of()));
        assertTrue(Thread.interrupted());
    }

    private static void assertRefused(String expected, Runnable job) {
        String message = assertThrows(NadirException.class, job::run).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
