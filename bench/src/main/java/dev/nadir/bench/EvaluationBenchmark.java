package dev.nadir.bench;

import static java.util.Objects.requireNonNull;

import dev.nadir.Nadir;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** One value and gradient, warm, on one thread, beside the C baseline. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class EvaluationBenchmark {
    @Param("lasso")
    public String model = "";

    private @Nullable Evaluator evaluator;

    @Setup
    public void compile() {
        evaluator = new Evaluator(Nadir.load(Bench.model(model)), Map.of());
        Bench.warm(evaluator::evaluate);
    }

    @Benchmark
    public double valueAndGradient() {
        return requireNonNull(evaluator).evaluate();
    }

    static void table(List<String> models) throws RunnerException {
        Markdown table = new Markdown("one value and gradient", "Nadir, ms", "native.c, ms", "ratio");
        for (String model : models) {
            double nadir = Jmh.best("valueAndGradient", 1, Map.of("model", model));
            double c = Double.parseDouble(Processes.output("bench/target/evaluate", model));
            table.row(model, nadir, c, new Markdown.Ratio(nadir / c));
        }
        table.means();
    }
}
