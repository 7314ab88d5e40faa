package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.Status
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.time.Duration

private infix fun Expr.holds(expected: List<Number>) = arrayAt().toList() shouldBe expected.map(Number::toDouble)

/** What a Kotlin programmer would write first. */
class NativeKotlinTest :
    StringSpec({
        val x by variable(3)
        val v by vector(doubleArrayOf(1.0, 2.0, 4.0))

        "any array or list of numbers goes where a DoubleArray does" {
            val primitive = listOf(floatArrayOf(1f, 2f), longArrayOf(1, 2), shortArrayOf(1, 2), byteArrayOf(1, 2))
            for (values in primitive + listOf(intArrayOf(1, 2), listOf(1.0, 2.0), arrayOf(1, 2), 1..2)) {
                val p by param(values)
                val started by vector(values)
                val bounded by vector(2, lower = values)
                (p + started + constant(values)) holds listOf(3, 6)
                sumsq(bounded).at(bounded to values) shouldBe 5.0
                minimize(sumsq(bounded))[bounded].toList() shouldBe listOf(1.0, 2.0)
                iterates(sumsq(bounded)) { from(bounded to values) }.first()[bounded].toList() shouldBe listOf(1.0, 2.0)
            }
            val m by matrix(listOf(intArrayOf(1, 2, 3), intArrayOf(4, 5, 6)), lower = 0)
            val squares by vector(3) { it * it }
            m.matmul(squares) holds listOf(36, 78)
        }

        "what is no array of numbers is refused by name" {
            shouldThrow<NadirException> { param(listOf("a")) }.message shouldContain "found String"
            shouldThrow<NadirException> { vector(intArrayOf()) }.message shouldContain "empty"
            shouldThrow<NadirException> { vector(2.5) }.message shouldContain "size as an Int"
            shouldThrow<NadirException> { matrix(1..2) }.message shouldContain "rows"
            shouldThrow<NadirException> { param(java.nio.file.Path.of("a.csv")) }.message shouldContain "found"
        }

        "arrays stand on either side of an operator, and are copied" {
            val weights = doubleArrayOf(2.0, 2.0, 1.0)
            val product = weights * v
            weights[0] = 9.0
            product holds listOf(2, 4, 4)
            (intArrayOf(8, 8, 8) / v - listOf(1, 2, 3)) holds listOf(7, 2, -1)
            (listOf(1.0, 1.0, 1.0) - v / floatArrayOf(1f, 4f, 2f) + longArrayOf(1, 1, 1)) holds listOf(1, 1.5, 0)
            arrayOf(doubleArrayOf(1.0, 1.0, 1.0)).matmul(v) holds listOf(7)
            sum(product).gradient() holds listOf(2, 2, 1)
            fit(listOf(2, 4), x * intArrayOf(1, 2))[x] shouldBe (2.0 plusOrMinus 1e-12)
        }

        "% is Kotlin's remainder" {
            for (a in listOf(-5.5, -4.0, 0.0, 1.0, 5.5)) {
                for (b in listOf(-2, 2)) {
                    (x % b).at(x to a) shouldBe (a % b plusOrMinus 1e-15)
                    (x % b).derivative(x).at(x to a) shouldBe 1.0
                }
            }
            (7 % +x).at() shouldBe 1.0
            sum(1..4) { i -> v[i % 3 + 1] }.at() shouldBe 9.0
        }

        "ranges step, count down and stop short as Kotlin's do" {
            for (range in listOf(1..10 step 4, 9 downTo 2 step 3, 5..4 step 2, 1 until 4)) {
                sum(range) { it * it }.at() shouldBe range.sumOf { it * it }.toDouble()
            }
            prod(1..3 step 2) { v[it] }.at() shouldBe 4.0

            fun nested(symbolic: (Expr) -> ExprRange, plain: (Int) -> IntProgression) {
                val expected = (1..7).sumOf { i -> plain(i).sumOf { j -> i * j * j } }
                sum(1..7) { i -> sum(symbolic(i)) { j -> i * j * j } }.at() shouldBe expected.toDouble()
            }
            nested({ 2..it step 3 }, { 2..it step 3 })
            nested({ it downTo 3 step 2 }, { it downTo 3 step 2 })
            nested({ 1 until it }, { 1 until it })
            nested({ it..<5 }, { it..<5 })
            shouldThrow<NadirException> { 1..x step 0 }.message shouldContain "positive"
        }

        "collections of terms add up, and arrays know their size" {
            listOf(1, 2).sumOf { (x - it).pow(2) }.at() shouldBe 5.0
            listOf(x, x).sumOf { it }.at() shouldBe 6.0
            vectorOf(listOf(x, 2 * x).sum(), arrayOf(x).sum(), sequenceOf(x).sum()) holds listOf(9, 3, 3)
            emptyList<Expr>().sum().at() shouldBe 0.0
            vectorOf(v.sum(), v.prod(), v.min(), v.max(), (3 * v).mean()) holds listOf(7, 8, 1, 4, 7)
            val m by matrix(2, 3)
            listOf(v.size, m.size, m.rows, m.columns, m.matmul(v).size) shouldBe listOf(3, 6, 2, 3, 2)
            sum(2..v.size) { v[it] }.at() shouldBe 6.0
        }

        "sumOf still adds numbers" {
            val items = listOf(1, 2)
            items.sumOf { 1 } shouldBe 2
            items.sumOf { if (it > 1) 5 else 0 } shouldBe 5
            items.sumOf { it / 2.0 } shouldBe 1.5
            items.sumOf(Int::toLong) shouldBe 3L
            items.sumOf { it.toUInt() } shouldBe 3u
            items.sumOf { it.toBigDecimal() } shouldBe 3.toBigDecimal()
            items.sum() shouldBe 3
        }

        "results, iterates and fits have properties" {
            val r = minimize((x - 1).pow(2) + 2, newton)
            listOf(r.value, r.status, r.converged, r.fit) shouldBe listOf(2.0, Status.CONVERGED, true, null)
            listOf(r.path[0].value, r.path[0].iteration) shouldBe listOf(6.0, 0)
            fit(listOf(1, 3), x * intArrayOf(1, 1)).fit!!.standardError(x) shouldBe (1.0 plusOrMinus 1e-12)
            solver(cosh(x)).timeLimit(Duration.ZERO).solve().status shouldBe Status.TIME_LIMIT
        }

        "Kotlin 2.2 can read the DSL's classes and its standard library" {
            Expr::class.java.getAnnotation(Metadata::class.java).metadataVersion.take(2) shouldBe listOf(2, 2)
            KotlinVersion.CURRENT.run { listOf(major, minor) } shouldBe listOf(2, 2)
        }

        "a gradient sees past params" {
            val c by param(listOf(1, 2, 3))
            dot(c, v).gradient() holds listOf(1, 2, 3)
        }
    })
