package dev.nadir.dsl

import dev.nadir.LineSearches
import dev.nadir.Methods
import dev.nadir.Nadir
import dev.nadir.NadirException
import dev.nadir.Point
import dev.nadir.Status
import dev.nadir.syntax.Statement
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.collections.shouldContainAll
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain

class DslTest :
    StringSpec({
        val x by variable(-1.2)
        val y by variable(1.0)
        val f = 100 * (y - x.pow(2)).pow(2) + (1 - x).pow(2)

        "a method and a search are values with named arguments" {
            val r = minimize(f, cg(daniel), strongWolfe(c2 = 0.1)) { gtol = 1e-8 }
            r[x] shouldBe (1.0 plusOrMinus 1e-7)
            listOf(r.method(), r.lineSearch(), r.test()) shouldBe listOf("cg(daniel)", "strongWolfe(c2 = 0.1)", "gtol")
        }

        "every method and search of the core is in the DSL and in its scope" {
            val names = Methods.all().map { it.name() } + LineSearches.all().map { it.name() }

            fun members(type: Class<*>) = type.methods.map {
                it.name.removePrefix("get").replaceFirstChar(Char::lowercase)
            }
            val files = listOf("MethodValuesKt", "SearchValuesKt").map { Class.forName("dev.nadir.dsl.$it") }
            members(Scope::class.java) shouldContainAll names
            files.flatMap(::members) shouldContainAll names
        }

        "the index of a sum is symbolic" {
            val z by vector(1000)
            var runs = 0
            val g = sum(1..999) { i -> (z[i + 1] - z[i]).pow(2).also { runs++ } } + (z[1] - 1).pow(2)
            minimize(g)[z][999] shouldBe (1.0 plusOrMinus 1e-9)
            runs shouldBe 1
            sum(1..4) { i -> sum(1..i) { j -> i * j } }.at() shouldBe 65.0
        }

        "an index does not hide a name that is in use" {
            val i by variable(10)
            sum(1..3) { k -> k * i + formula("j", i) }.at() shouldBe 60.0
        }

        "a loop may add ten thousand terms, or nest thousands of calls" {
            var total = constant(0)
            for (k in 1..10_000) total += (x - k).pow(2)
            minimize(total)[x] shouldBe (5000.5 plusOrMinus 1e-8)
            val shared = (1..3000).fold<Int, Expr>(x) { u, _ -> (u + u) / 2 }
            shared.derivative(x).at() shouldBe 1.0
        }

        "matrices, params and bounds" {
            val rows = arrayOf(doubleArrayOf(2.0, 1.0), doubleArrayOf(0.0, 1.0))
            val a by param(rows)
            val m by matrix(2, 2, lower = 0)
            rows[0][0] = 99.0
            val r =
                minimize(sumsq(m - a.transpose() + 0.5) + tabulate(2) { it * 1 }.matmul(vectorOf(x.pow(2), y.pow(2))))
            r[m].map { row -> row.map { Math.round(it * 1e9) / 1e9 } } shouldBe
                listOf(listOf(1.5, 0.0), listOf(0.5, 0.5))
            r.atLowerBound() shouldBe listOf("m[1,2]")
        }

        "derivatives print and evaluate" {
            f.derivative(y).toString() shouldBe "200*(y - x^2)"
            f.gradient().arrayAt(x to 2, y to 1).toList() shouldBe listOf(2402.0, -600.0)
            f.hessian().arrayAt(x to 1, y to 1).toList() shouldBe listOf(802.0, -400.0, -400.0, 200.0)
            val z by vector(2) { it.toDouble() }
            prod(z).hessian().arrayAt().toList() shouldBe listOf(0.0, 1.0, 1.0, 0.0)
        }

        "text takes the unknowns that it is given" {
            formula("x + 2y + w", x, y).at() shouldBe (0.8 plusOrMinus 1e-15)
            shouldThrow<NadirException> { formula("(x + 1") }.message shouldContain "never closed"
        }

        "an observer stops a run, and another goes on from there" {
            val stopped = minimize(f, bfgs) { observe { if (it.value() < 1) stop() } }
            stopped.status() shouldBe Status.CANCELLED
            iterates(f, newton) { from(stopped) }.first()[x] shouldBe stopped[x]
        }

        "the iterates are lazy" {
            var seen = 0
            val path = iterates(x.pow(2), gradientDescent, fixed(0.25)) { observe { seen++ } }
            path.take(3).map { it[x] }.toList() shouldBe listOf(-1.2, -0.6, -0.3)
            seen shouldBe 3
        }

        "maximize keeps the user's sign" {
            val r = maximize(5 - (x - 2).pow(2))
            listOf(r.value(), r.point()) shouldBe listOf(5.0, Point.MAXIMUM)
        }

        "a fit reads a table as the Java API does" {
            val file = tempdir().resolve("decay.csv").apply { writeText("Time (s);y\n0;10,2\n1;6,1\n2;3,6\n3;2,3\n") }
            val obs by table(file.path)
            val a by variable(1)
            val k by variable(1)
            val r = fit(obs["y"], a * exp(-k * obs["Time (s)"]), weights = 1 / obs["y"])
            val expected = Nadir.fit("fit y ~ a*exp(-k*\"Time (s)\") with weights = 1/y", file.toPath()).solve()
            r.fit().get().standardError("k") shouldBe expected.fit().get().standardError("k")
        }

        "a start that is left out is absent from the declaration, and is 0" {
            val a by variable(lower = -1)
            val b by vector(2)
            val c by matrix(2, 2)
            val zero by variable(0)
            val total = a + sum(b) + sum(c) + zero
            val statements = Assembly(listOf(total.term)).model { Statement.Solve.minimize(it[0]) }.statements()
            val started = statements.filterIsInstance<Statement.Declaration>().map { it.value().isPresent }
            started shouldBe listOf(false, false, false, true)
            total.at() shouldBe 0.0
        }

        "two unknowns with one name are refused" {
            shouldThrow<NadirException> { minimize(x + variable().named("x")) }.message shouldContain "called 'x'"
        }
    })
