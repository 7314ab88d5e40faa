package dev.nadir.report

import dev.nadir.LineSearches
import dev.nadir.Result
import org.jetbrains.letsPlot.coord.coordCartesian
import org.jetbrains.letsPlot.geom.geomLine
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.intern.Feature
import org.jetbrains.letsPlot.letsPlot
import kotlin.math.abs

/** Steps with their heights, which are null outside the domain. */
private typealias Heights = List<Pair<Double, Double?>>

/** Draws φ(α) for one step, with the trials and the lines of the search's test. Returns null where there was no such step. */
internal fun searchChart(name: String, result: Result, step: Int): Drawing? {
    val sampler = Sampler.of(result) ?: return null
    val from = result.iterateWithPoint(step - 1) ?: return null
    val to = result.iterateWithPoint(step) ?: return null
    val taken = to.step()
    val start = from.x()
    val direction = to.x().also { end -> for (j in end.indices) end[j] = (end[j] - start[j]) / taken }
    val slope = sampler.gradient(start).let { gradient -> direction.indices.sumOf { gradient[it] * direction[it] } }
    if (!slope.isFinite()) return null

    fun pointAt(alpha: Double) = DoubleArray(start.size) { start[it] + alpha * direction[it] }

    fun phi(alpha: Double) = sampler.value(pointAt(alpha)).takeIf(Double::isFinite)
    val trials = to.trials().distinct().filter { it <= 8 * taken }.thinned(60)
    val reach = maxOf(2 * taken, 1.1 * (trials.maxOrNull() ?: 0.0))
    val steps = spaced(0.0..reach, sampler.affordable(30..160))
    val lines = linkedMapOf<String, Heights>("φ(α)" to steps.map { it to phi(it) })

    fun through(alpha: Double, value: Double, share: Double, width: Double): Heights {
        val ends = listOf(maxOf(0.0, alpha - width), minOf(reach, alpha + width))
        return ends.map { it to value + share * slope * (it - alpha) }
    }
    val parameters = parameters(result)
    parameters["c1"]?.let { lines["enough decrease (c1)"] = through(0.0, from.value(), it, reach) }
    parameters["c2"]?.let { lines["steepest slope allowed (c2)"] = through(taken, to.value(), it, reach / 8) }
    parameters["rho"]?.let {
        lines["too long above (rho)"] = through(0.0, from.value(), it, reach)
        lines["too short below (1 − rho)"] = through(0.0, from.value(), 1 - it, reach)
    }
    val heights = lines.getValue("φ(α)").mapNotNull { it.second }
    val depth = maxOf(abs(from.value() - to.value()), Math.ulp(from.value()))
    val low = maxOf(heights.min(), minOf(from.value(), to.value()) - 2 * depth) - 0.1 * depth
    val high = minOf(heights.max(), maxOf(from.value(), to.value()) + 2 * depth) + 0.1 * depth
    val dot = geomPoint(x = taken, y = to.value(), size = 4, color = "black")
    val window = coordCartesian(0.0 to reach, low to high)
    var plot = letsPlot() + curveLayer(lines) + dot + colours(lines.keys.toList()) + window
    if (trials.isNotEmpty()) plot += ringLayer(trials, trials.map { (phi(it) ?: high).coerceIn(low, high) })
    val count = to.trials().distinct().size
    val rings = if (count == 0) "" else " Rings are trials ($count in all); any out of range stand at the edge."
    val caption = "Step $step of $name: f along the direction. The dot is the step taken.$rings"
    return Drawing(caption, plot, "α", "f(x + αd)")
}

private fun Result.iterateWithPoint(k: Int) = path().find { it.iteration() == k && it.x().isNotEmpty() }

private fun curveLayer(curves: Map<String, Heights>): Feature {
    val names = curves.flatMap { (name, points) -> points.map { name } }
    val (steps, heights) = curves.values.flatten().unzip()
    return geomLine(mapOf("line" to names, "x" to steps, "y" to heights), size = 0.9) {
        x = "x"
        y = "y"
        color = "line"
    }
}

private fun ringLayer(steps: List<Double>, heights: List<Double>): Feature =
    geomPoint(mapOf("x" to steps, "y" to heights), shape = 1, size = 6, color = "black") {
        x = "x"
        y = "y"
    }

/** After a change of method, the search that the result names need not be the one that took this step. */
private fun parameters(result: Result): Map<String, Double> {
    val search = result.lineSearch()
    val builtIn = LineSearches.all().any { it.name() == search.substringBefore('(') }
    return if (builtIn && !result.changedMethod()) LineSearches.parse(search).parameters() else emptyMap()
}
