package dev.nadir.dsl

import dev.nadir.Formula
import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator
import java.util.concurrent.atomic.AtomicInteger

private val serials = AtomicInteger()

/**
 * A number, a vector or a matrix as a formula. Operators work element by element and take a `Number` on either side.
 * Nothing is computed or checked until the expression is solved, evaluated or printed.
 */
public open class Expr internal constructor(internal val term: Term) {
    private val serial = serials.incrementAndGet()

    /** Returns this. */
    public operator fun unaryPlus(): Expr = this

    /** Returns this with the opposite sign. */
    public operator fun unaryMinus(): Expr = Expr(Term.of(term) { Node.Negation(this, it[0]) })

    /** Returns the sum. */
    public operator fun plus(other: Expr): Expr = join(Operator.PLUS, other)

    /** Returns the sum. */
    public operator fun plus(other: Number): Expr = plus(constant(other))

    /** Returns the difference. */
    public operator fun minus(other: Expr): Expr = join(Operator.MINUS, other)

    /** Returns the difference. */
    public operator fun minus(other: Number): Expr = minus(constant(other))

    /** Returns the product, element by element. [matmul] is the matrix product. */
    public operator fun times(other: Expr): Expr = join(Operator.TIMES, other)

    /** Returns the product. */
    public operator fun times(other: Number): Expr = times(constant(other))

    /** Returns the quotient. */
    public operator fun div(other: Expr): Expr = join(Operator.DIVIDE, other)

    /** Returns the quotient. It is never an integer division. */
    public operator fun div(other: Number): Expr = div(constant(other))

    /** Returns the remainder with the sign of this, as `%` does for Kotlin's numbers. [mod] takes that of [other]. */
    public operator fun rem(other: Expr): Expr = ifElse(this lt 0, -mod(-this, abs(other)), mod(this, abs(other)))

    /** Returns the remainder with the sign of this. */
    public operator fun rem(other: Number): Expr = rem(constant(other))

    /** Returns this to a power. It is not infix, since `3 * x pow 2` would be (3x)². */
    public fun pow(exponent: Expr): Expr = Expr(Term.of(term, exponent.term) { Node.Power(this, it[0], it[1]) })

    /** Returns this to a power. */
    public fun pow(exponent: Number): Expr = pow(constant(exponent))

    /** Returns the matrix product. A vector is a row on the left and a column on the right. */
    public fun matmul(other: Expr): Expr = join(Operator.MATRIX_PRODUCT, other)

    /** Returns the transpose. */
    public fun transpose(): Expr = Expr(Term.of(term) { Node.Transpose(this, it[0]) })

    /** Returns an element of a vector. Arrays start at 1. */
    public operator fun get(i: Expr): Expr = element(i)

    /** Returns an element of a vector. Arrays start at 1. */
    public operator fun get(i: Int): Expr = element(constant(i))

    /** Returns an element of a matrix. */
    public operator fun get(i: Expr, j: Expr): Expr = element(i, j)

    /** Returns an element of a matrix. */
    public operator fun get(i: Int, j: Expr): Expr = element(constant(i), j)

    /** Returns an element of a matrix. */
    public operator fun get(i: Expr, j: Int): Expr = element(i, constant(j))

    /** Returns an element of a matrix. */
    public operator fun get(i: Int, j: Int): Expr = element(constant(i), constant(j))

    /** Returns the range from this to [end], both included, for a symbolic [sum]. */
    public operator fun rangeTo(end: Expr): ExprRange = ExprRange(this, end)

    /** Returns the range from this to [end], both included, for a symbolic [sum]. */
    public operator fun rangeTo(end: Int): ExprRange = ExprRange(this, constant(end))

    /** Returns the exact derivative by an unknown or by one of its elements. By an array it has that array's shape. */
    public fun derivative(by: Expr): Expr = call("derivative", this, by)

