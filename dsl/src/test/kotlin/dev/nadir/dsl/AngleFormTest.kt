package dev.nadir.dsl

import dev.nadir.NadirException
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.concurrent.thread

class AngleFormTest :
    StringSpec({
        val x by variable(3.0)
        val f = cosh(x - 1)

        fun misuse(block: Scope.() -> Unit) = shouldThrow<NadirException> { optimize(block) }.message

        "it solves with the method and the search that it names" {
            val r = optimize {
                minimize < f; bfgs; wolfe > solve
                result
            }
            r[x] shouldBe (1.0 plusOrMinus 1e-10)
            listOf(r.method(), r.lineSearch()) shouldBe listOf("bfgs", "wolfe")
        }

        "it takes parameters, options, maximize, and no search" {
            optimize {
                maximize < 2 - f; cg(daniel); armijo(c1 = 0.1) > solve { gtol = 1e-9 }
                listOf(result.method(), result.lineSearch(), result.test(), result.value()) shouldBe listOf("cg(daniel)", "armijo(c1 = 0.1)", "gtol", 1.0)
                minimize < f; trustRegion > solve
                result.method() shouldBe "trustRegion"
            }
        }

        "it keeps settings that follow a name" {
            optimize {
                minimize < f; lbfgs.memory(3); wolfe > solve
                result.method() shouldBe "lbfgs(memory = 3)"
                minimize < f; lbfgs.memory(3).scaled(false); wolfe.c2(0.5) > solve { maxIter = 1 }() { threads = 1 }
                result.method() shouldBe "lbfgs(memory = 3, scaled = false)"
                listOf(result.lineSearch(), result.iterations()) shouldBe listOf("wolfe(c2 = 0.5)", 1)
                minimize < f; lbfgs.memory(4) > solve
                result.method() shouldBe "lbfgs(memory = 4)"
                minimize < f; lbfgs(memory = 4, adaptive = true) > solve
                result.method() shouldBe "lbfgs(memory = 4, adaptive = true)"
            }
        }

        "each thread has its own statement and result" {
            optimize {
                val answers = onEightThreads { k, barrier ->
                    minimize < (x - k).pow(2); barrier.await(); bfgs; wolfe > solve
                    barrier.await()
                    Math.round(result[x]).toInt()
                }
                answers shouldBe (1..8).toList()
                shouldThrow<NadirException> { result }.message shouldContain "this thread has no result"
            }
            optimize {
                thread { minimize < f; bfgs; wolfe > solve }.join()
                result.method() shouldBe "bfgs"
            }
            misuse { thread { minimize < f; bfgs }.join() } shouldContain "never solved"
        }

        "a solve that fails does not leave the result before it" {
            misuse {
                minimize < f; bfgs; wolfe > solve
                runCatching { minimize < x[2]; bfgs; wolfe > solve }
                result
            } shouldContain "no result yet"
        }

        "a method in a variable is refused" {
            misuse {
                val held = newton
                minimize < f; held; wolfe > solve
            } shouldContain "held in a variable"
        }

        "an if without braces is refused" {
            misuse { if (x.at() < 0) minimize < f; bfgs; wolfe > solve } shouldContain "braces"
        }

        "a missing solve is refused at the end, at the result, and at the next form" {
            misuse { minimize < f; bfgs; wolfe } shouldContain "> solve"
            misuse { minimize < f; bfgs; wolfe; result } shouldContain "never solved"
            misuse { minimize < f; bfgs; wolfe; minimize < f; dfp; exact > solve } shouldContain "never solved"
        }

        "choices out of order are refused" {
            misuse { minimize < f; wolfe; bfgs > solve } shouldContain "one method and then one line search"
            misuse { minimize < f; bfgs; dfp; wolfe > solve } shouldContain "one method and then one line search"
        }

        "scopes share nothing" {
            optimize {
                minimize < f; bfgs
                misuse { wolfe > solve } shouldContain "no 'minimize < f'"
                exact > solve
                result.method() shouldBe "bfgs"
            }
        }
    })
