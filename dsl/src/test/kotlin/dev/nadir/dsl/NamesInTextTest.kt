package dev.nadir.dsl

import dev.nadir.NadirException
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import java.util.concurrent.Callable
import java.util.concurrent.CyclicBarrier
import java.util.concurrent.Executors

/** Runs a job on eight threads at once, and returns what each gave. The barrier holds all eight. */
internal fun <T> onEightThreads(job: (Int, CyclicBarrier) -> T): List<T> {
    val barrier = CyclicBarrier(8)
    val pool = Executors.newFixedThreadPool(8)
    try {
        return (1..8).map { pool.submit(Callable { job(it, barrier) }) }.map { it.get() }
    } finally {
        pool.shutdownNow()
    }
}

class NamesInTextTest :
    StringSpec({
        "text finds the unknowns, params and tables of its block" {
            val file = tempdir().resolve("d.csv").apply { writeText("t\n1\n2\n") }
            optimize {
                val x by variable(3.0, lower = 2)
                val c by param(5)
                val obs by table(file.path)
                variable(7).named("z1")
                minimize(formula("x^2"))[x] shouldBe 2.0
                formula("c*x + sum(obs.t) + z1").at() shouldBe 25.0
                formula("c*x", x).at() shouldBe 15.0
                optimize { formula("c*x").at() } shouldBe 15.0
            }
        }

        "an inner block hides an outer one, and leaves nothing behind" {
            optimize {
                val c by param(1)
                optimize {
                    val c by param(2)
                    formula("c").at() shouldBe 2.0
                }
                formula("c").at() shouldBe 1.0
            }
            formula("c").at() shouldBe 0.0
        }

        "text's own index is not the unknown of that name" {
            optimize {
                val i by variable(10)
                formula("sum(i = 1..3, i)").toFormula().variables() shouldBe emptyList()
            }
        }

        "a declaration that runs again is found anew, on each thread" {
            optimize {
                val x by variable(10)

                fun value(k: Int, meanwhile: () -> Unit): Double {
                    val c by param(k)
                    meanwhile()
                    return formula("x + c").at()
                }
                val expected = (11..18).map(Int::toDouble)
                (1..8).map { value(it) {} } shouldBe expected
                onEightThreads { k, barrier -> value(k) { barrier.await() } } shouldBe expected
            }
        }

        "a name with two declarations is refused, unless the problem says which" {
            optimize {
                val x by variable(1)
                run { val x by variable(2) }
                shouldThrow<NadirException> { formula("x").at() }.message shouldContain "more than one place"
                (formula("x") + x).at() shouldBe 2.0
            }
        }

        "outside a block, a namesake in text does not pass for a bounded unknown" {
            val x by variable(3.0, lower = 2)
            shouldThrow<NadirException> { minimize(formula("x^2"))[x] }.message shouldContain "formula(\"...\", x)"
            minimize(formula("x^2", x))[x] shouldBe 2.0
            solver(x.pow(2)).bounds("x", 1, 5).solve()[x] shouldBe 1.0
        }

        "an expression cannot be passed as a name" {
            val x by variable(1)
            val r = x + 1
            shouldThrow<NadirException> { formula("r^2", r) }.message shouldContain "'r' in a formula"
        }
    })
