package dev.nadir.bench;

import dev.nadir.compiler.code.Warmer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs the benchmarks that are named, from the project's root. */
public final class Bench {
    static final List<String> MODELS =
            List.of(System.getProperty("models", "valleys,logistic,surface,distances,lasso,peak")
                    .split(",", -1));

    private Bench() {}

    public static void main(String[] words) throws Exception {
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " processors");
        for (String word : words.length > 0
                ? List.of(words)
                : List.of("models", "evaluation", "solve", "start", "resolve", "growth")) {
            System.out.println();
            switch (word) {
                case "evaluation" -> EvaluationBenchmark.table(MODELS);
                case "recurrence" -> EvaluationBenchmark.table(List.of("garch"));
                case "models" -> AllModels.tables(3);
                case "quick" -> AllModels.tables(1);
                case "solve" -> TimeToTolerance.table();
                case "start" -> Processes.startTable();
                case "resolve" -> ResolveBenchmark.table();
                case "growth" -> Growth.table();
                case "constrained" -> Constrained.tables();
                case "quality" -> Quality.tables();
                case "unstarted" -> Unstarted.run();
                case "memory" -> ManyFormulas.table();
                default -> throw new IllegalArgumentException("there is no benchmark called " + word);
            }
        }
    }

    static Path model(String name) {
        return Path.of("bench", "models", name + ".nadir");
    }

    /** Runs a job {@code runs} times, and returns the median seconds. */
    static double median(int runs, Runnable job) {
        double[] seconds = new double[runs];
        for (int k = 0; k < runs; k++) {
            long start = System.nanoTime();
            job.run();
            seconds[k] = (System.nanoTime() - start) / 1e9;
        }
        return median(seconds);
    }

    static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    /** Repeats a job until its vector kernels have had the time to be compiled. */
    static void warm(Runnable job) {
        warm(job, 3, 700_000_000);
    }

    static void warm(Runnable job, int rounds, long leastNanos) {
        for (int round = 0; round < rounds; round++) {
            long end = System.nanoTime() + leastNanos;
            do job.run();
            while (System.nanoTime() < end);
            try {
                Warmer.awaitIdle();
            } catch (InterruptedException interrupted) {
                throw new IllegalStateException(interrupted);
            }
        }
    }
}
