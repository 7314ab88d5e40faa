package dev.nadir.dsl

// Kotlin's arrays of numbers share no supertype, so each has its own operators. All work element by element.

/** Returns the sum. */
public operator fun DoubleArray.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: DoubleArray): Expr = this + constant(other)

/** Returns the difference. */
public operator fun DoubleArray.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: DoubleArray): Expr = this - constant(other)

/** Returns the product. */
public operator fun DoubleArray.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: DoubleArray): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun DoubleArray.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: DoubleArray): Expr = this / constant(other)

/** Returns the sum. */
public operator fun FloatArray.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: FloatArray): Expr = this + constant(other)

/** Returns the difference. */
public operator fun FloatArray.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: FloatArray): Expr = this - constant(other)

/** Returns the product. */
public operator fun FloatArray.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: FloatArray): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun FloatArray.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: FloatArray): Expr = this / constant(other)

/** Returns the sum. */
public operator fun LongArray.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: LongArray): Expr = this + constant(other)

/** Returns the difference. */
public operator fun LongArray.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: LongArray): Expr = this - constant(other)

/** Returns the product. */
public operator fun LongArray.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: LongArray): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun LongArray.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: LongArray): Expr = this / constant(other)

/** Returns the sum. */
public operator fun IntArray.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: IntArray): Expr = this + constant(other)

/** Returns the difference. */
public operator fun IntArray.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: IntArray): Expr = this - constant(other)

/** Returns the product. */
public operator fun IntArray.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: IntArray): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun IntArray.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: IntArray): Expr = this / constant(other)

/** Returns the sum. */
public operator fun ShortArray.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: ShortArray): Expr = this + constant(other)

/** Returns the difference. */
public operator fun ShortArray.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: ShortArray): Expr = this - constant(other)

/** Returns the product. */
public operator fun ShortArray.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: ShortArray): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun ShortArray.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: ShortArray): Expr = this / constant(other)

/** Returns the sum. */
public operator fun ByteArray.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: ByteArray): Expr = this + constant(other)

/** Returns the difference. */
public operator fun ByteArray.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: ByteArray): Expr = this - constant(other)

/** Returns the product. */
public operator fun ByteArray.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: ByteArray): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun ByteArray.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: ByteArray): Expr = this / constant(other)

/** Returns the sum. */
public operator fun List<Number>.plus(other: Expr): Expr = constant(this) + other

/** Returns the sum. */
public operator fun Expr.plus(other: List<Number>): Expr = this + constant(other)

/** Returns the difference. */
public operator fun List<Number>.minus(other: Expr): Expr = constant(this) - other

/** Returns the difference. */
public operator fun Expr.minus(other: List<Number>): Expr = this - constant(other)

/** Returns the product. */
public operator fun List<Number>.times(other: Expr): Expr = constant(this) * other

/** Returns the product. */
public operator fun Expr.times(other: List<Number>): Expr = this * constant(other)

/** Returns the quotient. */
public operator fun List<Number>.div(other: Expr): Expr = constant(this) / other

/** Returns the quotient. */
public operator fun Expr.div(other: List<Number>): Expr = this / constant(other)

/** Returns the product of the matrix with these rows and a vector or a matrix. */
public fun Array<DoubleArray>.matmul(other: Expr): Expr = constant(this).matmul(other)
