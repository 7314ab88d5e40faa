package dev.nadir.report

import dev.nadir.Result
import dev.nadir.cli.Labels
import org.jetbrains.letsPlot.coord.coordCartesian
import org.jetbrains.letsPlot.coord.coordFixed
import org.jetbrains.letsPlot.geom.geomContour
import org.jetbrains.letsPlot.geom.geomLine
import org.jetbrains.letsPlot.geom.geomPath
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.geom.geomText
import org.jetbrains.letsPlot.intern.Plot
import org.jetbrains.letsPlot.letsPlot
import kotlin.math.abs
import kotlin.math.sqrt

/** The runs' paths on the objective itself: on its contours for two unknowns, on its curve for one. */
internal class Paths(private val runs: Map<String, Result>) {
    private class Stop(val run: String, val x: DoubleArray, val value: Double)

    private val first = runs.values.first()
    private val constrained = first.constraints().isNotEmpty()
    private val labels = Labels.upTo(2, first.variables())

    /** A run that flies off would shrink all others to a dot, so only its part that is no worse than the start is framed. */
    private val stops = runs.flatMap { (name, result) ->
        result.path().thinned(MOST_POINTS / runs.size).map { Stop(name, it.x(), it.value()) }
            // A start outside the domain has no place in the picture, but the run from a searched one has.
            .dropWhile { !it.value.isFinite() }
            .takeWhile { it.value.isFinite() && it.x.all { x -> abs(x) < 1e100 } }
    }
    private val minima = runs.values.map { it.minima() }.maxBy { it.size }.map { Stop("", it.x(), it.value()) }
    private val framed = stops.filter { runs.getValue(it.run).converged() }.ifEmpty {
        stops.take(FIRST_FEW) +
            Stop("", first.x(), first.value())
    }

    private val discs = if (minima.isEmpty()) "" else " Discs mark the optima that were met, the best with their ranks."
    private val ring = when {
        first.minima().isNotEmpty() -> ""
        first.path().first().value().isFinite() -> " The ring marks the start."
        else -> " The ring marks the start that was searched for."
    }

    fun drawing(): Drawing? {
        val sampler = Sampler.of(first)?.takeIf { labels.isNotEmpty() && stops.isNotEmpty() } ?: return null
        return if (labels.size == 1) curve(sampler) else contours(sampler)
    }

    private fun span(axis: Int): ClosedRange<Double> {
        val shown = framed + stops.first() + minima
        val values = shown.map { it.x[axis] }
        val size = values.maxOf(::abs)
        val spread = values.max() - values.min()
        // A search hands over a point that is nearly the answer, so what the run adds is too small to frame.
        val still = spread <= (if (first.startSearched()) 1e-4 else 1e-9) * abs(values[0])
        val scale = if (minima.size > 1) minima.maxOf { it.x.maxOf(::abs) } else 1.0
        val atZero = size == 0.0 || (minima.isNotEmpty() && size < ZERO * scale)
        val width = when {
            atZero -> scale
            still -> size
            else -> spread
        }
        // An answer on the edge of a region means little without some of the region around it.
        val border = (if (constrained) 0.6 else 0.15) * width
        return values.min() - border..values.max() + border
    }

    /** A run from a searched start hardly moves, so which way is better is read from f around it. */
    private fun minimised(sorted: List<Double>) =
        if (first.startSearched()) first.value() <= sorted[sorted.size / 2] else first.value() <= stops.first().value

    private fun curve(sampler: Sampler): Drawing {
        val range = span(0)
        val count = sampler.affordable(40..if (minima.size > 1) 1500 else 300)
        val xs = (spaced(range, count) + minima.map { it.x[0] }).sorted()
        val data = mapOf("x" to xs, "y" to xs.map { sampler.value(doubleArrayOf(it)).takeIf(Double::isFinite) })
        val plot = letsPlot() + geomLine(data, color = "#777777", size = 1) {
            x = "x"
            y = "y"
        }
        return Drawing(
            "The objective, with the iterates.$discs",
            withPaths(
                plot,
                stops.filter {
                    it.x[0] in range
                },
            ) { it.value },
            labels[0],
            "f",
            wide = true,
        )
    }

