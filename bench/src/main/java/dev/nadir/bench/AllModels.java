package dev.nadir.bench;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import java.util.List;
import java.util.Map;

/** Every model beside its C: one evaluation, the warm solve, the first solve, and the whole process with its params. */
final class AllModels {
    private static final List<String> VARIED = List.of("softmax", "ratings", "cluster", "denoise", "mixture", "tones");
    private static final List<String> FURTHER = List.of("network", "counts", "spins", "springs", "survival", "factors");

    /** A process: the seconds that it reports for the solve, those that it lived, and the f that it reached. */
    private record Run(double solve, double whole, double f) {}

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
                "evaluation, ms",
                "÷ C",
                "warm solve, s",
                "÷ C",
                "first solve, s",
                "÷ C",
                "process, s",
                "÷ C");
        for (String name : names) {
            Run c = run(runs, "seconds", "bench/target/native", name);
            Run first = run(runs, "solve", "./nadir", "solve", Bench.model(name).toString(), "--json");
            if (Math.abs(first.f - c.f) > 1e-6 * (1 + Math.abs(c.f)))
                throw new IllegalStateException(name + " ended at f = " + first.f + ", and its C at " + c.f);
            Model model = Nadir.load(Bench.model(name));
            double evaluation = evaluationMillis(model, runs);
            double cEvaluation = Double.parseDouble(Processes.output("bench/target/evaluate", name, "" + runs));
            Solver solver = model.solver();
            Result result = solver.solve();
            Bench.warm(solver::solve, runs == 1 ? 1 : 3);
            double warm = Bench.median(runs, solver::solve);
            table.row(
                    name,
                    "`" + result.method() + "`",
                    evaluation,
                    new Markdown.Ratio(evaluation / cEvaluation),
                    warm,
                    new Markdown.Ratio(warm / c.solve),
                    first.solve,
                    new Markdown.Ratio(first.solve / c.solve),
                    first.whole,
                    new Markdown.Ratio(first.whole / c.whole));
        }
        table.means();
    }

    /** The mean of the fastest round, which is how the C baseline is timed. */
    private static double evaluationMillis(Model model, int rounds) {
        Evaluator evaluator = new Evaluator(model, Map.of());
        Bench.warm(evaluator::evaluate, 2);
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            int calls = 0;
            for (; System.nanoTime() - start < 400_000_000; calls++) evaluator.evaluate();
            best = Math.min(best, (System.nanoTime() - start) / 1e6 / calls);
        }
        return best;
    }

    private static Run run(int runs, String key, String... command) {
        double[] solve = new double[runs];
        double[] whole = new double[runs];
        String json = "";
        for (int k = 0; k < runs; k++) {
            long start = System.nanoTime();
            json = Processes.output(command);
            whole[k] = (System.nanoTime() - start) / 1e9;
            solve[k] = Processes.field(key, json);
        }
        return new Run(Bench.median(solve), Bench.median(whole), Processes.field("f", json));
    }
}
