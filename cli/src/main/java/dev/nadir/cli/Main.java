package dev.nadir.cli;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import java.util.List;

/** The entry point: {@code nadir COMMAND ...}. */
public final class Main {
    static final int CONVERGED = 0;
    static final int NOT_CONVERGED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] words) {
        if (Boolean.getBoolean("nadir.rehearse")) Rehearsal.run();
        Console console = Console.standard();
        Interrupt interrupt = new Interrupt(console);
        interrupt.exit(run(List.of(words), console));
    }

    static int run(List<String> words, Console console) {
        return console.finish(attempt(words, console));
    }

    private static int attempt(List<String> words, Console console) {
        try {
            Arguments arguments = new Arguments(words);
            if (arguments.has(Option.HELP)) console.out().print(Help.of(arguments.command()));
            else if (arguments.has(Option.VERSION)) console.out().println("nadir " + Nadir.version());
            else return dispatch(arguments, console);
            return CONVERGED;
        } catch (NadirException | OutOfMemoryError fault) {
            return console.refuse(fault);
        }
    }

    private static int dispatch(Arguments arguments, Console console) {
        Command command = arguments.command();
        if (command == null) {
            console.err().print(Help.of(null));
            return BAD_INPUT;
        }
        return switch (command) {
            case SOLVE, FIT -> new SolveCommand(arguments, console).run();
            case DIFF -> new DiffCommand(arguments, console).run();
            case COMPARE -> new CompareCommand(arguments, console).run();
            case RUN -> new RunCommand(arguments, console).run(ScriptCache.usualFolder());
            case METHODS -> MethodsCommand.run(console);
            case COMPLETION -> Completion.run(arguments, console);
        };
    }
}
