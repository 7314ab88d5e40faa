package dev.nadir.bench;

import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in a JVM of its own. */
final class Jmh {
    private Jmh() {}

    /** Returns the time of one call in the fastest of five rounds, which is how the C baseline is timed. */
    static double best(String method, int warmUps, Map<String, String> params) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(method)
                .forks(1)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(400));
        for (Map.Entry<String, String> param : params.entrySet())
            options = options.param(param.getKey(), param.getValue());
        RunResult result = new Runner(options.build()).runSingle();
        return result.getPrimaryResult().getStatistics().getMin();
    }
}
