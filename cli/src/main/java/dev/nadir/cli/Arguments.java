package dev.nadir.cli;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parsed command line. An option's value is always the next word, so {@code -e -exp(x)} works. */
final class Arguments {
    private final @Nullable Command command;
    private final Map<Option, List<String>> options = new EnumMap<>(Option.class);
    private final List<String> operands = new ArrayList<>();

    Arguments(List<String> words) {
        Deque<String> rest = new ArrayDeque<>(words);
        if ("help".equals(rest.peek())) {
            rest.remove();
            rest.add(Option.HELP.flag);
        }
        command = rest.isEmpty() || rest.element().startsWith("-") ? null : command(rest.remove());
        boolean plain = false;
        while (!rest.isEmpty()) {
            String word = rest.remove();
            if (!plain && word.equals("--")) plain = true;
            else if (!plain && isOption(word)) option(word, rest);
            else operands.add(word);
            // All that follows a script is the script's own.
            plain |= command == Command.RUN && !operands.isEmpty();
        }
    }

    /** A relation may start with a minus, and a lone one is standard input, perhaps with the name of a sheet. */
    private static boolean isOption(String word) {
        return word.startsWith("-") && !word.contains("~") && !word.equals("-") && !word.startsWith("-#");
    }

    private static Command command(String word) {
        List<String> known = new ArrayList<>();
        for (Command command : Command.values()) {
            if (command.word().equals(word)) return command;
            known.add(command.word());
        }
        throw new NadirException(
                Span.NONE,
                "unknown command '" + word + "'",
                Suggestions.advice(word, known, "the commands are " + String.join(", ", known)));
    }

    private void option(String word, Deque<String> rest) {
        int equals = word.startsWith("--") ? word.indexOf('=') : -1;
        String flag = equals >= 0 ? word.substring(0, equals) : word.equals("-h") ? Option.HELP.flag : word;
        List<String> known = new ArrayList<>();
        for (Option option : Option.of(command)) {
            known.add(option.flag);
            if (!option.flag.equals(flag)) continue;
            boolean takesValue = !option.value.isEmpty();
            if (takesValue && equals < 0 && rest.isEmpty())
                throw new NadirException(flag + " needs a value, as in " + flag + " " + option.value);
            if (!takesValue && equals >= 0) throw new NadirException(flag + " takes no value");
            if (!options.containsKey(option)) options.put(option, new ArrayList<>());
            all(option).add(equals >= 0 ? word.substring(equals + 1) : takesValue ? rest.remove() : "");
            return;
        }
        String place = command == null ? "nadir" : "nadir " + command.word();
        throw new NadirException(
                Span.NONE,
                place + " has no option " + flag,
                Suggestions.advice(flag, known, "see " + place + " --help"));
    }

    @Nullable
    Command command() {
        return command;
    }

    List<String> operands() {
        return operands;
    }

    boolean has(Option option) {
        return options.containsKey(option);
    }

    /** Returns the value of each use of an option. */
    List<String> all(Option option) {
        return options.getOrDefault(option, List.of());
    }

    /** Returns the value of the last use of an option that is there. */
    String text(Option option) {
        return all(option).get(all(option).size() - 1);
    }

    double number(Option option) {
        double value = Assignments.plainNumber(text(option));
        if (!(value >= 0))
            throw new NadirException(option.flag + " needs a number that is not negative, such as 0.5 or 1e-8, not '"
                    + text(option) + "'");
        return value;
    }

    long count(Option option, long most) {
        double value = number(option);
        if (value != Math.rint(value))
            throw new NadirException(option.flag + " needs a whole number, not '" + text(option) + "'");
        return Math.min((long) value, most);
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException invalid) {
            throw new NadirException("'" + name + "' is not a file name");
        }
    }
}
