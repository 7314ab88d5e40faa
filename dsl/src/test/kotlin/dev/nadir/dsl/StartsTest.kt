package dev.nadir.dsl

import dev.nadir.Nadir
import dev.nadir.NadirException
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe
import io.kotest.matchers.string.shouldContain

/** Starts that are drawn or searched for. */
class StartsTest :
    StringSpec({
        "each element is drawn anew, as the language draws it from the same seed" {
            val width by param(3)
            val v by vector(5, width * randn())
            val text = "param width = 3 var v[5] = width*randn() minimize sumsq(v)"
            val starts = listOf(null, 0L, 7L).map { chosen ->
                val start = iterates(sumsq(v)) { seed = chosen }.first()[v].toList()
                val model = Nadir.reader().seed(chosen ?: 1).model(text)
                start shouldBe model.solver().iterates().first().x().toList()
                start
            }
            starts.flatten().distinct().size shouldBe 15
        }

        "one expression draws anew for each declaration" {
            val draw = 2 + rand()
            val x by variable(draw)
            val m by matrix(2, 2, draw)
            val one by param(draw)
            val row by param(3, draw)
            val block by param(2, 3, draw)
            val listed by param(tabulate(2) { draw } + constant(listOf(0, 0)))
            val start = iterates(x + sum(m) + one + sum(row) + sum(block) + sum(listed)).first()
            val all = start.x.toList() + listOf(one, row, block, listed).flatMap { it.arrayAt().toList() }
            all.filter { it > 2 && it < 3 }.distinct().size shouldBe 17
            start.value shouldBe (all.sum() plusOrMinus 1e-12)
        }

        "a param's draws follow the seed in a maximum and in a fit" {
            val noise by param(400, randn())
            val c by variable()
            val mean = maximize(-sumsq(noise - c)) { seed = 5 }[c]
            fit(noise, c) { seed = 5 }[c] shouldBe (mean plusOrMinus 1e-9)
            minimize(sumsq(noise - c))[c] shouldNotBe (mean plusOrMinus 1e-6)
            minimize(sumsq(noise - c)).value / 400 shouldBe (1.0 plusOrMinus 0.25)
        }

        "text finds an unknown together with the params of its start" {
            optimize {
                val centre by param(10)
                val x by variable(centre + rand())
                formula("x").at() shouldBe x.at()
                x.at() shouldBe (10.5 plusOrMinus 0.5)
            }
        }

        "a draw in the objective and an unknown in a start are refused" {
            val x by variable()
            val y by variable(x + rand())
            shouldThrow<NadirException> { minimize(x * rand()) }.message shouldContain "only in a start or a param"
            shouldThrow<NadirException> { y.at() }.message shouldContain "a start"
        }

        "erfc keeps its digits in the tail" {
            val z by variable(9)
            erfc(z).at() shouldBe (4.13703174651381e-37 plusOrMinus 1e-49)
        }

        "global lists the minima, in the angle form too" {
            val x by variable(3)
            val m by matrix(1, 2)
            // The slope is 12(x + 2)x(x - 1).
            val f = 3 * x.pow(4) + 4 * x.pow(3) - 12 * x.pow(2) + sumsq(m - 1)
            val r = optimize {
                minimize < f
                global(starts = 40) > solve
                result
            }
            r.minima.map { Math.round(1e6 * it[x]) / 1e6 } shouldBe listOf(-2.0, 1.0)
            r.minima[1].value shouldBe (-5.0 plusOrMinus 1e-9)
            r.minima[1][m][0][1] shouldBe (1.0 plusOrMinus 1e-6)
            (r.minima.sumOf { it.count } in 2..40) shouldBe true
            minimize(f).minima shouldBe emptyList()
            minimize(f).startSearched shouldBe false
        }

        "a fit needs no start" {
            val times = List(60) { 400.0 + 5 * it }
            val t by param(times)
            val a by variable()
            val m by variable()
            val s by variable()
            val r = fit(times.map { 7 * Math.exp(-Math.pow((it - 610) / 20, 2.0)) }, a * exp(-((t - m) / s).pow(2)))
            r.startSearched shouldBe true
            r[m] shouldBe (610.0 plusOrMinus 1e-6)
            r[s] shouldBe (20.0 plusOrMinus 1e-6)
        }
    })
