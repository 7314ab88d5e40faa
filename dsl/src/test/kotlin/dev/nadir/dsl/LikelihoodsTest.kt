package dev.nadir.dsl

import dev.nadir.NadirException
import org.junit.jupiter.api.Assertions.assertArrayEquals
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path
import kotlin.io.path.writeText

class LikelihoodsTest {
    @TempDir
    lateinit var folder: Path

    private fun counts() = table(folder.resolve("d.csv").apply { writeText("site,n\nb,1\na,8\nb,3\n") }.toString())

    @Test
    fun `each label gets its own mean`() {
        val d by counts()
        val m by vector(d.levels("site"))
        val result = fit(d["n"], poisson(m[d["site"]]))
        assertEquals(listOf("b", "a"), result.byLabel(m).keys.toList())
        assertArrayEquals(doubleArrayOf(2.0, 8.0), result[m], 1e-10)
        assertEquals(1.0, result.estimates!!.standardError("m[b]"), 1e-10)
        assertEquals(8.0, result.fit!!.predict("site" to "a").values()[0], 1e-10)
    }

    @Test
    fun `labels are subscripts and sides of comparisons`() {
        val d by counts()
        val m by vector(d.levels("site"), listOf(5, 7))
        val w by matrix(2, d.levels("site"), listOf(listOf(1, 2), listOf(3, 4)))
        assertEquals(11.0, (m["a"] + w[2, label("a")]).at())
        assertEquals(4.0, sum(ifElse(d["site"] eq "b", d["n"], 0)).at())
        assertEquals(8.0, sum(ifElse(d["site"] ne "b", d["n"], 0)).at())
    }

    @Test
    fun `each distribution is the one of its name`() {
        val p by variable(0.4)
        val distributions = mapOf(
            "normal(p, 2)" to normal(
                p,
                2,
            ),
            "lognormal(p, 2)" to lognormal(p, 2), "student(3, p, 2)" to student(3, p, 2),
            "exponential(p)" to exponential(p), "gamma(p, 2)" to gamma(p, 2), "weibull(p, 2)" to weibull(p, 2),
            "bernoulli(p)" to bernoulli(p), "binomial(3, p)" to binomial(3, p), "poisson(p)" to poisson(p),
            "negbinomial(p, 2)" to negbinomial(p, 2),
        )
        for ((text, distribution) in distributions) {
            assertEquals(formula("logpdf(1, $text)", p).at(), logpdf(1, distribution).at(), text)
        }
    }

    @Test
    fun `sigma and likelihood are options`() {
        val m by variable()
        val y = listOf(1, 2, 3, 6)
        assertEquals(1.0, fit(y, m) { sigma = 2 }.estimates!!.standardError(m), 1e-12)
        val own = maximize(sum(logpdf(y, normal(m, 2)))) { likelihood = true }
        assertEquals(1.0, own.estimates!!.covariance!![0][0], 1e-12)
        assertEquals(own.value, own.estimates!!.logLikelihood)
        assertThrows<NadirException> { minimize(m * m) { sigma = 2 } }
    }
}
