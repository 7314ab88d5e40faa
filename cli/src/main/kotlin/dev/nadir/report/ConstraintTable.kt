package dev.nadir.report

import dev.nadir.ConstraintResult
import dev.nadir.Result
import dev.nadir.syntax.internal.Numbers

/** The table of all the constraints of a run, whether active or not. A long list is summed up in one row. */
internal class ConstraintTable(private val result: Result) {
    fun rows(): List<List<String>> {
        val constraints = result.constraints()
        val body = constraints.take(MOST_CONSTRAINTS).flatMap { constraint ->
            if (constraint.size() !in 1..MOST_ELEMENTS) return@flatMap listOf(summary(constraint))
            List(constraint.size()) { row(constraint.element(it)) }
        }
        val more = constraints.size - MOST_CONSTRAINTS
        val rest = if (more > 0) listOf(listOf("… and $more more", "", "", "")) else emptyList()
        return listOf(listOf("constraint", "value", "standing", "shadow price")) + body + rest
    }

    /** The unknowns that a bound holds at an optimum, with their reduced costs; null where there are none. */
    fun bounds(): List<List<String>>? {
        val costs = result.reducedCosts()
        val x = result.x()
        val held = result.variables().asSequence().flatMap { variable ->
            (0..<variable.size()).asSequence().map { variable.offset() + it }
                .filter { costs[it] != 0.0 && !costs[it].isNaN() }
                .map { listOf(variable.label(it - variable.offset()), number(x[it]), number(costs[it])) }
        }.take(MOST_CONSTRAINTS + 1).toList()
        if (held.isEmpty()) return null
        val rest = if (held.size > MOST_CONSTRAINTS) listOf(listOf("… and more", "", "")) else emptyList()
        return listOf(listOf("unknown", "bound", "reduced cost")) + held.take(MOST_CONSTRAINTS) + rest
    }

    private fun row(element: ConstraintResult) = listOf(
        element.name(),
        number(element.value()),
        standing(element, if (element.isActive) "active" else "not active"),
        prices(element),
    )

    private fun summary(list: ConstraintResult) = listOf(
        list.name(),
        range(list.values()),
        standing(list, "${list.active().count { it }} of ${list.size()} active"),
        prices(list),
    )

    private fun standing(constraint: ConstraintResult, otherwise: String): String {
        if (result.converged() || constraint.violation() == 0.0) return otherwise
        return (if (constraint.size() > 1) "fails by up to " else "fails by ") + number(constraint.violation())
    }

    /** Only an optimum has shadow prices. */
    private fun prices(constraint: ConstraintResult) = if (result.converged()) range(constraint.multipliers()) else "-"

    private fun range(values: DoubleArray) =
        listOfNotNull(values.minOrNull(), values.maxOrNull()).map(::number).distinct().joinToString(" to ")

    private fun number(value: Double) = Numbers.rounded(value, 8)

    private companion object {
        const val MOST_CONSTRAINTS = 100
        const val MOST_ELEMENTS = 8
    }
}
