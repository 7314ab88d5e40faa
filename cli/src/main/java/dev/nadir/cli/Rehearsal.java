package dev.nadir.cli;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.compiler.code.Warmer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a few jobs, so that the launcher can archive the classes that such jobs load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Prints nothing. It is reached through {@link Main}, so that what starts a jar is archived too. */
    static void run() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Console console = new Console(nowhere, nowhere);

        String loops =
                "param n = 1200 var x[i = 1..n] = sin(i) minimize < sum(i = 1..n, exp(x[i] - if(i > 1, x[i-1], 0)) - 2x[i]/i); lbfgs > with maxIter = 3";
        String constrained = """
                param n = 300 var x[n] = 1 in [0, 9] minimize sum(i = 1..n, (x[i] - 2 - sin(i))^2)
                subject to ring[i = 2..n]: x[i]^2 + x[i-1]^2 <= 8, x[1] == x[n]""";
        for (List<String> words : List.of(
                List.of("solve", "-e", "(x*y - 2)^2 + 3(x - 1)^2", "--from", "x=3,y=1"),
                List.of("solve", "-e", "exp(x) + sqrt(1 + y^2) - log(x)/2", "--from", "x=1,y=1", "--json"),
                List.of("solve", "-e", "x^4 + abs(y - 1)", "--method", "cg(daniel)", "--line-search", "wolfe"),
                List.of("solve", "-e", loops),
                List.of("solve", "-e", constrained),
                List.of("solve", "-e", "var x = rand() minimize < (x^2 - 1)^2 + x; global(starts = 20) >"),
                List.of("solve", "-e", "sqr(x"),
                List.of("diff", "-e", "sum([x, y]^3)/x", "--at", "x=1", "--hessian"))) {
            Main.run(words, console);
        }

        rehearseLargeJob(console);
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

    /** Loads the Vector API, and links each of its operations that kernels use: a third of a second in a large job. */
    private static void rehearseLargeJob(Console console) {
        String model = """
                param m = 60000
                param X[i = 1..m, j = 1..3] = sin(mod(i*j, 7))*j^2, group[i = 1..m] = floor(mod(i*i, 2000)) + 1
                var W[j = 1..3, k = 1..2] = k/j, u[2000]
                let Z = X @ W
                minimize mean(i = 1..m, logsumexp(k = 1..2, Z[i, k]) + sqrt(1 + (u[group[i]] - Z[i, 1])^2))
                    + sum(j = 1..1000, cosh(u[2j] - u[2j - 1])) with gtol = 1e-9, maxIter = 60""";
        Model loaded = Nadir.model(model);
        for (int solve = 0; solve < 2; solve++)
            console.out().print(loaded.solver().solve());
        Main.run(
                List.of(
                        "solve",
                        "-e",
                        "param t[i = 1..400000] = i/400000 minimize mean(cosh(a*t + b - exp(t)))",
                        "--gtol",
                        "1e-6"),
                console);
        try {
            Warmer.awaitIdle();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
