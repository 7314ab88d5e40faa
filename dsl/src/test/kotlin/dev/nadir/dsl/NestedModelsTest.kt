package dev.nadir.dsl

import dev.nadir.Nadir
import dev.nadir.NadirException
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.assertions.withClue
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.math.abs
import kotlin.random.Random

/** One formula in the DSL and as text. */
private data class Both(val expr: Expr, val text: String)

/**
 * Builds loops and arrays inside one another. The text writes each array out, element by element, so it shares
 * neither the DSL's names for indices nor the binding of an array by formula.
 */
private class Nested(private val random: Random) {
    // These take names that the DSL would give to its own indices and arrays.
    private val j by variable(0.3)
    private val v by vector(3) { it / 5.0 }
    private var count = 0
    val everything = 0 * j + 0 * v[1]

    private val loops = mapOf<String, (ExprRange, (Expr) -> Expr) -> Expr>(
        "sum" to ::sum,
        "mean" to ::mean,
        "sumsq" to ::sumsq,
        "logsumexp" to ::logsumexp,
    )

    /** Returns a whole number in 1..3. */
    private fun position(indices: List<Both>): Both {
        val fixed = random.nextInt(1, 4)
        return (indices + indices + Both(constant(fixed), "$fixed")).random(random)
    }

    fun scalar(depth: Int, indices: List<Both> = emptyList()): Both {
        val at = position(indices)
        if (depth == 0) return Both(j * at.expr + v[at.expr], "(j*${at.text} + v[${at.text}])")
        return when (random.nextInt(7)) {
            0 -> vector(depth, indices).let { Both(sum(it.expr), "sum(${it.text})") }
            1 -> vector(depth, indices).let { Both(it.expr[at.expr], "${it.text}[${at.text}]") }
            2 -> vector(depth, indices).let { Both(dot(it.expr, v), "dot(${it.text}, v)") }
            3 -> quadratic(array { i -> vector(depth, indices + i) })
            4 -> shared(scalar(depth - 1, indices), scalar(depth - 1, indices), at)
            else -> loop(depth, indices, at)
        }
    }

    private fun quadratic(a: Both) = Both(sin(v.matmul(a.expr)[2]), "sin((v @ ${a.text})[2])")

    private fun shared(a: Both, b: Both, at: Both): Both {
        val expr = sin(a.expr) * ifElse(at.expr gt 1, b.expr, a.expr)
        return Both(expr, "(sin(${a.text})*if(${at.text} > 1, ${b.text}, ${a.text}))")
    }

    private fun loop(depth: Int, indices: List<Both>, end: Both): Both {
        val (function, over) = loops.entries.random(random)
        val name = "n${count++}"
        lateinit var body: Both
        val expr = over(1..end.expr) { i -> scalar(depth - 1, indices + Both(i, name)).also { body = it }.expr }
        return Both(expr, "$function($name = 1..${end.text}, ${body.text})")
    }

    private fun vector(depth: Int, indices: List<Both>) = array { i -> scalar(depth - 1, indices + i) }

    private fun array(element: (Both) -> Both): Both {
        val mark = "<${count++}>"
        lateinit var body: Both
        val expr = tabulate(3) { i -> element(Both(i, mark)).also { body = it }.expr }
        return Both(expr, (1..3).joinToString(", ", "[", "]") { body.text.replace(mark, "$it") })
    }
}

class NestedModelsTest :
    StringSpec({
        "random nested models have the value and gradient of their text, and print as they are" {
            val declarations = "var j = 0.3, v = [0.2, 0.4, 0.6] "
            val start = emptyMap<String, Any>()
            for (seed in 1..200) {
                val nested = Nested(Random(seed))
                val (expr, text) = nested.scalar(3)
                val built = (expr + nested.everything).toFormula()
                val printed = built.toString().let { if (it.startsWith("let ")) it else "let f = $it" }
                for (source in listOf("let f = $text", printed)) {
                    val parsed = Nadir.parse(declarations + source)
                    val expected = parsed.gradientAt(start) + parsed.evaluate(start)
                    val actual = built.gradientAt(start) + built.evaluate(start)
                    withClue("seed $seed: $source") {
                        built.variables() shouldBe parsed.variables()
                        for ((a, b) in actual.zip(expected)) a shouldBe (b plusOrMinus 1e-11 * (1 + abs(b)))
                    }
                }
            }
        }

        "an array inside a loop sees the loop's index" {
            val total = sum(1..3) { i -> sum(tabulate(2) { j -> i * j }) }
            total.at() shouldBe 18.0
            total.toFormula().variables() shouldBe emptyList()
            val products = tabulate(2) { i -> tabulate(3) { j -> 10 * i + j } }
            products.arrayAt().toList() shouldBe listOf(11.0, 12.0, 13.0, 21.0, 22.0, 23.0)
        }

        "an index is no unknown of a gradient" {
            val x by variable(2)
            sum(1..3) { i -> sum((i * x.pow(2)).gradient()) }.at() shouldBe 24.0
        }

        "== on an index is refused, and points to eq" {
            fun trace(same: (Expr, Expr) -> Boolean) =
                sum(1..3) { i -> sum(1..3) { j -> if (same(i, j)) i else 0 * j } }
            val mistakes = listOf<(Expr, Expr) -> Boolean>(
                { i, j -> i == j },
                { i, j -> i + 1 != j },
                { i, _ -> constant(1) == i },
                { i, j -> i in listOf(j) },
            )
            for (same in mistakes) shouldThrow<NadirException> { trace(same) }.message shouldContain "i eq j"
            trace { i, j -> hashSetOf(i, j).size == 2 }.at() shouldBe 18.0
            sum(1..3) { i -> sum(1..3) { j -> ifElse(i eq j, i, 0) } }.at() shouldBe 6.0
        }

        "an index has no value outside its loop" {
            lateinit var escaped: Expr
            sum(1..3) { i -> i.also { escaped = it } }
            shouldThrow<NadirException> { sum(1..3) { it * escaped }.at() }.message shouldContain "symbolic"
            shouldThrow<NadirException> { sum(1..3) { constant(it.at()) } }.message shouldContain "symbolic"
        }
    })
