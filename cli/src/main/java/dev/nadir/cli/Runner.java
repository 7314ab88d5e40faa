package dev.nadir.cli;

import dev.nadir.LineSearches;
import dev.nadir.Methods;
import dev.nadir.NadirException;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.report.Report;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs solvers with the options that solve, fit and compare share, and with the outputs that follow a run as it goes. */
final class Runner {
    private final Arguments arguments;
    private final Console console;
    private final InputFiles inputs;

    /** The option that has written each file, or is to. */
    private final Map<Path, Option> outputs = new HashMap<>();

    private int runs;

    Runner(Arguments arguments, Console console, InputFiles inputs) {
        this.inputs = inputs;
        this.arguments = arguments;
        this.console = console;
        // A long run must not end in the news that its output cannot be written.
        for (Option output : List.of(Option.TRACE, Option.REPORT)) {
            if (arguments.has(output)) claim(output, Arguments.path(arguments.text(output)));
        }
    }

    /** Refuses a file that cannot be written, is an input, or belongs to another option. */
    private Path claim(Option option, Path file) {
        Destination destination = Destination.of(file);
        inputs.protectFrom(option, file);
        Option owner = destination.stream() ? null : outputs.putIfAbsent(destination.real(), option);
        if (owner != null && owner != option)
            throw new NadirException(
                    owner.flag + " and " + option.flag + " would both write " + file + ": give each its own file");
        return file;
    }

    /** Applies the command line's options, which win over the model's. */
    Solver configure(Solver original, Map<String, Object> start, Map<String, Object> prices) {
        // The constraints of fit may name columns, so they are read with its relation.
        Solver solver =
                arguments.command() == Command.FIT ? original : original.subjectTo(Sources.constraints(arguments));
        solver = solver.from(start).fromPrices(prices).cancelWhen(console.cancelled()::get);
        if (arguments.has(Option.METHOD)) solver = solver.method(Methods.parse(arguments.text(Option.METHOD)));
        if (arguments.has(Option.LINE_SEARCH))
            solver = solver.lineSearch(LineSearches.parse(arguments.text(Option.LINE_SEARCH)));
        if (arguments.has(Option.LIKELIHOOD)) solver = solver.likelihood();
        if (arguments.has(Option.GTOL)) solver = solver.gtol(arguments.number(Option.GTOL));
        if (arguments.has(Option.MAX_ITER))
            solver = solver.maxIter((int) arguments.count(Option.MAX_ITER, Integer.MAX_VALUE));
        if (arguments.has(Option.MAX_EVALS))
            solver = solver.maxEvals(arguments.count(Option.MAX_EVALS, Long.MAX_VALUE));
        if (arguments.has(Option.TIME_LIMIT))
            solver = solver.timeLimit(Duration.ofNanos((long) (1e9 * arguments.number(Option.TIME_LIMIT))));
        if (arguments.has(Option.THREADS))
            solver = solver.threads((int) arguments.count(Option.THREADS, Integer.MAX_VALUE));
        return arguments.has(Option.REPORT) ? solver.keepPath(inspectedStep()) : solver;
    }

    private int inspectedStep() {
        return arguments.has(Option.REPORT_STEP) ? (int) arguments.count(Option.REPORT_STEP, Integer.MAX_VALUE) : 1;
    }

    Result solve(Solver configured) {
        runs++;
        Solver solver = configured;
        PrintStream verbose = arguments.has(Option.JSON) ? console.err() : console.out();
        if (arguments.has(Option.VERBOSE))
            solver = solver.observe(new IterateTable(verbose, solver.variables(), solver.isConstrained()));
        Result result;
        if (arguments.has(Option.REPORT) && arguments.command() != Command.COMPARE)
            claim(Option.REPORT, numbered(Option.REPORT));
        // The trace may be bound for the same stream as what is printed.
        console.flush();
        try (TraceFile trace = arguments.has(Option.TRACE)
                        ? new TraceFile(
                                claim(Option.TRACE, numbered(Option.TRACE)), solver.variables(), solver.isConstrained())
                        : null;
                ProgressLine progress = ProgressLine.onTerminal() && !arguments.has(Option.VERBOSE)
                        ? new ProgressLine(console.err(), solver.isConstrained())
                        : null) {
            if (trace != null) solver = solver.observe(trace);
            if (progress != null) solver = solver.observe(progress);
            console.solving().set(true);
            result = solver.solve();
            if (trace != null) console.write(trace::commit);
        }
        if (arguments.has(Option.VERBOSE)) verbose.println("\n" + AnalysisText.of(result.analysis()));
        return result;
    }

    void report(Sources.Source source, Map<String, Result> results, Path file) {
        console.flush();
        console.write(
                () -> new Report("Nadir: " + source.name(), results, inspectedStep()).save(claim(Option.REPORT, file)));
    }

    /** Returns the file for the current run: run.csv for the first, then run-2.csv and so on. A stream takes all runs. */
    Path numbered(Option output) {
        String name = arguments.text(output);
        Path first = Arguments.path(name);
        if (runs <= 1 || Destination.of(first).stream()) return first;
        int dot = name.lastIndexOf('.') > name.lastIndexOf('/') ? name.lastIndexOf('.') : name.length();
        return Arguments.path(name.substring(0, dot) + "-" + runs + name.substring(dot));
    }
}
