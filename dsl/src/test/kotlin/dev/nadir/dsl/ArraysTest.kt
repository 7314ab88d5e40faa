package dev.nadir.dsl

import dev.nadir.Nadir
import dev.nadir.NadirException
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain

private fun assertElements(actual: Expr, vararg expected: Number) = assertElements(actual.arrayAt(), *expected)

private fun assertElements(actual: DoubleArray, vararg expected: Number) {
    actual.size shouldBe expected.size
    for (k in actual.indices) actual[k] shouldBe (expected[k].toDouble() plusOrMinus 1e-12)
}

/** Slices, matrix functions and recurrences, against plain arithmetic. */
class ArraysTest :
    StringSpec({
        val x by variable(0.5)
        val v by vector(listOf(1, 4, 9, 16))
        val a by matrix(listOf(listOf(2, 1), listOf(4, 3)))

        "slices and array functions" {
            assertElements(v[2..3], 4, 9)
            assertElements(a[All, 2], 1, 3)
            assertElements(sum(1..3) { i -> v[i..i + 1] }, 14, 29)
            assertElements(diff(v), 3, 5, 7)
            assertElements(cumsum(v), 1, 5, 14, 30)
            assertElements(diag(diag(a)) + trace(a) * eye(2), 7, 0, 0, 8)
            assertElements(solve(a, v[1..2]), -0.5, 2)
            assertElements(inv(a) * det(a), 3, -1, -4, 2)
            assertElements(exp(logdet(a)), 2)
            shouldThrow<NadirException> { v[1..4 step 2] }.message shouldContain "no step"
        }

        "an unknown with three axes is solved for" {
            val u by array(listOf(2, 1, 3))
            val target = constant(listOf(listOf(listOf(1, 2, 3)), listOf(listOf(4, 5, 6))))
            val result = optimize { minimize(sumsq(u - target) + (u[2, 1, 3] - 8).pow(2)) }
            assertElements(result[u], 1, 2, 3, 4, 5, 7)
        }

        "recurrences read their own elements" {
            val powers = recurrence(4) { h, t -> ifElse(t eq 1, 1, x * h[t - 1]) }
            assertElements(powers, 1, 0.5, 0.25, 0.125)
            assertElements(powers.derivative(x), 0, 1, 1, 0.75)
            val pascal = recurrence(3, 3) { p, i, j -> ifElse((i eq 1) or (j eq 1), 1, p[i - 1, j] + p[i, j - 1]) }
            assertElements(pascal[3, All], 1, 3, 6)
            val (odd, even) = recurrences(2, 3) { (p, q), t ->
                val previous = sum(1..t - 1) { k -> ifElse(k eq t - 1, q[k], 0) }
                listOf(ifElse(t eq 1, 1, p[t - 1] + q[t - 1]), p[t] + previous)
            }
            assertElements(10 * odd + even, 11, 23, 58)
            assertElements(Nadir.parse(odd.toString()).evaluateArray(emptyMap<String, Any>()), 1, 2, 5)
        }

        "a param may be a recurrence" {
            val doubling by param(recurrence(4) { h, t -> ifElse(t eq 1, 1, 2 * h[t - 1]) })
            assertElements(doubling * x, 0.5, 1, 2, 4)
        }

        "a recurrence inside a loop is refused" {
            val fault = shouldThrow<NadirException> { sum(1..2) { i -> recurrence(3) { _, t -> i * t }[3] } }
            fault.message shouldContain "one more axis"
        }
    })
