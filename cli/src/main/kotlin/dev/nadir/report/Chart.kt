package dev.nadir.report

import org.jetbrains.letsPlot.awt.plot.PlotSvgExport
import org.jetbrains.letsPlot.ggsize
import org.jetbrains.letsPlot.intern.Plot
import org.jetbrains.letsPlot.intern.toSpec
import org.jetbrains.letsPlot.label.labs
import org.jetbrains.letsPlot.scale.guideLegend
import org.jetbrains.letsPlot.scale.scaleColorManual
import org.jetbrains.letsPlot.themes.elementRect
import org.jetbrains.letsPlot.themes.theme
import org.jetbrains.letsPlot.themes.themeLight
import kotlin.math.roundToLong

/** The plots of a report, each of which can be saved on its own. */
public enum class Chart {
    /** The data of a fit, with its curve. */
    FIT,

    /** The residuals of a fit. */
    RESIDUALS,

    /** The path on the contours of two unknowns, or on the curve of one. */
    PATH,

    /** The objective against iterations. */
    VALUE,

    /** The gradient's norm against iterations. */
    GRADIENT,

    /** The step lengths. */
    STEPS,

    /** One line search, with its trials and the lines of its test. */
    LINE_SEARCH,

    /** The violation of the constraints against iterations. */
    VIOLATION,
}

/** A finished plot with the sentence under it. */
internal class Drawing(
    val caption: String,
    private val plot: Plot,
    private val x: String,
    private val y: String,
    val wide: Boolean = false,
) {
    fun svg(): String {
        val styled = plot + labs(x = x, y = y, color = "") + themeLight() +
            theme(plotBackground = elementRect(fill = "white", size = 0)).legendPositionBottom() +
            if (wide) ggsize(1000, 560) else ggsize(500, 380)
        val svg = PlotSvgExport.buildSvgImageFromRawSpecs(styled.toSpec())
        // A hundredth of a pixel is enough, and keeps a page small.
        return GEOMETRY.replace(svg) { attribute ->
            LONG_NUMBER.replace(attribute.value) {
                (
                    (it.value.toDouble() * 100).roundToLong() /
                        100.0
                    ).toString()
            }
        }
    }

    private companion object {
        val GEOMETRY = Regex(""" (?:d|cx|cy|[xy][12]|r)="[-+.\dEMLZ ]*"""")
        val LONG_NUMBER = Regex("""\d+\.\d{3,}(?:E-?\d+)?""")
    }
}

/** Okabe and Ito's colours, which readers with any colour vision can tell apart. */
internal val PALETTE = listOf("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999")

/** Gives each name its colour, in this order, whichever of them a plot has. */
internal fun colours(names: List<String>) = scaleColorManual(
    List(names.size) { PALETTE[it % PALETTE.size] },
    limits = names,
    guide = if (names.size >
        1
    ) {
        guideLegend(ncol = if (names.size > 4 || names.any { it.length > 16 }) 2 else 4)
    } else {
        "none"
    },
)

/** Returns [count] evenly spaced numbers, both ends included. */
internal fun spaced(range: ClosedRange<Double>, count: Int) = List(count) {
    range.start +
        (range.endInclusive - range.start) * it / (count - 1)
}

/** Keeps about [most] items, evenly spread, with the first few and the last. An odd stride keeps a zigzag. */
internal fun <T> List<T>.thinned(most: Int): List<T> {
    val stride = (size / most) or 1
    return if (size <= most) this else filterIndexed { k, _ -> k < most / 10 || k % stride == 0 || k == lastIndex }
}
