package dev.nadir.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a few small jobs, so that the launcher can archive the classes that such jobs load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Prints nothing. It is reached through {@link Main}, so that what starts a jar is archived too. */
    static void run() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Console console = new Console(nowhere, nowhere);

        String loops =
                "param n = 1200 var x[i = 1..n] = sin(i) minimize < sum(i = 1..n, exp(x[i] - if(i > 1, x[i-1], 0)) - 2x[i]/i); lbfgs > with maxIter = 3";
        for (List<String> words : List.of(
                List.of("solve", "-e", "(x*y - 2)^2 + 3(x - 1)^2", "--from", "x=3,y=1"),
                List.of("solve", "-e", "exp(x) + sqrt(1 + y^2) - log(x)/2", "--from", "x=1,y=1", "--json"),
                List.of("solve", "-e", "x^4 + abs(y - 1)", "--method", "cg(daniel)", "--line-search", "wolfe"),
                List.of("solve", "-e", loops),
                List.of("solve", "-e", "var x = rand() minimize < (x^2 - 1)^2 + x; global(starts = 20) >"),
                List.of("solve", "-e", "sqr(x"),
                List.of("diff", "-e", "sum([x, y]^3)/x", "--at", "x=1", "--hessian"))) {
            Main.run(words, console);
        }

        nowhere.print(ScriptRehearsalKt.rehearseScript());
        try {
            Path table = Files.writeString(Files.createTempFile("nadir", ".csv"), "t,y\n0,3\n1,2.1\n2,1.2\n");
            Main.run(List.of("fit", "y ~ a*exp(-k*t)", table.toString()), console);
            Main.run(List.of("fit", "y ~ a*sin(w*t + 1) + 1/(1 + (t - m)^2)", table.toString(), "--json"), console);
            Files.delete(table);
        } catch (IOException noFolder) {
            // The archive then lacks the table reader, which loads as usual.
        }
    }
}
