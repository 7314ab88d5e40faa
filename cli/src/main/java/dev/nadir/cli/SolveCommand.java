package dev.nadir.cli;

import dev.nadir.Model;
import dev.nadir.NadirException;
import dev.nadir.Predictions;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Variable;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.internal.Texts;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code nadir solve} and {@code nadir fit}. */
final class SolveCommand {
    private final Arguments arguments;
    private final Console console;
    private final Sources sources;
    private final Runner runner;
    private final @Nullable NewData newData;
    private int code = Main.CONVERGED;
    private boolean printed;

    SolveCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        sources = new Sources(arguments);
        newData = arguments.has(Option.PREDICT) ? new NewData(arguments.all(Option.PREDICT), sources.files) : null;
        runner = new Runner(arguments, console, sources.files);
    }

    int run() {
        for (Sources.Source source : sources.all) {
            try {
                if (!console.cancelled().get()) solve(source);
            } catch (NadirException | OutOfMemoryError fault) {
                code = console.refuse(fault);
            }
        }
        if (sources.cluster != null) sources.cluster.close();
        return code;
    }

    private void solve(Sources.Source source) {
        // There is no best point to wait for while a model is read.
        console.solving().set(false);
        Model model = source.model().get();
        if (newData != null && model.statements().stream().noneMatch(SolveCommand::isFit))
            throw new NadirException("--predict needs a fit, and " + source.name() + " has none");
        List<Solver> solvers = new ArrayList<>();
        for (Solver solver : model.solvers())
            solvers.add(runner.configure(solver, startFor(solver, model), sources.prices));
        for (int k = 0; k < solvers.size() && !console.cancelled().get(); k++) {
            if (!arguments.has(Option.JSON)) introduce(source, model, solvers, k);
            Result result = runner.solve(solvers.get(k));
            Predictions predictions = predictions(result);
            if (arguments.has(Option.JSON))
                console.out().println(ResultJson.of(source.name(), model, result, predictions));
            else console.out().println(predictions == null ? result : result + "\n\n" + predictions);
            for (String warning : result.warnings()) console.tell("warning: " + warning);
            if (!result.converged()) {
                // On a terminal the plain output has just said it.
                if (arguments.has(Option.JSON) || !ProgressLine.onTerminal())
                    console.tell(source.name() + ": " + result.message());
                code = Math.max(code, Main.NOT_CONVERGED);
            }
            console.flush();
            if (arguments.has(Option.REPORT))
                runner.report(source, Map.of(result.method(), result), runner.numbered(Option.REPORT));
        }
    }

    private static boolean isFit(Statement statement) {
        return statement instanceof Statement.Solve solve && solve.observed().isPresent();
    }

    /** A fault in the new rows is reported, but does not cost the user the fit. */
    private @Nullable Predictions predictions(Result result) {
        if (newData == null || result.fit().isEmpty()) return null;
        try {
            Predictions predictions = newData.predictedBy(result.fit().get());
            for (String warning : predictions.warnings()) console.tell("warning: " + warning);
            return predictions;
        } catch (NadirException fault) {
            code = console.refuse(fault);
            return null;
        }
    }

    /** An early statement does not know the unknowns that are declared after it. */
    private Map<String, Object> startFor(Solver solver, Model model) {
        Map<String, Object> start = sources.start(model);
        for (Variable later : model.variables()
                .subList(solver.variables().size(), model.variables().size())) start.remove(later.name());
        return start;
    }

    private void introduce(Sources.Source source, Model model, List<Solver> solvers, int k) {
        PrintStream out = console.out();
        if (printed) out.println();
        printed = true;
        if (sources.all.size() > 1 || solvers.size() > 1)
            out.println(
                    "== " + source.name() + (solvers.size() > 1 ? ", solve " + (k + 1) + " of " + solvers.size() : ""));
        if (arguments.command() != Command.FIT) return;
        StringJoiner columns = new StringJoiner(", ", "Columns: ", ". ").setEmptyValue("");
        model.columns()
                .forEach((name, header) -> columns.add(
                        name.equals(header) || name.equals('"' + header + '"')
                                ? name
                                : name + " (\"" + header + "\")"));
        out.println(Texts.shown(columns.toString()) + "Parameters: "
                + String.join(
                        ", ", model.variables().stream().map(Variable::name).toList()) + ".\n");
    }
}
