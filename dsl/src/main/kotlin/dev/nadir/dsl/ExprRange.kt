package dev.nadir.dsl

import dev.nadir.NadirException

/** A range whose ends may depend on an outer index, as in `1..i - 1`. */
public class ExprRange internal constructor(private val from: Expr, private val to: Expr, private val step: Int = 1) {
    /** Returns the range that takes every [step]th value, in the same direction. */
    public infix fun step(step: Int): ExprRange {
        if (step <= 0) throw NadirException("a step must be positive, not $step: to count down, use downTo")
        return ExprRange(from, to, if (this.step > 0) step else -step)
    }

    /** The language's ranges have no step, so a loop with one counts its trips from 0. */
    internal fun counted(): Pair<Expr, Expr> = if (step == 1) from to to else constant(0) to floor((to - from) / step)

    internal fun ends(): List<Expr> {
        if (step != 1) throw NadirException("a slice has no step: use tabulate, as in tabulate(n) { i -> x[2 * i] }")
        return listOf(from, to)
    }

    internal fun valueAt(counter: Expr): Expr = if (step == 1) counter else from + step * counter
}

internal fun symbolic(range: IntProgression) = ExprRange(constant(range.first), constant(range.last), range.step)

/** Returns the range from this to just before [end]. */
public operator fun Expr.rangeUntil(end: Expr): ExprRange = ExprRange(this, end - 1)

/** Returns the range from this to just before [end]. */
public operator fun Expr.rangeUntil(end: Int): ExprRange = ExprRange(this, constant(end) - 1)

/** Returns the range from this to just before [end]. */
public operator fun Int.rangeUntil(end: Expr): ExprRange = ExprRange(constant(this), end - 1)

/** Returns the range from this to just before [end]. */
public infix fun Expr.until(end: Expr): ExprRange = ExprRange(this, end - 1)

/** Returns the range from this to just before [end]. */
public infix fun Expr.until(end: Int): ExprRange = ExprRange(this, constant(end) - 1)

/** Returns the range from this to just before [end]. */
public infix fun Int.until(end: Expr): ExprRange = ExprRange(constant(this), end - 1)

/** Returns the range from this down to [end], both included. */
public infix fun Expr.downTo(end: Expr): ExprRange = ExprRange(this, end, -1)

/** Returns the range from this down to [end], both included. */
public infix fun Expr.downTo(end: Int): ExprRange = ExprRange(this, constant(end), -1)

/** Returns the range from this down to [end], both included. */
public infix fun Int.downTo(end: Expr): ExprRange = ExprRange(constant(this), end, -1)
