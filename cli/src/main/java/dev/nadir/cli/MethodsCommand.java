package dev.nadir.cli;

import dev.nadir.Beta;
import dev.nadir.LineSearches;
import dev.nadir.Methods;
import dev.nadir.Scaling;
import dev.nadir.StandardMethod;
import dev.nadir.StandardSearch;
import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code nadir methods}. */
final class MethodsCommand {
    private MethodsCommand() {}

    static int run(Console console) {
        PrintStream out = console.out();
        out.println("Methods, with their parameters and defaults\n");
        for (StandardMethod method : Methods.all()) {
            out.println("  " + method.signature());
            out.println("      " + method.summary()
                    + method.defaultLineSearch()
                            .map(search -> "; default search " + search)
                            .orElse(""));
        }
        out.println("\n  beta is one of "
                + Stream.of(Beta.values())
                        .map(beta -> Methods.cg(beta).name().replaceAll("cg\\(|\\)", ""))
                        .collect(Collectors.joining(", ")));
        out.println("  scaling is "
                + Stream.of(Scaling.values())
                        .map(scaling -> scaling.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or ")));
        out.println("\nLine searches\n");
        for (StandardSearch search : LineSearches.all())
            out.println("  " + search.signature() + "\n      " + search.summary());
        out.println(
                "\n  initial is the first trial of each search; by default the method supplies it\n  maxStep caps the step");
        return Main.CONVERGED;
    }
}
