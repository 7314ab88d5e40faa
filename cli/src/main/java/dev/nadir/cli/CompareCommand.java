package dev.nadir.cli;

import static java.util.Objects.requireNonNull;

import dev.nadir.LineSearch;
import dev.nadir.LineSearches;
import dev.nadir.Method;
import dev.nadir.Methods;
import dev.nadir.Model;
import dev.nadir.NadirException;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code nadir compare}. */
final class CompareCommand {
    private static final int MOST_PAIRINGS = 24;

    /** The most unknowns for which the default set includes methods with a dense matrix. */
    private static final int DENSE = 1000;

    private final Arguments arguments;
    private final Console console;
    private int code = Main.CONVERGED;

    CompareCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    int run() {
        Sources sources = new Sources(arguments);
        Runner runner = new Runner(arguments, console, sources.files);
        Sources.Source source = sources.only(Command.COMPARE);
        Model model = source.model().get();
        Map<String, Result> runs = new LinkedHashMap<>();
        for (Map.Entry<String, Solver> pairing : pairings(
                        runner.configure(model.solver(), sources.start(model), sources.prices)
                                .defaultLineSearch())
                .entrySet()) {
            if (console.cancelled().get()) break;
            if (arguments.has(Option.VERBOSE) && !arguments.has(Option.JSON))
                console.out().println("== " + pairing.getKey());
            try {
                runs.put(pairing.getKey(), runner.solve(pairing.getValue()));
            } catch (NadirException refused) {
                code = console.refuse(refused);
                continue;
            }
            Result result = requireNonNull(runs.get(pairing.getKey()));
            if (arguments.has(Option.JSON))
                console.out()
                        .println(ResultJson.of(source.name(), model, result).put("pairing", pairing.getKey()));
        }
        if (runs.isEmpty()) return Main.BAD_INPUT;
        if (!arguments.has(Option.JSON)) console.out().println(ComparisonTable.of(runs));
        for (String warning : runs.values().iterator().next().warnings()) console.tell("warning: " + warning);
        runs.forEach((name, result) -> {
            if (result.converged()) return;
            console.tell(name + ": " + result.message());
            code = Math.max(code, Main.NOT_CONVERGED);
        });
        if (arguments.has(Option.REPORT)) runner.report(source, runs, Arguments.path(arguments.text(Option.REPORT)));
        return code;
    }

    private Map<String, Solver> pairings(Solver solver) {
        List<String> texts = Assignments.split(
                arguments.has(Option.METHODS) ? String.join(",", arguments.all(Option.METHODS)) : usual(solver));
        if (texts.isEmpty() || texts.size() > MOST_PAIRINGS)
            throw new NadirException(
                    "--methods takes from 1 to a limit of " + MOST_PAIRINGS + " pairings, such as 'bfgs/wolfe,newton'");
        Map<String, Solver> solvers = new LinkedHashMap<>();
        for (String text : texts) {
            // The slash that parts the two is outside the method's brackets.
            String[] parts = text.split("/(?![^(]*\\))", 2);
            Method method = Methods.parse(parts[0]);
            LineSearch search = parts.length > 1 ? LineSearches.parse(parts[1]) : null;
            solvers.put(
                    ComparisonTable.name(method, search, solvers.keySet()),
                    search == null
                            ? solver.method(method)
                            : solver.method(method).lineSearch(search));
        }
        return solvers;
    }

    private static String usual(Solver solver) {
        boolean small = solver.variables().stream().mapToLong(Variable::size).sum() <= DENSE;
        if (solver.isConstrained()) return "interiorPoint,lbfgs," + (small ? "newton" : "trustRegion");
        if (solver.isBounded()) return "gradientDescent,lbfgs," + (small ? "newton" : "trustRegion") + ",auto";
        return small ? "gradientDescent/exact,cg/exact,bfgs,newton,auto" : "cg,lbfgs,newtonCg,auto";
    }
}