    private fun contours(sampler: Sampler): Drawing {
        var (across, up) = List(2, ::span)
        // Angles are true only on equal scales, which suit unknowns of about one size.
        val equalScales = width(across) / width(up) in 0.03..30.0
        if (equalScales) {
            across = widened(across, ASPECT * width(up))
            up = widened(up, width(across) / ASPECT)
        }
        val side = sqrt(sampler.affordable(400..14_400).toDouble()).toInt()
        val grid = spaced(up, side).flatMap { y -> spaced(across, side).map { x -> doubleArrayOf(x, y) } }
        val values = grid.map(sampler::value)
        val region = if (constrained) FeasibleRegion(first, across, up) else null
        var plot = region?.shade(letsPlot()) ?: letsPlot()
        val finite = values.filter { it.isFinite() }.sorted()
        if (finite.isNotEmpty() && finite.last() > finite.first()) {
            val heights = heights(values, finite, minimised(finite))
            plot +=
                geomContour(
                    mapOf(
                        "x" to grid.map {
                            it[0]
                        },
                        "y" to grid.map { it[1] },
                        "z" to heights,
                    ),
                    bins = LEVELS,
                    color = "#b4bcc8",
                    size = 0.5,
                ) {
                    x = "x"
                    y = "y"
                    z = "z"
                }
        }
        val (xs, ys) = listOf(across, up).map { it.start to it.endInclusive }
        val near = stops.filter {
            it.x[0] in widened(across, 20 * width(across)) &&
                it.x[1] in widened(up, 20 * width(up))
        }
        plot =
            withPaths(region?.outline(plot) ?: plot, near) { it.x[1] } +
            if (equalScales) coordFixed(xlim = xs, ylim = ys) else coordCartesian(xs, ys)
        val caption =
            "The path on the contours of the objective" +
                if (equalScales) ", with both axes to one scale." else "; the axes have different scales."
        return Drawing(caption + region?.caption.orEmpty() + ring + discs, plot, labels[0], labels[1], wide = true)
    }

    /**
     * Returns a rising function of f whose even levels follow its quantiles, closer together near the best. Its contours
     * are those of f, and fill the picture however steep f is in one corner.
     */
    private fun heights(values: List<Double>, sorted: List<Double>, minimised: Boolean): List<Double> {
        val shares = spaced(0.0..1.0, LEVELS + 1).map { if (minimised) it * it else 1 - (1 - it) * (1 - it) }
        val knots = shares.map { sorted[(it * sorted.lastIndex).toInt()] }.distinct()
        return values.map { value ->
            val f = if (value.isFinite()) {
                value
            } else if (minimised) {
                knots.last()
            } else {
                knots.first()
            }
            val k = knots.indexOfFirst { it >= f }.coerceAtLeast(1)
            k + (f - knots[k - 1]) / (knots[k] - knots[k - 1])
        }
    }

    /** Later runs are drawn first and wider, so that runs which take the same steps can all be seen. */
    private fun withPaths(base: Plot, shown: List<Stop>, height: (Stop) -> Double): Plot {
        fun data(rows: List<Stop>) = mapOf(
            "run" to rows.map { it.run },
            "x" to rows.map { it.x[0] },
            "y" to rows.map(height),
        )
        var plot = base
        for ((k, rows) in shown.groupBy { it.run }.values.withIndex()) {
            // Neighbours in a list of methods often take one path, and dashes let the one beneath show.
            val dashes = if (k > 0 && k % 2 == 0) "dotted" else "solid"
            plot += geomPath(data(rows), size = 1.0, linetype = dashes, showLegend = false) {
                x = "x"
                y = "y"
                color = "run"
            }
            plot += geomPoint(data(rows.take(MOST_MARKED) + rows.last()), size = 2.2) {
                x = "x"
                y = "y"
                color = "run"
            }
        }
        plot += geomPoint(x = stops[0].x[0], y = height(stops[0]), shape = 1, size = 6, color = "black")
        return withMinima(plot, height) + colours(runs.keys.toList())
    }

    /** The best come last, and so lie on top. */
    private fun withMinima(base: Plot, height: (Stop) -> Double) = minima.foldRightIndexed(base) { k, minimum, plot ->
        val (x, y) = minimum.x[0] to height(minimum)
        val ranked = k < MOST_RANKED
        val marked = plot + geomPoint(x = x, y = y, shape = 21, size = if (ranked) 8.5 else 4, fill = "#F0E442")
        if (ranked) marked + geomText(x = x, y = y, label = "${k + 1}", size = 6, color = "black") else marked
    }

    private fun width(range: ClosedRange<Double>) = range.endInclusive - range.start

    private fun widened(range: ClosedRange<Double>, least: Double) = maxOf(0.0, (least - width(range)) / 2).let {
        range.start -
            it..range.endInclusive + it
    }

    private companion object {
        const val MOST_POINTS = 4000
        const val MOST_MARKED = 100
        const val MOST_RANKED = 10

        /** A minimum at 0 is found only to about the square root of rounding. */
        const val ZERO = 1e-7
        const val FIRST_FEW = 8
        const val LEVELS = 18
        const val ASPECT = 2.1
    }
}
