package dev.nadir.bench;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Every model beside its C: one evaluation, the warm solve, the first solve without and with its params, and the whole process. */
final class AllModels {
    private static final List<String> VARIED = List.of("softmax", "ratings", "cluster", "denoise", "mixture", "tones");
    private static final List<String> FURTHER = List.of("network", "counts", "spins", "springs", "survival", "factors");

    /** For each run that a median is of: how long a round of warm-up lasts at least. */
    private static final long BRIEF_NANOS = 250_000_000;

    /** A process: the seconds that it reports for the solve, those that it lived, and what it printed last. */
    private record Run(double solve, double whole, String json) {
        double field(String key) {
            return Processes.field(key, json);
        }
    }

    private AllModels() {}

    /** Takes how many runs each median is of. */
    static void tables(int runs) {
        table("plain", Bench.MODELS, runs);
        if (System.getProperty("models") != null) return;
        System.out.println();
        table("varied", VARIED, runs);
        System.out.println();
        table("further", FURTHER, runs);
    }

    private static void table(String title, List<String> names, int runs) {
        Markdown table = new Markdown(
                title,
                "`auto` picks",
                "evaluations",
                "C's",
                "evaluation, ms",
                "÷ C",
                "warm solve, s",
                "÷ C",
                "first solve, s",
                "÷ C",
                "with params, s",
                "÷ C",
                "process, s",
                "÷ C");
        for (String name : names) {
            Run c = runs(runs, "seconds", "bench/target/native", name).get(runs / 2);
            Run first = runs(
                            runs, "solve", "./nadir", "solve", Bench.model(name).toString(), "--json")
                    .get(runs / 2);
            if (Math.abs(first.field("f") - c.field("f")) > 1e-6 * (1 + Math.abs(c.field("f"))))
                throw new IllegalStateException(
                        name + " ended at f = " + first.field("f") + ", and its C at " + c.field("f"));
            double withParams = first.field("compile") + first.solve;
            Model model = Nadir.load(Bench.model(name));
            double evaluation = evaluationMillis(model, runs);
            double cEvaluation = Double.parseDouble(Processes.output("bench/target/evaluate", name, "" + runs));
            Solver solver = model.solver();
            Result result = solver.solve();
            Bench.warm(solver::solve, runs == 1 ? 2 : 3, BRIEF_NANOS * runs);
            double warm = Bench.median(runs, solver::solve);
            table.row(
                    name,
                    "`" + result.method().replaceAll("\\(.*", "") + "`",
                    result.evaluations().f(),
                    (long) c.field("evaluations"),
                    evaluation,
                    new Markdown.Ratio(evaluation / cEvaluation),
                    warm,
                    new Markdown.Ratio(warm / c.solve),
                    first.solve,
                    new Markdown.Ratio(first.solve / c.solve),
                    withParams,
                    new Markdown.Ratio(withParams / c.whole),
                    first.whole,
                    new Markdown.Ratio(first.whole / c.whole));
        }
        table.means();
    }

    /** The mean of the fastest round, which is how the C baseline is timed. */
    private static double evaluationMillis(Model model, int rounds) {
        Evaluator evaluator = new Evaluator(model, Map.of());
        // A light kernel gets its vector form only after some tens of runs, however long those take.
        for (int k = 0; k < 60; k++) evaluator.evaluate();
        Bench.warm(evaluator::evaluate, 2, BRIEF_NANOS * rounds);
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            int calls = 0;
            for (; System.nanoTime() - start < 400_000_000; calls++) evaluator.evaluate();
            best = Math.min(best, (System.nanoTime() - start) / 1e6 / calls);
        }
        return best;
    }

    /** Runs a command {@code count} times, and returns the runs sorted by the time under {@code key} in their JSON. */
    private static List<Run> runs(int count, String key, String... command) {
        List<Run> runs = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            long start = System.nanoTime();
            String json = Processes.output(command);
            double whole = (System.nanoTime() - start) / 1e9;
            runs.add(new Run(Processes.field(key, json), whole, json));
        }
        runs.sort(Comparator.comparingDouble(Run::solve));
        return runs;
    }
}
