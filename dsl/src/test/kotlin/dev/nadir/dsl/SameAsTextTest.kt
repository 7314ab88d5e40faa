package dev.nadir.dsl

import dev.nadir.Nadir
import io.kotest.common.ExperimentalKotest
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.shouldBe
import io.kotest.property.Arb
import io.kotest.property.PropTestConfig
import io.kotest.property.arbitrary.long
import io.kotest.property.checkAll
import kotlin.random.Random

/** Builds a random expression twice over: with the DSL, and as text by string templates. */
private class Twin(private val random: Random) {
    private val x by variable(0.3)
    private val v by vector(4) { it / 5.0 }
    val everything = 0 * x + 0 * v[1]

    private val unary = mapOf<String, (Expr) -> Expr>(
        "sin" to ::sin, "cos" to ::cos, "tan" to ::tan, "asin" to ::asin, "acos" to ::acos, "atan" to ::atan,
        "sinh" to ::sinh, "cosh" to ::cosh, "tanh" to ::tanh, "sech" to ::sech, "asinh" to ::asinh,
        "acosh" to ::acosh, "atanh" to ::atanh, "exp" to ::exp, "expm1" to ::expm1, "log" to ::log, "ln" to ::ln,
        "log1p" to ::log1p, "log2" to ::log2, "log10" to ::log10, "sqrt" to ::sqrt, "cbrt" to ::cbrt,
        "erf" to ::erf, "lgamma" to ::lgamma, "digamma" to ::digamma, "sigmoid" to ::sigmoid,
        "gamma" to ::gamma, "factorial" to ::factorial, "normpdf" to ::normpdf, "normcdf" to ::normcdf,
        "softplus" to ::softplus, "abs" to ::abs, "sign" to ::sign, "floor" to ::floor, "ceil" to ::ceil,
    )
    private val binary = mapOf<String, (Expr, Expr) -> Expr>(
        "(#1 + #2)" to Expr::plus, "(#1 - #2)" to Expr::minus, "(#1*#2)" to Expr::times, "(#1/#2)" to Expr::div,
        "(#1^#2)" to Expr::pow,
        "(2 - #1*0.5 + 3/#2)" to { a, b -> 2 - a * 0.5 + 3 / b },
        "(-#1^2 + 2^#2)" to { a, b -> -a.pow(2) + 2.pow(b) },
        "if(#1 > 0.5 and not #2 <= x, #1, 1)" to { a, b -> ifElse((a gt 0.5) and !(b le x), a, 1) },
        "atan2(#1, #2)" to ::atan2, "hypot(#1, #2)" to ::hypot, "mod(#1, #2)" to ::mod, "huber(#1, #2)" to ::huber,
        "max(#1, min(#2, 1))" to { a, b -> max(a, min(b, 1)) },
        "(norm(v*#1) + dot(v, smoothabs(v - #2, 0.1)))" to { a, b -> norm(v * a) + dot(v, smoothabs(v - b, 0.1)) },
    )
    private val loops = mapOf<String, (IntRange, (Expr) -> Expr) -> Expr>(
        "sum" to ::sum, "prod" to ::prod, "mean" to ::mean, "min" to ::min, "max" to ::max, "logsumexp" to ::logsumexp,
        "sumsq" to ::sumsq, "norm" to ::norm, "norm1" to ::norm1, "norminf" to ::norminf,
    )

    fun next(depth: Int, leaves: List<Pair<Expr, String>> = listOf(x to "x", v[2] to "v[2]")): Pair<Expr, String> {
        if (depth == 0) return leaves.random(random)
        val (a, first) = next(depth - 1, leaves)
        return when (random.nextInt(5)) {
            0 -> unary.entries.random(random).let { (name, function) -> function(a) to "$name($first)" }

            1 -> {
                val (name, loop) = loops.entries.random(random)
                var text = ""
                loop(1..4) { i -> next(depth - 1, leaves + (v[i] to "v[n$depth]")).also { text = it.second }.first } to
                    "$name(n$depth = 1..4, $text)"
            }

            else -> {
                val (b, second) = next(depth - 1, leaves)
                binary.entries.random(random).let { (text, function) ->
                    function(a, b) to
                        text.replace("#1", first).replace("#2", second)
                }
            }
        }
    }
}

private fun bits(numbers: DoubleArray) = numbers.map(Double::toBits)

@OptIn(ExperimentalKotest::class)
class SameAsTextTest :
    StringSpec({
        "an expression and its text give the same values and derivatives, to the bit" {
            checkAll(PropTestConfig(seed = 1, iterations = 300), Arb.long()) { seed ->
                val twin = Twin(Random(seed))
                val (expr, text) = twin.next(3)
                val built = (expr + twin.everything).toFormula()
                val parsed = Nadir.parse("var x = 0.3, v = [0.2, 0.4, 0.6, 0.8] minimize $text")
                val start = emptyMap<String, Any>()
                built.evaluate(start).toBits() shouldBe parsed.evaluate(start).toBits()
                bits(built.gradientAt(start)) shouldBe bits(parsed.gradientAt(start))
                bits(built.hessianAt(start).data) shouldBe bits(parsed.hessianAt(start).data)
            }
        }
    })
