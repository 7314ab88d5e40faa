package dev.nadir.report

import dev.nadir.Formula
import dev.nadir.Result
import kotlin.system.measureNanoTime

/** Evaluates a result's objective at flat points, and says how many of them a plot can afford. */
internal class Sampler(private val formula: Formula, private val result: Result) {
    fun value(x: DoubleArray): Double = formula.evaluate(named(x))

    fun gradient(x: DoubleArray): DoubleArray = formula.gradientAt(named(x))

    fun affordable(counts: IntRange): Int {
        val nanos = List(3) { measureNanoTime { value(result.x()) } }.min()
        return (BUDGET_NANOS / (nanos + 1)).coerceIn(counts.first.toLong(), counts.last.toLong()).toInt()
    }

    private fun named(x: DoubleArray): Map<String, Any> = result.variables().associate { variable ->
        val from = variable.offset()
        val shape = variable.shape()
        variable.name() to when (shape.size) {
            0 -> x[from]
            1 -> x.copyOfRange(from, from + shape[0])
            else -> List(shape[0]) { x.copyOfRange(from + it * shape[1], from + (it + 1) * shape[1]) }
        }
    }

    companion object {
        private const val BUDGET_NANOS = 4_000_000_000

        fun of(result: Result): Sampler? = result.formula().map { Sampler(it, result) }.orElse(null)
    }
}
