package dev.nadir.dsl

import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator

/** A comparison for [ifElse]. Join them in brackets: `(i gt 1) and (i lt n)`. */
public class Condition internal constructor(internal val expr: Expr) {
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
public infix fun Expr.lt(other: Expr): Condition = Condition(join(Operator.LESS, other))

/** Holds where this is less than [other]. */
public infix fun Expr.lt(other: Number): Condition = this lt constant(other)

/** Holds where this is at most [other]. */
public infix fun Expr.le(other: Expr): Condition = Condition(join(Operator.LESS_OR_EQUAL, other))

/** Holds where this is at most [other]. */
public infix fun Expr.le(other: Number): Condition = this le constant(other)

/** Holds where this is greater than [other]. */
public infix fun Expr.gt(other: Expr): Condition = Condition(join(Operator.GREATER, other))

/** Holds where this is greater than [other]. */
public infix fun Expr.gt(other: Number): Condition = this gt constant(other)

/** Holds where this is at least [other]. */
public infix fun Expr.ge(other: Expr): Condition = Condition(join(Operator.GREATER_OR_EQUAL, other))

/** Holds where this is at least [other]. */
public infix fun Expr.ge(other: Number): Condition = this ge constant(other)

/** Holds where this is equal to [other]. */
public infix fun Expr.eq(other: Expr): Condition = Condition(join(Operator.EQUAL, other))

/** Holds where this is equal to [other]. */
public infix fun Expr.eq(other: Number): Condition = this eq constant(other)

/** Holds where this is not equal to [other]. */
public infix fun Expr.ne(other: Expr): Condition = Condition(join(Operator.NOT_EQUAL, other))

/** Holds where this is not equal to [other]. */
public infix fun Expr.ne(other: Number): Condition = this ne constant(other)
