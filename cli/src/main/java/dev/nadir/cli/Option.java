package dev.nadir.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options, each with its value, the commands that take it, and its help. Help and completion come from here. */
enum Option {
    TEXT("-e", "TEXT", "solve diff compare", "a formula, or statements, in place of a file"),
    FROM("--from", "x=1,y=2", "solve fit compare", "the start; or a file that holds an earlier --json result"),
    AT("--at", "x=1,y=2", "diff", "the point; by default, the start"),
    SET("--set", "n=20", "solve fit diff compare", "values for params"),
    SEED("--seed", "N", "solve fit diff compare", "the seed of rand(), randn() and global; by default, 1"),
    SUBJECT_TO("--subject-to", "TEXT", "solve fit compare", "further constraints, such as 'a + b == 1, k >= 0'"),
    WEIGHTS("--weights", "EXPR", "fit", "a weight for each row, such as '1/sigma^2'"),
    SIGMA("--sigma", "EXPR", "fit", "each row's absolute uncertainty; f is then chi-squared"),
    LIKELIHOOD("--likelihood", "", "solve fit compare", "the objective is a log-likelihood, or minus one: give errors"),
    PREDICT("--predict", "t=[1,2]", "solve fit", "predict from a fit at these values, or at the rows of a table"),
    METHOD("--method", "M", "solve fit", "such as bfgs or 'cg(daniel)'; see nadir methods"),
    LINE_SEARCH("--line-search", "L", "solve fit", "such as wolfe or 'armijo(c1 = 1e-3)'"),
    METHODS("--methods", "M/L,...", "compare", "the pairings, such as 'bfgs/wolfe,cg(daniel)/exact'"),
    GTOL("--gtol", "G", "solve fit compare", "converge once the gradient's norm is at most G"),
    MAX_ITER("--max-iter", "N", "solve fit compare", "limit the iterations"),
    MAX_EVALS("--max-evals", "N", "solve fit compare", "limit the evaluations of the objective"),
    TIME_LIMIT("--time-limit", "SECONDS", "solve fit compare", "limit the time of each solve"),
    THREADS("--threads", "N", "solve fit compare", "threads for large loops; the result does not depend on it"),
    SPARK("--spark", "MASTER", "solve fit", "keep the table on Spark, such as 'local[*]': CSV or Parquet, of any size"),
    HESSIAN("--hessian", "", "diff", "second derivatives too"),
    LATEX("--latex", "", "diff", "print the formulas as LaTeX"),
    JSON("--json", "", "solve fit diff compare", "print one line of JSON for each result, and nothing else"),
    VERBOSE("--verbose", "", "solve fit compare", "print the table of iterates, and the analysis"),
    TRACE("--trace", "FILE.csv", "solve fit compare", "write a row for each iterate"),
    REPORT("--report", "FILE.html", "solve fit compare", "write a page with plots of the run"),
    REPORT_STEP(
            "--report-step", "K", "solve fit compare", "the step whose line search the report shows; by default, 1"),
    HELP("--help", "", "", "print this help"),
    VERSION("--version", "", "", "print the version");

    final String flag;

    /** How the value is shown in help; empty for an option that takes none. */
    final String value;

    final String help;
    private final String commands;

    Option(String flag, String value, String commands, String help) {
        this.flag = flag;
        this.value = value;
        this.commands = commands;
        this.help = help;
    }

    boolean suits(@Nullable Command command) {
        return commands.isEmpty() || (command != null && commands.contains(command.word()));
    }

    static List<Option> of(@Nullable Command command) {
        List<Option> options = new ArrayList<>();
        for (Option option : values()) {
            if (option.suits(command)) options.add(option);
        }
        return options;
    }
}
