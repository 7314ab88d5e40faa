package dev.nadir.dsl

import dev.nadir.NadirException

/**
 * Returns the vector whose element t, from 1, is `step(itself, t)`, which may read earlier elements:
 * `recurrence(n) { h, t -> ifElse(t eq 1, 1, a * h[t - 1]) }`. The index is symbolic, so the block runs once.
 */
public fun recurrence(size: Int, step: (Expr, Expr) -> Expr): Expr =
    recurrences(1, size) { (own), t -> listOf(step(own, t)) }.single()

/** Returns the matrix whose element i, j is `step(itself, i, j)`, which may read those that are earlier by rows. */
public fun recurrence(rows: Int, columns: Int, step: (Expr, Expr, Expr) -> Expr): Expr =
    recurrences(1, listOf(rows, columns)) { (own), (i, j) -> listOf(step(own, i, j)) }.single()

/**
 * Returns [count] vectors that advance together. The block gets them and the index, and returns the element of each.
 * Each may read any of them at an earlier subscript, and those before it at the same one.
 */
public fun recurrences(count: Int, size: Int, step: (List<Expr>, Expr) -> List<Expr>): List<Expr> =
    recurrences(count, listOf(size)) { own, (t) -> step(own, t) }

/** Returns [count] arrays of one shape that advance together, by rows. The block gets them and an index for each axis. */
public fun recurrences(count: Int, shape: List<Int>, step: (List<Expr>, List<Expr>) -> List<Expr>): List<Expr> {
    if (count < 1 || shape.isEmpty()) throw NadirException("a recurrence needs at least one array and one axis")
    val indices = shape.map { Term.Index() }
    val states = List(count) { Term.State(indices[0]) }
    val steps = step(states.map(::Expr), indices.map(::Expr)).map { it.term }
    if (steps.size != count) {
        throw NadirException("the block must return $count elements, one for each array, but returned ${steps.size}")
    }
    val whole = Term.Recurrence(shape.toList(), indices, states, steps)
    if (whole.free.isNotEmpty()) {
        throw NadirException("a recurrence cannot depend on the index of a loop around it: give it one more axis")
    }
    return states.map { state -> Expr(Term.Member(whole, state)) }
}
