package dev.nadir.dsl

import dev.nadir.LargeTable
import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Statement
import java.util.Optional
import kotlin.properties.PropertyDelegateProvider
import kotlin.properties.ReadOnlyProperty
import kotlin.reflect.KProperty

/** What a solver looks for. */
public abstract class Unknown internal constructor(
    /** The name under which results hold it. */
    public val name: String,
    term: Term,
) : Expr(term)

/** An unknown number. */
public class ScalarUnknown internal constructor(name: String, term: Term, internal val bounds: ClosedRange<Double>) :
    Unknown(name, term)

/** An unknown vector. */
public class VectorUnknown internal constructor(name: String, term: Term) : Unknown(name, term)

/** An unknown matrix. */
public class MatrixUnknown internal constructor(name: String, term: Term) : Unknown(name, term)

/** An unknown with any number of axes. */
public class ArrayUnknown internal constructor(name: String, term: Term) : Unknown(name, term)

/** A table with a header, as [table] reads it. */
public class Table internal constructor(private val term: Term) {
    /** Returns the column with this name, as a vector. */
    public operator fun get(column: String): Expr =
        Expr(Term.of(term) { Node.Element(this, it[0], listOf(Node.Quoted(this, column))) })
}

/** Something that still needs a name: that of the property in `val x by ...`, or one given to [named]. */
public class Unnamed<T> internal constructor(
    private val declare: (name: String) -> Term.Declared,
    private val wrap: (Term.Declared) -> T,
) : PropertyDelegateProvider<Any?, ReadOnlyProperty<Any?, T>> {
    /** Gives it a name outright, as in a loop. */
    public fun named(name: String): T = make(name, Namespace.Site(Unnamed::class.java, null))

    override fun provideDelegate(thisRef: Any?, property: KProperty<*>): ReadOnlyProperty<Any?, T> {
        val value = make(property.name, Namespace.Site(property, thisRef))
        return ReadOnlyProperty { _, _ -> value }
    }

    private fun make(name: String, site: Namespace.Site) = wrap(
        declare(name).also {
            Namespace.declare(site, it)
        },
    )
}

/** Declares an unknown number with its start and bounds: `val x by variable(1.0, lower = 0)`. */
public fun variable(start: Number? = null, lower: Number? = null, upper: Number? = null): Unnamed<ScalarUnknown> =
    scalar(start, lower, upper)

/** Declares an unknown number whose start is a formula of draws and params: `val x by variable(2 * randn())`. */
public fun variable(start: Expr, lower: Number? = null, upper: Number? = null): Unnamed<ScalarUnknown> =
    scalar(start, lower, upper)

private fun scalar(start: Any?, lower: Number?, upper: Number?): Unnamed<ScalarUnknown> {
    val bounds = (lower?.toDouble() ?: Double.NEGATIVE_INFINITY)..(upper?.toDouble() ?: Double.POSITIVE_INFINITY)
    return Unnamed({ Declaring(it).unknown(emptyList(), start, lower, upper) }) { ScalarUnknown(it.name, it, bounds) }
}

/** Declares an unknown vector. The start and each bound are a number, an array or list of numbers, or an [Expr]. */
public fun vector(size: Int, start: Any? = null, lower: Any? = null, upper: Any? = null): Unnamed<VectorUnknown> =
    Unnamed({ Declaring(it).unknown(listOf(size), start, lower, upper) }) { VectorUnknown(it.name, it) }

/** Declares an unknown vector whose element i, from 1, starts at `start(i)`. */
public fun vector(size: Int, lower: Any? = null, upper: Any? = null, start: (Int) -> Number): Unnamed<VectorUnknown> =
    vector(size, DoubleArray(size) { start(it + 1).toDouble() }, lower, upper)

/** Declares an unknown vector that starts at these numbers, and has their size. */
public fun vector(start: Any, lower: Any? = null, upper: Any? = null): Unnamed<VectorUnknown> {
    val copy = copied("the start of a vector", start)
    val size = shapeOf(copy).singleOrNull()
        ?: throw NadirException("vector takes its size as an Int, or its start as an array or list of numbers")
    return vector(size, copy, lower, upper)
}

