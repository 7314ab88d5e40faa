package dev.nadir.report

import org.jetbrains.letsPlot.intern.Scale
import org.jetbrains.letsPlot.scale.scaleXContinuous
import java.util.Locale
import kotlin.math.log10

/** The axis of iterations for runs of these lengths. It is logarithmic where one would squeeze another against its start. */
internal class IterationAxis(lengths: List<Int>) {
    private val last = maxOf(1, lengths.max())
    private val logarithmic = last > SQUEEZE * maxOf(SHORTEST, lengths.min())

    val title = if (logarithmic) "iteration, on a logarithmic scale" else "iteration"

    fun place(iteration: Int): Double = if (logarithmic) log10(1.0 + iteration) else iteration.toDouble()

    fun scale(): Scale {
        if (!logarithmic) {
            return scaleXContinuous(
                limits = 0 to last,
                format = ",d",
                breaks = (0..last).takeIf {
                    last <= 10
                }?.toList(),
            )
        }
        val marks = listOf(0) + generateSequence(1L) { it * 10 }.takeWhile { it <= last }.map(Long::toInt)
        val labels = marks.map { "%,d".format(Locale.ROOT, it) }
        return scaleXContinuous(limits = 0 to place(last), breaks = marks.map(::place), labels = labels)
    }

    private companion object {
        /** The ratio of the longest run to a shorter one at which the shorter would get some 40 pixels. */
        const val SQUEEZE = 10

        /** The least length that a run counts as. On an axis [SQUEEZE] times as long, steps are still distinct. */
        const val SHORTEST = 5
    }
}
