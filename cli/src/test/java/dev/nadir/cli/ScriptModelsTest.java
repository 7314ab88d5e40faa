package dev.nadir.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the DSL does in a script that it cannot do in an application. */
class ScriptModelsTest {
    @TempDir
    Path folder;

    private Outcome run(String text, String argument) throws IOException {
        return Outcome.of("run", Files.writeString(folder.resolve("s.kts"), text), argument);
    }

    @Test
    void textFindsTheScriptsDeclarations() throws IOException {
        run("""
                val x by variable(3.0, lower = 2)
                val c by param(5)
                println("x " + minimize(formula("x^2")) { timeLimit = 5.minutes + 5.seconds }[x])
                println("block " + optimize { formula("c*x").at() })
                fun shifted(k: Int): Double {
                    val shift by param(k)
                    return formula("x + shift").at()
                }
                println((1..8).toList().parallelStream().map(::shifted).toList())
                println(listOf(1, 2).sumOf { it * x }.at() + listOf(1, 2).sumOf { it * 0.5 })
                """, "").assertHolds(0, "x 2.0", "block 15.0", "[4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0]", "10.5");
    }

    @Test
    void aFaultInAModelShowsTheLineThatBuiltIt() throws IOException {
        String script = """
                val v by vector(3)
                val outside = sum(1..3) { i ->
                    v[i + 1]
                }
                val unequal = sum(v * doubleArrayOf(1.0, 2.0))
                val w by vector(2, start = listOf(1, 2, 3))
                val missing by load("no such file.csv")
                val parts = listOf(outside, unequal, sum(w), sum(missing))
                minimize(sumsq(v) + parts[args[0].toInt()])
                """;
        run(script, "0").assertHolds(2, "s.kts:3:5: the index of v is 4", "    v[i + 1]\n", "9 | minimize(");
        run(script, "1").assertHolds(2, "s.kts:5:1: ");
        run(script, "2").assertHolds(2, "s.kts:6:1: ");
        run(script, "3").assertHolds(2, "s.kts:7:1: ");
    }

    @Test
    void anExpressionThatSharesItsPartsStillPrints() throws IOException {
        run("""
                val x by variable()
                println((1..60).fold<Int, Expr>(x) { u, _ -> sin(u) * u }.toString().length < 100_000)
                """, "").assertHolds(0, "true");
    }
}