/** Declares an unknown matrix. The start and each bound are a number, an array or list of rows, or an [Expr]. */
public fun matrix(
    rows: Int,
    columns: Int,
    start: Any? = null,
    lower: Any? = null,
    upper: Any? = null,
): Unnamed<MatrixUnknown> =
    Unnamed({ Declaring(it).unknown(listOf(rows, columns), start, lower, upper) }) { MatrixUnknown(it.name, it) }

/** Declares an unknown matrix that starts at these rows, and has their shape. */
public fun matrix(start: Any, lower: Any? = null, upper: Any? = null): Unnamed<MatrixUnknown> {
    val copy = copied("the start of a matrix", start)
    val (rows, columns) = shapeOf(copy).takeIf { it.size == 2 }
        ?: throw NadirException("matrix takes its rows and columns as Ints, or its start as an array or list of rows")
    return matrix(rows, columns, copy, lower, upper)
}

/** Declares an unknown with these extents. The start and each bound are a number, or nested arrays or lists. */
public fun array(shape: List<Int>, start: Any? = null, lower: Any? = null, upper: Any? = null): Unnamed<ArrayUnknown> =
    Unnamed({ Declaring(it).unknown(shape, start, lower, upper) }) { ArrayUnknown(it.name, it) }

/** Declares a constant: a number, or an array or list of numbers or of rows, which is copied, or an [Expr]. */
public fun param(value: Any): Unnamed<Expr> {
    if (value is Expr) return Unnamed({ Declaring(it).param(emptyList(), value) }, ::Expr)
    val copy = copied("param", value)
    return Unnamed({ Term.Declared(it, null, mapOf(it to copy)) }, ::Expr)
}

/** Declares a constant vector from the formula of an element: `val noise by param(100, randn())`. */
public fun param(size: Int, element: Expr): Unnamed<Expr> =
    Unnamed({ Declaring(it).param(listOf(size), element) }, ::Expr)

/** Declares a constant matrix from the formula of an element. */
public fun param(rows: Int, columns: Int, element: Expr): Unnamed<Expr> =
    Unnamed({ Declaring(it).param(listOf(rows, columns), element) }, ::Expr)

/** Declares a constant that is read from a CSV or Matrix Market file. A sparse matrix stays sparse. */
public fun load(file: String): Unnamed<Expr> {
    val contents = Node.Call(ScriptSource.here(), "load", listOf(Node.Quoted(ScriptSource.here(), file)))
    return Unnamed({ declare(Statement.Kind.PARAM, it, contents) }, ::Expr)
}

/** Declares a table that is read from a file with a header: `val obs by table("run7.csv")`, then `obs["time"]`. */
public fun table(file: String): Unnamed<Table> =
    Unnamed({ declare(Statement.Kind.DATA, it, Node.Quoted(ScriptSource.here(), file)) }, ::Table)

/** Declares a table whose rows stay on a cluster: `val obs by table(SparkTable.of(dataset))`. */
public fun table(rows: LargeTable): Unnamed<Table> = Unnamed({ name ->
    val file = Node.Quoted(ScriptSource.here(), rows.name())
    Term.Declared(name, declare(Statement.Kind.DATA, name, file).statement, mapOf(name to rows))
}, ::Table)

/**
 * Reads an expression in the language. A name in it is the unknown or param of that name among [known], or else
 * anywhere in the same problem, or else declared so far in the script or [optimize] block that is running. Any other is
 * a scalar unknown that starts at 0.
 */
public fun formula(text: String, vararg known: Expr): Expr = parsed(text, known.toList(), null)

private fun declare(kind: Statement.Kind, name: String, value: Node) = Term.Declared(
    name,
    Statement.Declaration(value.span(), kind, name, emptyList(), Optional.of(value), emptyList()),
    emptyMap(),
)
