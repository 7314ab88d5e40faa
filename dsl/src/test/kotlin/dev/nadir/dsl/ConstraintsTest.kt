package dev.nadir.dsl

import dev.nadir.Nadir
import dev.nadir.NadirException
import dev.nadir.Result
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.string.shouldStartWith
import kotlin.random.Random

private fun Result.figures() = x.toList() + constraints.flatMap { it.values.toList() + it.multipliers.toList() }

private infix fun Result.agreesWith(text: String) {
    val expected = Nadir.model(text).solver().solve()
    converged shouldBe true
    constraints.map { it.name } shouldBe expected.constraints.map { it.name }
    figures().size shouldBe expected.figures().size
    figures().zip(expected.figures()) { actual, wanted -> actual shouldBe (wanted plusOrMinus 1e-7) }
}

/** Constraints in Kotlin, against the same in the language. */
class ConstraintsTest :
    StringSpec({
        val w by vector(3)
        val aim by param(listOf(0.9, 0.5, -0.4))
        val distance = sumsq(w - aim)
        val declared = "param aim = [0.9, 0.5, -0.4] var w[3]"

        "the nearest point of a simplex" {
            val nearest = minimize(distance) { subjectTo(sum(w) eq 1, w ge 0) }
            nearest[w].zip(listOf(0.7, 0.3, 0.0)) { found, right -> found shouldBe (right plusOrMinus 1e-9) }
            nearest agreesWith "$declared minimize sumsq(w - aim) subject to sum(w) == 1, w >= 0"
        }

        "names, three sides, and a number on the left" {
            val best = maximize(-distance) { subjectTo(0 le w le 0.6 named "box", 0.5 ge w[1] - w[2] ge 0.2) }
            best agreesWith
                "$declared maximize -sumsq(w - aim) subject to box: 0 <= w <= 0.6, 0.5 >= w[1] - w[2] >= 0.2"
            ifElse(0 le w[1] + 2 le 1, 5, 7).at() shouldBe 7.0
        }

        "ranges nest, and their blocks run once" {
            var runs = 0
            val near =
                forAll(2..3) { i -> forAll(1..i - 1) { j -> (w[j] - w[i] le sum(j..i) { it / 20 }).also { runs++ } } }
            val text = "near[i = 2..3, j = 1..i - 1]: w[j] - w[i] <= sum(k = j..i, k/20)"
            minimize(distance) { subjectTo(near named "near") } agreesWith
                "$declared minimize sumsq(w - aim) subject to $text"
            runs shouldBe 1
        }

        "a range may have a step, and needs no name" {
            val odd = minimize(distance) { subjectTo(forAll(1..3 step 2) { w[it] eq 0 }) }
            odd.value shouldBe (0.97 plusOrMinus 1e-9)
            odd.constraints.single().size shouldBe 2
        }

        "the angle form takes the same block" {
            val found = optimize {
                minimize < distance
                bfgs
                wolfe > solve { subjectTo(sum(w) eq 0 named "zero") }
                result
            }
            found.method shouldContain "bfgs"
            found.constraint("zero").multiplier shouldBe (-2.0 / 3 plusOrMinus 1e-6)
        }

        "an unknown, a param or an array may be used by a constraint alone" {
            val top by variable()
            val offset by param(2)
            val lowest = minimize(top) { subjectTo(top ge w + offset, w ge constant(listOf(1, 5, 3))) }
            lowest[top] shouldBe (7.0 plusOrMinus 1e-8)
        }

        "a fit is constrained, and so are its errors" {
            val t by param(listOf(1, 2, 3, 4))
            val a by variable()
            val b by variable()
            val seen = listOf(2.9, 5.2, 6.8, 9.1)
            val line = fit(seen, a + b * t) { subjectTo(a + b eq 3) }.fit!!
            line.standardError(b) shouldBe (fit(seen, 3 - b + b * t).fit!!.standardError(b) plusOrMinus 1e-9)
        }

        "text and collections are constraints too" {
            val text = "budget: sum(w) == 1, rising[i = 1..2]: w[i] <= w[i + 1] + 0.1"
            minimize(distance) { subjectTo(text) } agreesWith "$declared minimize sumsq(w - aim) subject to $text"
            minimize(distance) { subjectTo((1..3).map { w[it] le 0 }) }.value shouldBe (1.06 plusOrMinus 1e-9)
        }

        "random problems have the answer and the prices of their text" {
            for (seed in 1..20) {
                val random = Random(seed)
                fun numbers() = List(3) { random.nextInt(-8, 9) / 4.0 }
                val centre = numbers()
                val normal = numbers()
                val weight = random.nextInt(1, 9) / 4.0
                val radius = random.nextInt(1, 9) / 4.0
                val best = minimize(sumsq(w - centre) + weight * norm(w)) {
                    subjectTo(sum(w * normal) le radius / 8 named "cut", sumsq(w) le radius named "ball")
                }
                best agreesWith "var w[3] minimize sumsq(w - $centre) + $weight*norm(w) " +
                    "subject to cut: sum(w*$normal) <= ${radius / 8}, ball: sumsq(w) <= $radius"
            }
        }

        "prices that are not unique, and reduced costs" {
            val t by variable(lower = 0, upper = 1)
            val c by variable(lower = 0, upper = 1)
            val best = maximize(70 * t + 50 * c) { subjectTo(4 * t + 3 * c le 0) }
            best.pricesAreUnique shouldBe false
            best.reducedCost(c) shouldBe (-2.5 plusOrMinus 1e-12)
            best.reducedCosts.sum() shouldBe (-2.5 plusOrMinus 1e-12)
        }

        "a constraint that nothing takes is refused" {
            val w by vector(2)
            shouldThrow<NadirException> { minimize(sumsq(w)) { sum(w) ge 1 } }.message shouldContain "subjectTo"
            shouldThrow<NadirException> {
                forAll(1..2) { i ->
                    w[i] ge 1
                    w[i] le 2
                }
            }.message shouldContain "one for each"
            val best = minimize(sumsq(w)) {
                subjectTo(forAll(1..2) { i -> ifElse((i gt 1) and (i lt 3), 2, 1) le w[i] le 5 } named "box")
            }
            best.value shouldBe (5.0 plusOrMinus 1e-12)
        }

        "a param that only a constraint's text names is not passed over in silence" {
            val x by variable()
            val limit by param(1.0)
            val best = minimize((x - 3) * (x - 3)) { subjectTo("x <= limit") }
            best.warnings.single() shouldContain "'$limit' is not in the objective"
        }

        "what is no constraint is refused" {
            fun refusal(constraint: Constraint) =
                shouldThrow<NadirException> { minimize(distance) { subjectTo(constraint) } }.message
            refusal(w gt 0) shouldStartWith "a constraint cannot be strict"
            refusal(0 lt w le 1) shouldContain "le for lt"
            refusal(w ne 0) shouldContain "le, ge or eq"
            refusal((w ge 0) or (w le -1)) shouldContain "le, ge or eq"
            refusal(0 le w ge 1) shouldContain "both be le or both be ge"
            refusal(0 le w le 1 le 2) shouldContain "three sides"
        }
    })
