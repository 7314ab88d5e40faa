package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.syntax.Node

/** Stands for a whole axis among subscripts, as `:` does in the language: `a[i, All]`. */
public object All

/**
 * Returns an element or a slice. Each subscript is an `Int`, an [Expr], a range such as `2..n`, or [All]. Arrays start
 * at 1.
 */
public operator fun Expr.get(vararg subscripts: Any): Expr {
    if (subscripts.isEmpty()) throw NadirException("an element needs at least one subscript")
    return Expr(Term.Built(listOf(term) + subscripts.map(::subscript)) { Node.Element(this, it[0], it.drop(1)) })
}

private fun subscript(value: Any): Term = when (value) {
    is Expr -> value.term

    is Int -> constant(value).term

    is IntProgression -> subscript(symbolic(value))

    is ExprRange -> Term.Built(value.ends().map { it.term }) { Node.Slice(this, it) }

    All -> Term.of { Node.Slice(this, emptyList()) }

    else -> throw NadirException(
        "a subscript is an Int, an expression, a range or All, but found ${value.javaClass.simpleName}",
    )
}

/** Returns the vector whose element i is `x[i + 1] - x[i]`. */
public fun diff(x: Expr): Expr = call("diff", x)

/** Returns the running totals of a vector. */
public fun cumsum(x: Expr): Expr = call("cumsum", x)

/** Returns the identity matrix of this size. */
public fun eye(size: Int): Expr = eye(constant(size))

/** Returns the identity matrix of this size, which no unknown may affect. */
public fun eye(size: Expr): Expr = call("eye", size)

/** Returns the diagonal matrix of a vector, or the diagonal of a matrix. */
public fun diag(array: Expr): Expr = call("diag", array)

/** Returns the sum of a square matrix's diagonal. */
public fun trace(a: Expr): Expr = call("trace", a)

/** Returns the x for which `a.matmul(x)` is [b], a vector or a matrix. */
public fun solve(a: Expr, b: Expr): Expr = call("solve", a, b)

/** Returns the inverse of a matrix. */
public fun inv(a: Expr): Expr = call("inv", a)

/** Returns the determinant. */
public fun det(a: Expr): Expr = call("det", a)

/** Returns the logarithm of the determinant, which must be positive. */
public fun logdet(a: Expr): Expr = call("logdet", a)
