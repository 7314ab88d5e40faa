package dev.nadir.report

import dev.nadir.Fit
import org.jetbrains.letsPlot.geom.geomHLine
import org.jetbrains.letsPlot.geom.geomLine
import org.jetbrains.letsPlot.geom.geomLineRange
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.geom.geomPolygon
import org.jetbrains.letsPlot.intern.Plot
import org.jetbrains.letsPlot.letsPlot
import kotlin.math.abs

/**
 * A fit's data, curves and residuals: against its one column of numbers, with a curve for each label, or else against
 * the model's value.
 */
internal class FitCharts(private val fit: Fit) {
    private val observed = fit.observed()
    private val predicted = fit.predicted()
    private val sigma: DoubleArray? = fit.sigma().orElse(null)
    private val labels = fit.labelColumns()
    private val groups = observed.indices.map { row -> labels.values.map { it[row] } }
    private val distinct = groups.distinct()
    private val predictor = fit.numberColumns().entries.singleOrNull()?.takeIf { distinct.size <= MOST_CURVES }
    private val abscissa = predictor?.value ?: predicted
    private val axis = predictor?.key ?: "the model's value"
    private val coloured = distinct.size in 2..PALETTE.size
    private val names = distinct.map(::name).distinct()

    /** Each label is thinned on its own, since labels that take turns could otherwise miss every row that is kept. */
    private val rows = observed.indices.filter { (observed[it] - predicted[it]).isFinite() }
        .sortedBy { names.indexOf(name(groups[it])) }
        .filterIndexed { k, _ -> k % ((observed.size + MOST_ROWS - 1) / MOST_ROWS) == 0 }

    private val remarks = (if (sigma == null) "" else " The bars reach one σ to each side.") +
        if (rows.size < observed.size) " ${rows.size} of the ${observed.size} rows are shown." else ""

    /** A curve's values, and the outline of its 95% band. */
    private class Curve(val name: String, val line: Map<String, List<*>>, val band: Map<String, List<*>>?)

    fun curve(): Drawing? {
        if (rows.isEmpty()) return null
        if (predictor == null) {
            val ends = listOf(rows.minOf { abscissa[it] }, rows.maxOf { abscissa[it] })
            val plot = points(frame()) { observed[it] } + geomLine(mapOf("x" to ends, "y" to ends), color = "gray")
            return Drawing("The data against the model. On the line they agree.$remarks", plot, axis, fit.response())
        }
        val curves = rows.groupBy { groups[it] }.map { (group, own) -> curve(group, own) }
        val banded = curves.filter { it.band != null && distinct.size <= PALETTE.size }
        val bands = banded.fold(frame()) { plot, it ->
            plot + geomPolygon(it.band, fill = colour(it.name), alpha = 0.2, size = 0)
        }
        val plot = curves.fold(points(bands) { observed[it] }) { plot, it ->
            plot + geomLine(it.line, color = colour(it.name), size = 1)
        }
        val what = if (curves.size > 1) "a curve for each ${labels.keys.joinToString(" and ")}" else "the fitted curve"
        val band = if (banded.isEmpty()) "" else ", with its 95% confidence band"
        return Drawing("The data and $what$band.$remarks", plot, axis, fit.response())
    }

    private fun curve(group: List<String>, own: List<Int>): Curve {
        val xs = spaced(own.minOf { abscissa[it] }..own.maxOf { abscissa[it] }, maxOf(100, 400 / distinct.size))
        val found = fit.predict(labels.keys.zip(group).toMap() + (axis to xs))
        val line = mapOf("x" to xs, "y" to found.values().map { it.takeIf(Double::isFinite) })

        // A band far wider than the data would flatten them, so it is cut off one range of theirs beyond them.
        val least = rows.minOf { minOf(observed[it], predicted[it]) }
        val greatest = rows.maxOf { maxOf(observed[it], predicted[it]) }
        val reach = abs(greatest - least)
        val outline = (xs.zip(found.lower().asList()) + xs.zip(found.upper().asList()).asReversed())
            .filter { it.second.isFinite() }
        val heights = outline.map { it.second.coerceIn(least - reach, greatest + reach) }
        return Curve(name(group), line, mapOf("x" to outline.map { it.first }, "y" to heights).takeIf { outline.any() })
    }

    fun residuals(): Drawing? {
        if (rows.isEmpty()) return null
        val plot = points(frame() + geomHLine(yintercept = 0, color = "gray")) { observed[it] - predicted[it] }
        val caption = "The residuals. A pattern in them means that the model misses something.$remarks"
        return Drawing(caption, plot, axis, "${fit.response()} − model")
    }

    private fun name(group: List<String>) = if (coloured) group.joinToString(", ") else "data"

    private fun colour(name: String) = PALETTE[if (coloured) names.indexOf(name) else 1]

    private fun frame() = letsPlot {
        x = "x"
        y = "y"
    } + colours(names)

    private fun points(plot: Plot, height: (Int) -> Double): Plot {
        val data = mapOf(
            "x" to rows.map { abscissa[it] },
            "y" to rows.map(height),
            "label" to rows.map { name(groups[it]) },
        )
        val dots = geomPoint(data, size = if (rows.size > 200) 1.2 else 3) { color = "label" }
        if (sigma == null) return plot + dots
        val ends = mapOf("low" to rows.map { height(it) - sigma[it] }, "high" to rows.map { height(it) + sigma[it] })
        val bars = geomLineRange(data + ends, size = 0.6, showLegend = false) {
            ymin = "low"
            ymax = "high"
            color = "label"
        }
        return plot + bars + dots
    }

    private companion object {
        const val MOST_ROWS = 1500
        const val MOST_CURVES = 40
    }
}
