package dev.nadir.bench;

import dev.nadir.Nadir;
import dev.nadir.Solver;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** Solving two-variable Rosenbrock again, to one gradient tolerance, beside Hipparchus with a hand-written gradient. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ResolveBenchmark {
    private static final double GTOL = 1e-8;

    private final Solver solver =
            Nadir.minimize(Nadir.parse(Processes.ROSENBROCK)).gtol(GTOL);

    @Benchmark
    public double nadirAgain() {
        return solver.from(Map.of("x", -1.2, "y", 1.0)).solve().value();
    }

    @Benchmark
    public double hipparchusAgain() {
        return Peers.hipparchus(new Workload(ByHand::valleys, new double[] {-1.2, 1}, GTOL), 10_000, 60)
                .value();
    }

    static void table() throws RunnerException {
        double nadir = Jmh.best("nadirAgain", 5, Map.of());
        double peer = Jmh.best("hipparchusAgain", 5, Map.of());
        new Markdown("solving again", "Nadir, µs", "Hipparchus, µs", "ratio")
                .row("Rosenbrock", nadir, peer, new Markdown.Ratio(nadir / peer));
    }
}
