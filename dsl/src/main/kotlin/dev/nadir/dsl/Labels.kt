package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.Result
import dev.nadir.syntax.Node

/** The labels of some columns, in the order first met. They size an axis: `val a by vector(d.levels("region"))`. */
public class Levels internal constructor(internal val expr: Expr)

/** Returns the labels of these columns, reading row by row. */
public fun Table.levels(column: String, vararg more: String): Levels =
    Levels(Expr(Term.Built((listOf(column) + more).map { get(it).term }) { Node.Call(this, "levels", it) }))

/** Declares an unknown for each label. A column of the table, or a label, then serves as its subscript. */
public fun vector(labels: Levels, start: Any? = null, lower: Any? = null, upper: Any? = null): Unnamed<VectorUnknown> =
    Unnamed({ Declaring(it).unknown(listOf(labels), start, lower, upper) }) { VectorUnknown(it.name, it) }

/** Declares an unknown matrix with a row for each label. Its [columns] are an `Int` or [Levels]. */
public fun matrix(
    rows: Levels,
    columns: Any,
    start: Any? = null,
    lower: Any? = null,
    upper: Any? = null,
): Unnamed<MatrixUnknown> =
    Unnamed({ Declaring(it).unknown(listOf(rows, columns), start, lower, upper) }) { MatrixUnknown(it.name, it) }

/** Declares an unknown matrix with a column for each label. */
public fun matrix(
    rows: Int,
    columns: Levels,
    start: Any? = null,
    lower: Any? = null,
    upper: Any? = null,
): Unnamed<MatrixUnknown> =
    Unnamed({ Declaring(it).unknown(listOf(rows, columns), start, lower, upper) }) { MatrixUnknown(it.name, it) }

/** Returns a label as a subscript, as in `w[label("bus"), 2]`. */
public fun label(text: String): Expr = Expr(Term.of { Node.Quoted(this, text) })

/** Returns the element with this label. */
public operator fun Expr.get(label: String): Expr = get(label(label))

/** Holds in the rows where this column has the label. */
public infix fun Expr.eq(label: String): Condition = this eq label(label)

/** Holds in the rows where this column has another label. */
public infix fun Expr.ne(label: String): Condition = this ne label(label)

/** Returns the elements of an unknown by their labels. */
public fun Result.byLabel(unknown: VectorUnknown): Map<String, Double> {
    val values = get(unknown)
    val labels = variables().first { it.name() == unknown.name }.labels(0)
    if (labels.isEmpty()) throw NadirException("'${unknown.name}' has no labels: size it by a table's levels")
    return labels.zip(values.asList()).toMap()
}
