package dev.nadir.cli;

import java.util.Locale;

/** The commands, each with how it is called and what it does. */
enum Command {
    SOLVE("FILE... | -e TEXT", "Find the minimum of each solve statement, or of a bare formula."),
    FIT("'y ~ a*exp(-k*t)' DATA.csv", "Fit a relation to a table by least squares or maximum likelihood."),
    DIFF("FILE | -e TEXT", "Print the exact derivatives, as formulas and at a point."),
    COMPARE("FILE | -e TEXT", "Run several methods on one problem, side by side."),
    RUN("SCRIPT.kts [ARG...]", "Run a Kotlin script. It is a program, with all your rights."),
    METHODS("", "List the methods and line searches with their parameters."),
    COMPLETION("bash | zsh", "Print shell completion: eval \"$(nadir completion bash)\".");

    final String operands;
    final String summary;

    Command(String operands, String summary) {
        this.operands = operands;
        this.summary = summary;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
