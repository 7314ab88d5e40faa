package dev.nadir.report

import dev.nadir.LineSearches
import dev.nadir.Result
import org.jetbrains.letsPlot.coord.coordCartesian
import org.jetbrains.letsPlot.geom.geomLine
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.letsPlot
import kotlin.math.abs

/** Draws φ(α) for one step, with the trials and the lines of the search's test. Returns null where there was no such step. */
internal fun searchChart(name: String, result: Result, step: Int): Drawing? {
    val sampler = Sampler.of(result) ?: return null
    val (from, to) = listOf(step - 1, step).map { k ->
        result.path().find { it.iteration() == k && it.x().isNotEmpty() }
            ?: return null
    }
    val taken = to.step()
    val start = from.x()
    val direction = to.x().also { end -> for (j in end.indices) end[j] = (end[j] - start[j]) / taken }
    val slope = sampler.gradient(start).let { gradient -> direction.indices.sumOf { gradient[it] * direction[it] } }
    if (!slope.isFinite()) return null

    fun phi(alpha: Double) = sampler.value(
        DoubleArray(start.size) {
            start[it] + alpha * direction[it]
        },
    ).takeIf(Double::isFinite)
    val trials = to.trials().distinct().filter { it <= 8 * taken }.thinned(60)
    val reach = maxOf(2 * taken, 1.1 * (trials.maxOrNull() ?: 0.0))
    val steps = spaced(0.0..reach, sampler.affordable(30..160))
    val lines = linkedMapOf<String, List<Pair<Double, Double?>>>("φ(α)" to steps.map { it to phi(it) })

    fun through(alpha: Double, value: Double, share: Double, width: Double) =
        listOf(maxOf(0.0, alpha - width), minOf(reach, alpha + width)).map {
            it to value + share * slope * (it - alpha)
        }
    val parameters = parameters(result)
    parameters["c1"]?.let { lines["enough decrease (c1)"] = through(0.0, from.value(), it, reach) }
    parameters["c2"]?.let { lines["steepest slope allowed (c2)"] = through(taken, to.value(), it, reach / 8) }
    parameters["rho"]?.let {
        lines["too long above (rho)"] = through(0.0, from.value(), it, reach)
        lines["too short below (1 − rho)"] = through(0.0, from.value(), 1 - it, reach)
    }
    val rows = lines.flatMap { (line, points) -> points.map { Triple(line, it.first, it.second) } }
    val heights = lines.getValue("φ(α)").mapNotNull { it.second }
    val depth = maxOf(abs(from.value() - to.value()), Math.ulp(from.value()))
    val low = maxOf(heights.min(), minOf(from.value(), to.value()) - 2 * depth) - 0.1 * depth
    val high = minOf(heights.max(), maxOf(from.value(), to.value()) + 2 * depth) + 0.1 * depth
    var plot =
        letsPlot() +
            geomLine(
                mapOf(
                    "line" to rows.map {
                        it.first
                    },
                    "x" to rows.map { it.second },
                    "y" to rows.map { it.third },
                ),
                size = 0.9,
            ) {
                x = "x"
                y = "y"
                color = "line"
            } + geomPoint(x = taken, y = to.value(), size = 4, color = "black") + colours(lines.keys.toList()) +
            coordCartesian(0.0 to reach, low to high)
    if (trials.isNotEmpty()) {
        plot +=
            geomPoint(
                mapOf(
                    "x" to trials,
                    "y" to trials.map {
                        (phi(it) ?: high).coerceIn(low, high)
                    },
                ),
                shape = 1,
                size = 6,
                color = "black",
            ) {
                x = "x"
                y = "y"
            }
    }
    val count = to.trials().distinct().size
    val rings = if (count == 0) "" else " Rings are trials ($count in all); any out of range stand at the edge."
    return Drawing(
        "Step $step of $name: f along the direction. The dot is the step taken.$rings",
        plot,
        "α",
        "f(x + αd)",
    )
}

/** After a change of method, the search that the result names need not be the one that took this step. */
private fun parameters(result: Result): Map<String, Double> {
    val search = result.lineSearch()
    val builtIn = LineSearches.all().any { it.name() == search.substringBefore('(') }
    return if (builtIn && ';' !in result.reason()) LineSearches.parse(search).parameters() else emptyMap()
}
