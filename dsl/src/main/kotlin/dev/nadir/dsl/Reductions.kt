package dev.nadir.dsl

/** Returns the range from this to [end], both included. */
public operator fun Int.rangeTo(end: Expr): ExprRange = ExprRange(constant(this), end)

/**
 * Returns the vector whose element i, from 1, is `element(i)`, or the matrix with these rows. The index is symbolic, so
 * the block runs once.
 */
public fun tabulate(size: Int, element: (Expr) -> Expr): Expr = loop(null, symbolic(1..size), element)

/** Returns the sum of the elements. */
public fun sum(array: Expr): Expr = call("sum", array)

/** Returns the sum of the terms. The index is symbolic, so the block runs once. */
public fun sum(range: IntRange, term: (Expr) -> Expr): Expr = sum(symbolic(range), term)

/** Returns the sum of the terms, over a range with a step. */
public fun sum(range: IntProgression, term: (Expr) -> Expr): Expr = sum(symbolic(range), term)

/** Returns the sum of the terms. */
public fun sum(range: ExprRange, term: (Expr) -> Expr): Expr = loop("sum", range, term)

/** Returns the product of the elements. */
public fun prod(array: Expr): Expr = call("prod", array)

/** Returns the product of the terms. The index is symbolic, so the block runs once. */
public fun prod(range: IntRange, term: (Expr) -> Expr): Expr = prod(symbolic(range), term)

/** Returns the product of the terms, over a range with a step. */
public fun prod(range: IntProgression, term: (Expr) -> Expr): Expr = prod(symbolic(range), term)

/** Returns the product of the terms. */
public fun prod(range: ExprRange, term: (Expr) -> Expr): Expr = loop("prod", range, term)

/** Returns the mean of the elements. */
public fun mean(array: Expr): Expr = call("mean", array)

/** Returns the mean of the terms. The index is symbolic, so the block runs once. */
public fun mean(range: IntRange, term: (Expr) -> Expr): Expr = mean(symbolic(range), term)

/** Returns the mean of the terms, over a range with a step. */
public fun mean(range: IntProgression, term: (Expr) -> Expr): Expr = mean(symbolic(range), term)

/** Returns the mean of the terms. */
public fun mean(range: ExprRange, term: (Expr) -> Expr): Expr = loop("mean", range, term)

/** Returns the least of the elements. */
public fun min(array: Expr): Expr = call("min", array)

/** Returns the least of the terms. The index is symbolic, so the block runs once. */
public fun min(range: IntRange, term: (Expr) -> Expr): Expr = min(symbolic(range), term)

/** Returns the least of the terms, over a range with a step. */
public fun min(range: IntProgression, term: (Expr) -> Expr): Expr = min(symbolic(range), term)

/** Returns the least of the terms. */
public fun min(range: ExprRange, term: (Expr) -> Expr): Expr = loop("min", range, term)

/** Returns the greatest of the elements. */
public fun max(array: Expr): Expr = call("max", array)

/** Returns the greatest of the terms. The index is symbolic, so the block runs once. */
public fun max(range: IntRange, term: (Expr) -> Expr): Expr = max(symbolic(range), term)

/** Returns the greatest of the terms, over a range with a step. */
public fun max(range: IntProgression, term: (Expr) -> Expr): Expr = max(symbolic(range), term)

/** Returns the greatest of the terms. */
public fun max(range: ExprRange, term: (Expr) -> Expr): Expr = loop("max", range, term)

/** Returns log Σ exp, without overflow, of the elements. */
public fun logsumexp(array: Expr): Expr = call("logsumexp", array)

/** Returns log Σ exp, without overflow, of the terms. The index is symbolic, so the block runs once. */
public fun logsumexp(range: IntRange, term: (Expr) -> Expr): Expr = logsumexp(symbolic(range), term)

/** Returns log Σ exp, without overflow, of the terms, over a range with a step. */
public fun logsumexp(range: IntProgression, term: (Expr) -> Expr): Expr = logsumexp(symbolic(range), term)

/** Returns log Σ exp, without overflow, of the terms. */
public fun logsumexp(range: ExprRange, term: (Expr) -> Expr): Expr = loop("logsumexp", range, term)

/** Returns the sum of the squares of the elements. */
public fun sumsq(array: Expr): Expr = call("sumsq", array)

/** Returns the sum of the squares of the terms. The index is symbolic, so the block runs once. */
public fun sumsq(range: IntRange, term: (Expr) -> Expr): Expr = sumsq(symbolic(range), term)

/** Returns the sum of the squares of the terms, over a range with a step. */
public fun sumsq(range: IntProgression, term: (Expr) -> Expr): Expr = sumsq(symbolic(range), term)

/** Returns the sum of the squares of the terms. */
public fun sumsq(range: ExprRange, term: (Expr) -> Expr): Expr = loop("sumsq", range, term)

/** Returns the root of the sum of the squares of the elements. */
public fun norm(array: Expr): Expr = call("norm", array)

/** Returns the root of the sum of the squares of the terms. The index is symbolic, so the block runs once. */
public fun norm(range: IntRange, term: (Expr) -> Expr): Expr = norm(symbolic(range), term)

/** Returns the root of the sum of the squares of the terms, over a range with a step. */
public fun norm(range: IntProgression, term: (Expr) -> Expr): Expr = norm(symbolic(range), term)

/** Returns the root of the sum of the squares of the terms. */
public fun norm(range: ExprRange, term: (Expr) -> Expr): Expr = loop("norm", range, term)

/** Returns the sum of the absolute values of the elements. */
public fun norm1(array: Expr): Expr = call("norm1", array)

/** Returns the sum of the absolute values of the terms. The index is symbolic, so the block runs once. */
public fun norm1(range: IntRange, term: (Expr) -> Expr): Expr = norm1(symbolic(range), term)

/** Returns the sum of the absolute values of the terms, over a range with a step. */
public fun norm1(range: IntProgression, term: (Expr) -> Expr): Expr = norm1(symbolic(range), term)

/** Returns the sum of the absolute values of the terms. */
public fun norm1(range: ExprRange, term: (Expr) -> Expr): Expr = loop("norm1", range, term)

/** Returns the greatest absolute value of the elements. */
public fun norminf(array: Expr): Expr = call("norminf", array)

/** Returns the greatest absolute value of the terms. The index is symbolic, so the block runs once. */
public fun norminf(range: IntRange, term: (Expr) -> Expr): Expr = norminf(symbolic(range), term)

/** Returns the greatest absolute value of the terms, over a range with a step. */
public fun norminf(range: IntProgression, term: (Expr) -> Expr): Expr = norminf(symbolic(range), term)

/** Returns the greatest absolute value of the terms. */
public fun norminf(range: ExprRange, term: (Expr) -> Expr): Expr = loop("norminf", range, term)

private fun loop(function: String?, range: ExprRange, term: (Expr) -> Expr): Expr {
    val index = Term.Index()
    val (first, last) = range.counted()
    return Expr(Term.Loop(function, index, first.term, last.term, term(range.valueAt(Expr(index))).term))
}
