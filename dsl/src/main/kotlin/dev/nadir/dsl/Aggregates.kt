@file:OptIn(ExperimentalTypeInference::class)

package dev.nadir.dsl

import dev.nadir.NadirException
import java.math.BigDecimal
import java.math.BigInteger
import kotlin.experimental.ExperimentalTypeInference
import kotlin.collections.sumOf as sumOfNumbers

/** The number of elements. */
public val Expr.size: Int get() = shape().fold(1, Math::multiplyExact)

/** The number of rows of a matrix. */
public val Expr.rows: Int get() = extent(0)

/** The number of columns of a matrix. */
public val Expr.columns: Int get() = extent(1)

private fun Expr.shape(): List<Int> {
    if (term.free.isNotEmpty()) throw NadirException("this depends on an index, so its size is symbolic: use size(u)")
    return toFormula().shape()
}

private fun Expr.extent(axis: Int): Int =
    shape().takeIf { it.size == 2 }?.get(axis) ?: throw NadirException("only a matrix has rows and columns: use size")

/** Returns the sum of the elements. */
public fun Expr.sum(): Expr = sum(this)

/** Returns the product of the elements. */
public fun Expr.prod(): Expr = prod(this)

/** Returns the mean of the elements. */
public fun Expr.mean(): Expr = mean(this)

/** Returns the least of the elements. */
public fun Expr.min(): Expr = min(this)

/** Returns the greatest of the elements. */
public fun Expr.max(): Expr = max(this)

/** Returns the sum of these terms, each of which is compiled on its own. It is 0 where there are none. */
public fun Iterable<Expr>.sum(): Expr = reduceOrNull(Expr::plus) ?: constant(0)

/** Returns the sum of these terms. */
public fun Sequence<Expr>.sum(): Expr = asIterable().sum()

/** Returns the sum of these terms. */
public fun Array<out Expr>.sum(): Expr = asIterable().sum()

/** Returns the sum of a term for each item. Unlike `sum(1..n) { ... }`, it runs the block for each. */
@OverloadResolutionByLambdaReturnType
public inline fun <T> Iterable<T>.sumOf(term: (T) -> Expr): Expr = map(term).sum()

// An imported sumOf hides the standard library's, whatever the block returns. These keep each of those in reach.

/** As in the standard library. */
@OverloadResolutionByLambdaReturnType
@JvmName("sumOfDouble")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> Double): Double = sumOfNumbers(term)

/** As in the standard library. */
@JvmName("sumOfInt")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> Int): Int = sumOfNumbers(term)

/** As in the standard library. */
@OverloadResolutionByLambdaReturnType
@JvmName("sumOfLong")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> Long): Long = sumOfNumbers(term)

/** As in the standard library. */
@OverloadResolutionByLambdaReturnType
@JvmName("sumOfUInt")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> UInt): UInt = sumOfNumbers(term)

/** As in the standard library. */
@OverloadResolutionByLambdaReturnType
@JvmName("sumOfULong")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> ULong): ULong = sumOfNumbers(term)

/** As in the standard library. */
@OverloadResolutionByLambdaReturnType
@JvmName("sumOfBigDecimal")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> BigDecimal): BigDecimal = sumOfNumbers(term)

/** As in the standard library. */
@OverloadResolutionByLambdaReturnType
@JvmName("sumOfBigInteger")
public inline fun <T> Iterable<T>.sumOf(term: (T) -> BigInteger): BigInteger = sumOfNumbers(term)
