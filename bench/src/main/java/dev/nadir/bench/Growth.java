package dev.nadir.bench;

import dev.nadir.Nadir;
import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Syntax;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;

/** What ten times the size costs in time and memory, and that it costs nothing to compile. */
final class Growth {
    private Growth() {}

    static void table() throws IOException {
        Markdown table = new Markdown("ten times the size", "from", "to", "time for an evaluation", "memory");
        grow(table, "valleys", "n", 1e6, 1e7);
        grow(table, "logistic", "m", 5e4, 5e5);
        grow(table, "surface", "p", 300, 949);
        grow(table, "distances", "n", 1500, 4743);
        grow(table, "lasso", "m", 5120, 51200);
        grow(table, "peak", "m", 1e6, 1e7);
        System.out.println();
        String text = Files.readString(Bench.model("valleys"));
        double[] millis = new double[2];
        for (int round = 0; round < 4; round++) {
            int n = round % 2 == 0 ? 10 : 1_000_000;
            millis[round % 2] = 1e3
                    * Bench.median(2001, () -> {
                        Binder binder = new Binder(
                                Syntax.statements("valleys", text),
                                new Inputs(Map.of("n", Tensor.of("n", n)), Set.of(), false, null, null, 1),
                                false);
                        Goal goal = binder.goals().get(0);
                        new Compiled(goal.objective(), 1, goal.unknowns()).ready(binder.data());
                    });
        }
        new Markdown("parse, differentiate and compile", "n = 10, ms", "n = 1,000,000, ms", "ratio")
                .row("valleys", millis[0], millis[1], new Markdown.Ratio(millis[1] / millis[0]));
    }

    private static void grow(Markdown table, String model, String param, double small, double large) {
        double[] before = measure(model, param, small);
        double[] after = measure(model, param, large);
        table.row(
                model,
                param + " = " + (long) small,
                (long) large,
                new Markdown.Ratio(after[0] / before[0]),
                new Markdown.Ratio(after[1] / before[1]));
    }

    private static double[] measure(String model, String param, double size) {
        long empty = heap();
        Evaluator evaluator = new Evaluator(Nadir.load(Bench.model(model)), Map.of(param, Tensor.of(param, size)));
        Bench.warm(evaluator::evaluate);
        long bytes = heap() - empty;
        return new double[] {Bench.median(31, evaluator::evaluate), (double) bytes};
    }

    /** The serial collector may leave dead objects in place at three of every four full collections. */
    static long heap() {
        long least = Long.MAX_VALUE;
        for (int k = 0; k < 4; k++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
