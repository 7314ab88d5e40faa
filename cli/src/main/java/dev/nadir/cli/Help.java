package dev.nadir.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The text of {@code --help}. */
final class Help {
    private static final String EXAMPLES = """

            Examples:
              nadir solve -e '100*(y - x^2)^2 + (1 - x)^2' --from x=-1.2,y=1
              nadir solve model.nadir --set n=20 --method 'cg(daniel)' --line-search exact
              nadir solve -e 'x^2 + y^2' --subject-to 'x + 2y >= 5'
              nadir fit 'y ~ a*exp(-k*t)' decay.csv --report decay.html
              nadir compare -e 'x^2 + 25y^2' --from x=25,y=1 --report race.html
              nadir diff -e 'x^2*sin(y)' --at x=1,y=2 --hessian

            Exit code: 0 if all converged, 1 if one ended otherwise, 2 for bad input.
            """;

    private Help() {}

    static String of(@Nullable Command command) {
        StringBuilder text = new StringBuilder();
        if (command == null) {
            text.append("Nadir finds the minimum of a formula.\n\nUsage:\n");
            for (Command each : Command.values())
                text.append(("  nadir " + each.word() + " " + each.operands).stripTrailing())
                        .append("\n      ")
                        .append(each.summary)
                        .append('\n');
            return text.append("  nadir COMMAND --help | --version\n")
                    .append(EXAMPLES)
                    .toString();
        }
        text.append("Usage: nadir ")
                .append(command.word())
                .append(' ')
                .append(command.operands)
                .append(" [options]\n")
                .append(command.summary)
                .append("\n\nOptions:\n");
        for (Option option : Option.of(command))
            text.append(String.format(Locale.ROOT, "  %-22s %s%n", option.flag + " " + option.value, option.help));
        return text.toString();
    }
}
