package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator

/** A comparison for [ifElse], or a [Constraint]. Join them in brackets: `(i gt 1) and (i lt n)`. */
public class Condition internal constructor(
    private val tested: Expr,
    private val sides: List<Expr> = emptyList(),
    private val operators: List<Operator> = emptyList(),
) : Constraint({ ConstraintForm.of(sides, operators) }) {
    internal val expr: Expr get() = tested.also { UnusedConstraints.used(this) }

    /** Adds a third side: `0 le x le y`. */
    public infix fun le(other: Expr): Condition = chained(Operator.LESS_OR_EQUAL, other)

    /** Adds a third side: `0 le x le 1`. */
    public infix fun le(other: Number): Condition = this le constant(other)

    /** Adds a third side: `1 ge x ge y`. */
    public infix fun ge(other: Expr): Condition = chained(Operator.GREATER_OR_EQUAL, other)

    /** Adds a third side: `1 ge x ge 0`. */
    public infix fun ge(other: Number): Condition = this ge constant(other)

    private fun chained(operator: Operator, other: Expr): Condition {
        val last = sides.lastOrNull()
            ?: throw NadirException(
                "only a comparison takes a third side: put each in brackets, as in (a le b) and (b le c)",
            )
        return Condition(expr.join(Operator.AND, last.join(operator, other)), sides + other, operators + operator)
    }

    /** Holds where both do. */
    public infix fun and(other: Condition): Condition = Condition(expr.join(Operator.AND, other.expr))

    /** Holds where either does. */
    public infix fun or(other: Condition): Condition = Condition(expr.join(Operator.OR, other.expr))

    /** Holds where this does not. */
    public operator fun not(): Condition = Condition(Expr(Term.of(expr.term) { Node.Not(this, it[0]) }))
}

/** Returns [then] where the condition holds, else [otherwise]. Only that branch counts, in derivatives too. */
public fun ifElse(condition: Condition, then: Expr, otherwise: Expr): Expr = call("if", condition.expr, then, otherwise)

/** Returns [then] where the condition holds, else [otherwise]. Only that branch counts, in derivatives too. */
public fun ifElse(condition: Condition, then: Expr, otherwise: Number): Expr =
    call("if", condition.expr, then, constant(otherwise))

/** Returns [then] where the condition holds, else [otherwise]. Only that branch counts, in derivatives too. */
public fun ifElse(condition: Condition, then: Number, otherwise: Expr): Expr =
    call("if", condition.expr, constant(then), otherwise)

/** Returns [then] where the condition holds, else [otherwise]. Only that branch counts, in derivatives too. */
public fun ifElse(condition: Condition, then: Number, otherwise: Number): Expr =
    call("if", condition.expr, constant(then), constant(otherwise))

/** Holds where this is less than [other]. */
public infix fun Expr.lt(other: Expr): Condition = compared(Operator.LESS, other)

/** Holds where this is less than [other]. */
public infix fun Expr.lt(other: Number): Condition = this lt constant(other)

/** Holds where this is at most [other]. */
public infix fun Expr.le(other: Expr): Condition = compared(Operator.LESS_OR_EQUAL, other)

/** Holds where this is at most [other]. */
public infix fun Expr.le(other: Number): Condition = this le constant(other)

/** Holds where this is greater than [other]. */
public infix fun Expr.gt(other: Expr): Condition = compared(Operator.GREATER, other)

/** Holds where this is greater than [other]. */
public infix fun Expr.gt(other: Number): Condition = this gt constant(other)

/** Holds where this is at least [other]. */
public infix fun Expr.ge(other: Expr): Condition = compared(Operator.GREATER_OR_EQUAL, other)

/** Holds where this is at least [other]. */
public infix fun Expr.ge(other: Number): Condition = this ge constant(other)

/** Holds where this is equal to [other]. */
public infix fun Expr.eq(other: Expr): Condition = compared(Operator.EQUAL, other)

/** Holds where this is equal to [other]. */
public infix fun Expr.eq(other: Number): Condition = this eq constant(other)

/** Holds where this is not equal to [other]. */
public infix fun Expr.ne(other: Expr): Condition = compared(Operator.NOT_EQUAL, other)

/** Holds where this is not equal to [other]. */
public infix fun Expr.ne(other: Number): Condition = this ne constant(other)

/** Holds where this is at most [other]. */
public infix fun Number.le(other: Expr): Condition = constant(this) le other

/** Holds where this is at least [other]. */
public infix fun Number.ge(other: Expr): Condition = constant(this) ge other

/** Holds where this is equal to [other]. */
public infix fun Number.eq(other: Expr): Condition = constant(this) eq other

/** Holds where this is less than [other]. */
public infix fun Number.lt(other: Expr): Condition = constant(this) lt other

/** Holds where this is greater than [other]. */
public infix fun Number.gt(other: Expr): Condition = constant(this) gt other

private fun Expr.compared(operator: Operator, other: Expr) =
    Condition(join(operator, other), listOf(this, other), listOf(operator))
