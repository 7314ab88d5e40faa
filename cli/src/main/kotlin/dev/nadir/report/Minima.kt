package dev.nadir.report

import dev.nadir.Result
import dev.nadir.syntax.internal.Numbers

/** The table of the minima that `global` met. Their ranks are the numbers beside their marks in [Paths]. */
internal class Minima(private val result: Result) {
    fun rows(): List<List<String>> {
        val labels = result.variables().asSequence()
            .flatMap { variable -> (0..<variable.size()).asSequence().map(variable::label) }
            .take(MOST_UNKNOWNS).toList()
        val rest = if (labels.size < result.x().size) listOf("…") else emptyList()
        val body = result.minima().mapIndexed { k, minimum ->
            val point = minimum.x().take(labels.size).map { Numbers.rounded(it, 6) }
            listOf("${k + 1}", Numbers.rounded(minimum.value(), 10), "${minimum.count()}") + point + rest
        }
        return listOf(listOf("rank", "f", "runs that ended there") + labels + rest) + body
    }

    private companion object {
        const val MOST_UNKNOWNS = 8
    }
}
