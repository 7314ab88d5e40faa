package dev.nadir.bench;

import dev.nadir.Formula;
import dev.nadir.Methods;
import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/** How many of the problems of Moré, Garbow and Hillstrom each method solves, and from how far away. */
final class Quality {
    private static final Path FOLDER = Path.of("core", "src", "test", "resources", "mgh");

    private record Case(String name, Model model, double highest) {
        double[] start() {
            return model.solver().iterates().iterator().next().x();
        }

        Map<String, Object> at(double[] x) {
            Map<String, Object> point = new HashMap<>();
            for (Variable variable : model.variables()) {
                point.put(
                        variable.name(),
                        variable.shape().isEmpty()
                                ? x[variable.offset()]
                                : Arrays.copyOfRange(x, variable.offset(), variable.offset() + variable.size()));
            }
            return point;
        }
    }

    private Quality() {}

    static void tables() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (String line : Files.readAllLines(FOLDER.resolve("minima.csv"))) {
            String[] cells = line.split(",", -1);
            if (!line.startsWith("#"))
                cases.add(new Case(
                        cells[0], Nadir.load(FOLDER.resolve(cells[0] + ".nadir")), Double.parseDouble(cells[2])));
        }
        Markdown table =
                new Markdown("method", "solved, of " + cases.size(), "median evaluations", "total on those solved");
        for (String method : List.of("auto", "bfgs", "lbfgs", "cg", "newton")) {
            row(table, "Nadir `" + method + "`", cases, problem -> {
                Result result =
                        problem.model.solver().method(Methods.parse(method)).solve();
                return new Peers.Outcome(
                        result.value(), (int) result.evaluations().f(), result.converged());
            });
        }
        row(table, "Breeze L-BFGS", cases, problem -> Peers.breeze(workload(problem), 100_000, 60));
        row(table, "Hipparchus CG", cases, problem -> Peers.hipparchus(workload(problem), 100_000, 60));
        System.out.println();
        farStarts(cases);
    }

    /** The peers get Nadir's exact gradient, and a tolerance tight enough for the published minima. */
    private static Workload workload(Case problem) {
        Formula f = problem.model.formula();
        return new Workload(
                (x, gradient) -> {
                    Map<String, Object> point = problem.at(x);
                    System.arraycopy(f.gradientAt(point), 0, gradient, 0, x.length);
                    return f.evaluate(point);
                },
                problem.start(),
                1e-11);
    }

    private static void row(Markdown table, String name, List<Case> cases, Function<Case, Peers.Outcome> run) {
        List<Integer> counts = new ArrayList<>();
        for (Case problem : cases) {
            Peers.Outcome outcome = run.apply(problem);
            if (outcome.value() <= problem.highest) counts.add(outcome.evaluations());
        }
        Collections.sort(counts);
        table.row(
                name,
                counts.size(),
                counts.get(counts.size() / 2),
                counts.stream().mapToInt(Integer::intValue).sum());
    }

    private static void farStarts(List<Case> cases) {
        Markdown table = new Markdown(
                "`auto` from",
                "converged, of " + cases.size(),
                "of those, at the published minimum or below",
                "the others end as");
        for (int factor : new int[] {10, 100}) {
            int converged = 0;
            int published = 0;
            StringJoiner others = new StringJoiner(", ");
            for (Case problem : cases) {
                double[] start = problem.start();
                // The paper's rule for a start of 0.
                boolean zero = Arrays.stream(start).allMatch(x -> x == 0);
                Result result = problem.model
                        .solver()
                        .from(problem.at(Arrays.stream(start)
                                .map(x -> factor * (zero ? 1 : x))
                                .toArray()))
                        .solve();
                if (result.converged()) converged++;
                else others.add(problem.name.substring(3) + ": `" + result.status() + "`");
                if (result.converged() && result.value() <= problem.highest) published++;
            }
            table.row(factor + " times the start", converged, published, others);
        }
    }
}