    /** Returns the gradient: by one array unknown, or as a vector by scalars. By default they are all the unknowns. */
    public fun gradient(vararg by: Expr): Expr {
        val unknowns = by.toList().ifEmpty { Assembly(listOf(term)).unknowns() }
        val whole = unknowns.singleOrNull()?.takeIf { it is VectorUnknown || it is MatrixUnknown || it is ArrayUnknown }
        return if (whole != null) derivative(whole) else vectorOf(unknowns.map(::derivative))
    }

    /** Returns the matrix of second derivatives, by the same unknowns as [gradient]. */
    public fun hessian(vararg by: Expr): Expr = gradient(*by).gradient(*by)

    /** Returns the value of a scalar at a point. An unknown that is not named stands at its start. */
    public fun at(vararg point: Pair<Unknown, Any>): Double = toFormula().evaluate(named(point))

    /** Returns the elements at a point, a matrix by rows. */
    public fun arrayAt(vararg point: Pair<Unknown, Any>): DoubleArray = toFormula().evaluateArray(named(point))

    /** The formula, and the names in its text that nothing declares. */
    private val assembled by lazy { Assembly(listOf(term)).run { formula() to undeclared } }

    internal val undeclared: Set<String> get() = assembled.second

    /** Returns the checked formula of the Java API. It is made, and compiled, once. */
    public fun toFormula(): Formula = assembled.first

    /** Returns the expression in the language. A derivative is worked out. */
    override fun toString(): String = if (term.free.isEmpty()) toFormula().toString() else "(depends on an index)"

    /** Says whether this is the same object. An index has no value for `==` to compare, so that is refused: use [eq]. */
    override fun equals(other: Any?): Boolean {
        if (this === other) return true
        val symbolic = when (other) {
            is Expr -> term.free.isNotEmpty() || other.term.free.isNotEmpty()
            else -> other is Number && term.free.isNotEmpty()
        }
        if (!symbolic) return false
        throw NadirException(
            "== and != cannot compare an index, which is symbolic: write ifElse(i eq j, a, b), or ne for !=",
        )
    }

    /** No two expressions share a hash, so a hash table never has to compare two indices. */
    override fun hashCode(): Int = serial

    internal fun join(operator: Operator, other: Expr): Expr = Expr(Term.Joined(term, operator, other.term))

    private fun element(vararg subscripts: Expr): Expr =
        Expr(Term.Built(listOf(term) + subscripts.map { it.term }) { Node.Element(this, it[0], it.drop(1)) })
}

/** Returns a number as an expression. */
public fun constant(value: Number): Expr = Expr(Term.Numeral(value.toDouble()))

/** Returns an array or list of numbers or of rows as an expression. It is copied. */
public fun constant(values: Any): Expr =
    if (values is Number) constant(values) else Expr(Term.Numbers(copied("constant", values)))

/** Returns a vector of these scalars, or a matrix with these rows. */
public fun vectorOf(elements: List<Expr>): Expr = Expr(Term.Built(elements.map { it.term }) { Node.Listing(this, it) })

/** Returns a vector of these scalars, or a matrix with these rows. */
public fun vectorOf(vararg elements: Expr): Expr = vectorOf(elements.toList())

/** Returns the sum. */
public operator fun Number.plus(other: Expr): Expr = constant(this) + other

/** Returns the difference. */
public operator fun Number.minus(other: Expr): Expr = constant(this) - other

/** Returns the product. */
public operator fun Number.times(other: Expr): Expr = constant(this) * other

/** Returns the quotient. */
public operator fun Number.div(other: Expr): Expr = constant(this) / other

/** Returns the remainder with the sign of this. */
public operator fun Number.rem(other: Expr): Expr = constant(this) % other

/** Returns this to a power. */
public fun Number.pow(exponent: Expr): Expr = constant(this).pow(exponent)

internal fun call(name: String, vararg arguments: Expr): Expr =
    Expr(Term.Built(arguments.map { it.term }) { Node.Call(this, name, it) })

internal fun named(point: Array<out Pair<Unknown, Any>>): Map<String, Any> =
    point.associate { (unknown, value) -> unknown.name to copied("the value of ${unknown.name}", value) }
