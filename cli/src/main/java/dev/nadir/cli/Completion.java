package dev.nadir.cli;

import dev.nadir.LineSearches;
import dev.nadir.Methods;
import dev.nadir.NadirException;
import dev.nadir.StandardMethod;
import dev.nadir.StandardSearch;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code nadir completion}: a script for the shell, from the tables of commands, options and methods. */
final class Completion {
    private Completion() {}

    static int run(Arguments arguments, Console console) {
        String shell =
                arguments.operands().isEmpty() ? "bash" : arguments.operands().get(0);
        console.out()
                .print(
                        switch (shell) {
                            case "bash" -> bash();
                            case "zsh" -> "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bash();
                            default ->
                                throw new NadirException(
                                        "there is completion for bash and zsh, not for '" + shell + "'");
                        });
        return Main.CONVERGED;
    }

    private static String bash() {
        String flags = Stream.of(Command.values())
                .map(command -> "      " + command.word() + ") words='"
                        + words(Option.of(command), option -> option.flag) + "' ;;\n")
                .collect(Collectors.joining());
        return """
                _nadir() {
                  local word=${COMP_WORDS[COMP_CWORD]} words=
                  case ${COMP_WORDS[COMP_CWORD-1]} in
                    --method | --methods) words='%s' ;;
                    --line-search) words='%s' ;;
                    completion) words='bash zsh' ;;
                  esac
                  if [ "$COMP_CWORD" -eq 1 ]; then
                    words='%s --help --version'
                  elif [ -z "$words" ] && [ "${word#-}" != "$word" ]; then
                    case ${COMP_WORDS[1]} in
                %s    esac
                  fi
                  COMPREPLY=($(compgen -W "$words" -- "$word"))
                }
                complete -o default -F _nadir nadir ./nadir
                """.formatted(
                        words(Methods.all(), StandardMethod::name),
                        words(LineSearches.all(), StandardSearch::name),
                        words(List.of(Command.values()), Command::word),
                        flags);
    }

    private static <T> String words(List<T> items, Function<T, String> word) {
        return items.stream().map(word).collect(Collectors.joining(" "));
    }
}
