package dev.nadir.report

import dev.nadir.Fit
import org.jetbrains.letsPlot.geom.geomHLine
import org.jetbrains.letsPlot.geom.geomLine
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.letsPlot

/** A fit's data, curve and residuals: against its one predictor or, where it has several, against the model's value. */
internal class FitCharts(private val fit: Fit) {
    private val observed = fit.observed()
    private val predicted = fit.predicted()
    private val predictor: String? = fit.predictor().orElse(null)
    private val abscissa = if (predictor != null) fit.predictorValues() else predicted
    private val label = predictor ?: "the model's value"
    private val rows = (observed.indices step (observed.size + MOST_ROWS - 1) / MOST_ROWS).filter {
        (
            observed[it] -
                predicted[it]
            ).isFinite()
    }
    private val thinning = if (rows.size <
        observed.size
    ) {
        " ${rows.size} of the ${observed.size} rows are shown."
    } else {
        ""
    }

    fun curve(): Drawing? {
        if (rows.isEmpty()) return null
        val xs = spaced(rows.minOf { abscissa[it] }..rows.maxOf { abscissa[it] }, 400)
        val line = mapOf(
            "x" to xs,
            "y" to xs.map { (if (predictor != null) fit.predict(it) else it).takeIf(Double::isFinite) },
        )
        return Drawing(
            "The data and the fitted curve.$thinning",
            points { observed[it] } + geomLine(line, color = PALETTE[1], size = 1),
            label,
            "observed",
        )
    }

    fun residuals(): Drawing? {
        if (rows.isEmpty()) return null
        val plot = points { observed[it] - predicted[it] } + geomHLine(yintercept = 0, color = PALETTE[1])
        return Drawing(
            "The residuals. A pattern in them means that the model misses something.$thinning",
            plot,
            label,
            "observed − model",
        )
    }

    private fun points(height: (Int) -> Double) =
        letsPlot(mapOf("x" to rows.map { abscissa[it] }, "y" to rows.map(height))) {
            x = "x"
            y = "y"
        } + geomPoint(color = PALETTE[0], size = if (rows.size > 200) 1.2 else 3)

    private companion object {
        const val MOST_ROWS = 1500
    }
}
