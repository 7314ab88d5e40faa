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
        /** A run that is this many times shorter than the longest would get some 40 pixels. */
        const val SQUEEZE = 10

        /** Up to so many iterations times [SQUEEZE], single steps can still be told apart. */
        const val SHORTEST = 5
    }
}
