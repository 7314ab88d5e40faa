package dev.nadir.report

import dev.nadir.ConstraintResult
import dev.nadir.Result
import org.jetbrains.letsPlot.geom.geomContour
import org.jetbrains.letsPlot.geom.geomPolygon
import org.jetbrains.letsPlot.intern.Feature
import org.jetbrains.letsPlot.intern.Plot
import kotlin.math.sqrt

/** Where the inequalities and the bounds of two unknowns hold, and the curves on which the equations do, in a window. */
internal class FeasibleRegion(result: Result, across: ClosedRange<Double>, up: ClosedRange<Double>) {
    /** A margin at each point of the grid, row by row. It is at least 0 where its constraint holds. */
    private class Field(val isEquation: Boolean, val margins: DoubleArray)

    /** A place in the grid, in cells from its first corner. */
    private data class Place(val column: Double, val row: Double) {
        fun towards(other: Place, share: Double) =
            Place(column + share * (other.column - column), row + share * (other.row - row))
    }

    private val constraints = result.constraints()
    private val count = affordable(POINTS) { margins(doubleArrayOf(across.start, spaced(up, 3)[it])) }
    private val side = sqrt(count.toDouble()).toInt()
    private val xs = spaced(across, side)
    private val ys = spaced(up, side)
    private val grid = ys.flatMap { y -> xs.map { x -> doubleArrayOf(x, y) } }
    private val written = fields()
    private val inequalities = written.filter { !it.isEquation } + bounds(result)
    private val pieces = if (inequalities.isEmpty()) emptyList() else (0..<side - 1).flatMap(::piecesOfRow)

    /** The sentences for the caption. */
    val caption: String = when {
        inequalities.isEmpty() -> ""
        pieces.isEmpty() -> " No region in view meets all the inequalities; each holds on one side of a green line."
        else -> " The inequalities and bounds hold in the shaded region."
    } + if (written.any { it.isEquation }) " An equation holds on each black curve." else ""

    /** Shades the region. It belongs under all else. */
    fun shade(plot: Plot): Plot {
        if (pieces.isEmpty()) return plot
        val data = mapOf(
            "x" to pieces.flatten().map { xs[0] + it.column * (xs[1] - xs[0]) },
            "y" to pieces.flatten().map { ys[0] + it.row * (ys[1] - ys[0]) },
            "piece" to pieces.flatMapIndexed { k, piece -> piece.map { k } },
        )
        // An outline in the same colour hides the seams between the pieces.
        return plot + geomPolygon(data, fill = SHADE, color = SHADE, size = 0.4) {
            x = "x"
            y = "y"
            group = "piece"
        }
    }

    /** Draws the curves on which a margin is 0, those of equations first if there are too many. */
    fun outline(plot: Plot): Plot {
        val fields = written.filter { it.isEquation } + inequalities
        return fields.asSequence().mapNotNull(::zeroLevel).take(MOST_CURVES).fold(plot, Plot::plus)
    }

    /** With one bin, the contour lies midway between the extremes, so these are made equal and opposite. */
    private fun zeroLevel(field: Field): Feature? {
        val finite = field.margins.filter { it.isFinite() }.ifEmpty { return null }
        val reach = minOf(finite.max(), -finite.min())
        if (reach <= 0) return null
        val heights = field.margins.map { if (it.isNaN()) -1.0 else (it / reach).coerceIn(-1.0, 1.0) }
        val data = mapOf("x" to grid.map { it[0] }, "y" to grid.map { it[1] }, "z" to heights)
        val (colour, width) = if (field.isEquation) "black" to 1.0 else EDGE to 0.7
        return geomContour(data, bins = 1, color = colour, size = width) {
            x = "x"
            y = "y"
            z = "z"
        }
    }

    /** Many inequalities under one name count as one, by the least of their margins. */
    private fun margins(point: DoubleArray): List<Double> = constraints.flatMap {
        val margins = it.marginsAt(point)
        if (isMerged(it)) listOf(margins.min()) else margins.take(MOST_CURVES)
    }

    private fun isMerged(constraint: ConstraintResult) = !constraint.isEquation && constraint.size() > MOST_CURVES

    private fun fields(): List<Field> {
        val fields = constraints.flatMap { constraint ->
            List(if (isMerged(constraint)) 1 else minOf(MOST_CURVES, constraint.size())) {
                Field(constraint.isEquation, DoubleArray(grid.size))
            }
        }
        for ((k, point) in grid.withIndex()) fields.zip(margins(point)) { field, margin -> field.margins[k] = margin }
        return fields
    }

    private fun bounds(result: Result): List<Field> = (0..1).flatMap { axis ->
        listOf(result.lowerBounds()[axis] to 1, result.upperBounds()[axis] to -1)
            .filter { (bound, _) -> bound.isFinite() }
            .map { (bound, sign) -> Field(false, DoubleArray(grid.size) { sign * (grid[it][axis] - bound) }) }
    }

    /** Cells that lie wholly inside join into one strip, and each of the others is cut by the margins that cross it. */
    private fun piecesOfRow(row: Int): List<List<Place>> {
        val pieces = ArrayList<List<Place>>()
        var from = 0
        for (column in 0..<side) {
            val crossing = if (column == side - 1) null else inequalities.filterNot { holdsIn(it, column, row) }
            if (crossing != null && crossing.isEmpty()) continue
            if (column > from) pieces += box(from, column, row)
            from = column + 1
            val cut = crossing?.fold(box(column, column + 1, row)) { piece, field ->
                clipped(piece, field, column, row)
            }
            if (cut != null && cut.size > 2) pieces += cut
        }
        return pieces
    }

    private fun box(from: Int, to: Int, row: Int) =
        listOf(from to row, to to row, to to row + 1, from to row + 1).map { (c, r) -> Place(1.0 * c, 1.0 * r) }

    private fun holdsIn(field: Field, column: Int, row: Int) = corners(field, column, row).all { it >= 0 }

    private fun corners(field: Field, column: Int, row: Int) =
        listOf(0, 1, side, side + 1).map { field.margins[row * side + column + it] }

    /** Sutherland and Hodgman's clipping, with the margin interpolated within the cell. Outside its domain nothing is left. */
    private fun clipped(piece: List<Place>, field: Field, column: Int, row: Int): List<Place> {
        val (a, b, c, d) = corners(field, column, row)
        val margins = piece.map { (x, y) ->
            val (s, t) = x - column to y - row
            (1 - t) * (a + s * (b - a)) + t * (c + s * (d - c))
        }
        return piece.indices.flatMap { k ->
            val next = (k + 1) % piece.size
            val share = margins[k] / (margins[k] - margins[next])
            val crossing = if (share > 0 && share < 1) piece[k].towards(piece[next], share) else null
            listOfNotNull(piece[k].takeIf { margins[k] >= 0 }, crossing)
        }
    }

    private companion object {
        val POINTS = 400..10_000
        const val MOST_CURVES = 16
        const val SHADE = "#d9f0e6"
        const val EDGE = "#009E73"
    }
}
