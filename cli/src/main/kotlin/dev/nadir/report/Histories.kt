package dev.nadir.report

import dev.nadir.Iterate
import dev.nadir.Result
import org.jetbrains.letsPlot.geom.geomLine
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.letsPlot
import org.jetbrains.letsPlot.scale.scaleYContinuous
import kotlin.math.abs
import kotlin.math.ceil
import kotlin.math.floor
import kotlin.math.log10

/** Plots against the iteration, on a logarithmic axis, with a line for each run. */
internal class Histories(private val runs: Map<String, Result>) {
    private val constrained = runs.values.any { it.constraints().isNotEmpty() }

    /** The logarithm of f shows the rate only where f falls towards 0; else that of its distance from the best does. */
    fun value(): Drawing? {
        val values = runs.values.flatMap { it.path() }.map { it.value() }.filter { it.isFinite() }
        val start = values.firstOrNull() ?: return null
        // A run that ends outside the constraints may have a value that no feasible point has.
        val rivals = runs.values.filter { !constrained || it.converged() }.ifEmpty { runs.values }
        val best = rivals.map { it.value() }.filter { it.isFinite() }.maxByOrNull { abs(it - start) } ?: return null
        if (values.min() >= 0 && best <= 1e-8 * start) return logarithmic("The objective.", "f") { it.value() }
        return logarithmic("The distance of the objective from the best value found, f*.", "|f − f*|") {
            abs(it.value() - best)
        }
    }

    fun gradient(): Drawing? {
        if (!constrained) return logarithmic("The gradient's norm.", "‖∇f‖") { it.gradientNorm() }
        return logarithmic("The norm of the Lagrangian's gradient.", "‖∇L‖") { it.gradientNorm() }
    }

    fun violation(): Drawing? {
        if (!constrained) return null
        return logarithmic("The largest amount by which a constraint fails.", "violation") { it.violation() }
    }

    fun steps(): Drawing? {
        val searches =
            runs.values.any { it.lineSearch() != "none" } || runs.values.first().path().any { it.x().isEmpty() }
        if (searches) return logarithmic("The step α that led to each iterate.", "α") { it.step() }
        val moves = runs.values.flatMap { it.path().zipWithNext() }.filter { (a, b) ->
            b.iteration() ==
                a.iteration() + 1
        }
            .associate { (a, b) -> b to Math.sqrt(a.x().zip(b.x()) { p, q -> (p - q) * (p - q) }.sum()) }
        return logarithmic("The length of each step.", "‖Δx‖") { moves[it] ?: 0.0 }
    }

    private fun logarithmic(caption: String, label: String, quantity: (Iterate) -> Double): Drawing? {
        val rows = runs.flatMap { (name, result) ->
            result.path().thinned(MOST_POINTS / runs.size).map { Triple(name, it.iteration(), log10(quantity(it))) }
        }
        val shown = rows.filter { it.third.isFinite() }.ifEmpty { return null }
        val axis = IterationAxis(rows.groupBy { it.first }.values.map { run -> run.maxOf { it.second } })
        val places = shown.map { axis.place(it.second) }
        val data = mapOf("run" to shown.map { it.first }, "k" to places, "y" to shown.map { it.third })
        val low = floor(shown.minOf { it.third }).toInt()
        val high = maxOf(low + 1, ceil(shown.maxOf { it.third }).toInt())
        val powers = (high downTo low step (high - low) / 7 + 1).toList()
        var plot = letsPlot(data) {
            x = "k"
            y = "y"
            color = "run"
        } + geomLine(size = 0.8) + colours(runs.keys.toList()) +
            scaleYContinuous(
                breaks = powers,
                labels = powers.map {
                    if (it ==
                        0
                    ) {
                        "1"
                    } else {
                        "1e$it"
                    }
                },
                limits = low to high,
            ) +
            axis.scale()
        if (shown.size <= MOST_MARKED) plot += geomPoint(size = 2)
        val zeros = rows.any { it.second > 0 && it.third == Double.NEGATIVE_INFINITY }
        return Drawing(caption + if (zeros) " An exact 0 has no place on this axis." else "", plot, axis.title, label)
    }

    private companion object {
        const val MOST_POINTS = 3000
        const val MOST_MARKED = 400
    }
}
