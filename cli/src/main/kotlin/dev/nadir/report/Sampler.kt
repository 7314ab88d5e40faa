package dev.nadir.report

import dev.nadir.Formula
import dev.nadir.Result
import kotlin.system.measureNanoTime

/** Evaluates a result's objective at flat points, and says how many of them a plot can afford. */
internal class Sampler(private val formula: Formula, private val result: Result) {
    fun value(x: DoubleArray): Double = formula.evaluate(named(x))

    fun gradient(x: DoubleArray): DoubleArray = formula.gradientAt(named(x))

    fun affordable(counts: IntRange): Int = affordable(counts) { value(result.x()) }

    private fun named(x: DoubleArray): Map<String, Any> = result.variables().associate {
        it.name() to shaped(x, it.offset(), it.shape())
    }

    private fun shaped(x: DoubleArray, from: Int, shape: List<Int>): Any {
        if (shape.isEmpty()) return x[from]
        if (shape.size == 1) return x.copyOfRange(from, from + shape[0])
        val inner = shape.drop(1)
        return List(shape[0]) { shaped(x, from + it * inner.reduce(Int::times), inner) }
    }

    companion object {
        /** A picture takes thousands of values, and on a cluster each would be a pass over all rows. */
        fun of(result: Result): Sampler? =
            result.formula().filter { !it.readsCluster() }.map { Sampler(it, result) }.orElse(null)
    }
}

private const val BUDGET_NANOS = 4_000_000_000

/** Returns how many times a plot can afford some work, which is tried for a few different numbers. */
internal fun affordable(counts: IntRange, work: (Int) -> Unit): Int {
    val nanos = List(3) { measureNanoTime { work(it) } }.min()
    return (BUDGET_NANOS / (nanos + 1)).coerceIn(counts.first.toLong(), counts.last.toLong()).toInt()
}
