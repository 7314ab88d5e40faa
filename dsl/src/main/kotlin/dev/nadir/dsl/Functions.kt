package dev.nadir.dsl

/** Returns the sine. */
public fun sin(u: Expr): Expr = call("sin", u)

/** Returns the cosine. */
public fun cos(u: Expr): Expr = call("cos", u)

/** Returns the tangent. */
public fun tan(u: Expr): Expr = call("tan", u)

/** Returns the inverse sine. */
public fun asin(u: Expr): Expr = call("asin", u)

/** Returns the inverse cosine. */
public fun acos(u: Expr): Expr = call("acos", u)

/** Returns the inverse tangent. */
public fun atan(u: Expr): Expr = call("atan", u)

/** Returns the hyperbolic sine. */
public fun sinh(u: Expr): Expr = call("sinh", u)

/** Returns the hyperbolic cosine. */
public fun cosh(u: Expr): Expr = call("cosh", u)

/** Returns the hyperbolic tangent. */
public fun tanh(u: Expr): Expr = call("tanh", u)

/** Returns 1/cosh. */
public fun sech(u: Expr): Expr = call("sech", u)

/** Returns the inverse of sinh. */
public fun asinh(u: Expr): Expr = call("asinh", u)

/** Returns the inverse of cosh. */
public fun acosh(u: Expr): Expr = call("acosh", u)

/** Returns the inverse of tanh. */
public fun atanh(u: Expr): Expr = call("atanh", u)

/** Returns eᵘ. */
public fun exp(u: Expr): Expr = call("exp", u)

/** Returns eᵘ − 1, with all its digits near 0. */
public fun expm1(u: Expr): Expr = call("expm1", u)

/** Returns the natural logarithm. */
public fun log(u: Expr): Expr = call("log", u)

/** Returns the natural logarithm. */
public fun ln(u: Expr): Expr = call("ln", u)

/** Returns log(1 + u), with all its digits near 0. */
public fun log1p(u: Expr): Expr = call("log1p", u)

/** Returns the logarithm to base 2. */
public fun log2(u: Expr): Expr = call("log2", u)

/** Returns the logarithm to base 10. */
public fun log10(u: Expr): Expr = call("log10", u)

/** Returns the square root. */
public fun sqrt(u: Expr): Expr = call("sqrt", u)

/** Returns the cube root. */
public fun cbrt(u: Expr): Expr = call("cbrt", u)

/** Returns the error function. */
public fun erf(u: Expr): Expr = call("erf", u)

/** Returns 1 − erf, with all its digits where it is small. */
public fun erfc(u: Expr): Expr = call("erfc", u)

/** Returns the density of the standard normal distribution. */
public fun normpdf(u: Expr): Expr = call("normpdf", u)

/** Returns the standard normal distribution's share below [u]. */
public fun normcdf(u: Expr): Expr = call("normcdf", u)

/** Returns Γ(u). */
public fun gamma(u: Expr): Expr = call("gamma", u)

/** Returns Γ(u + 1). */
public fun factorial(u: Expr): Expr = call("factorial", u)

/** Returns log |Γ(u)|. */
public fun lgamma(u: Expr): Expr = call("lgamma", u)

/** Returns the derivative of [lgamma]. */
public fun digamma(u: Expr): Expr = call("digamma", u)

/** Returns 1/(1 + e⁻ᵘ). */
public fun sigmoid(u: Expr): Expr = call("sigmoid", u)

/** Returns log(1 + eᵘ). */
public fun softplus(u: Expr): Expr = call("softplus", u)

/** Returns the absolute value. */
public fun abs(u: Expr): Expr = call("abs", u)

/** Returns −1, 0 or 1. */
public fun sign(u: Expr): Expr = call("sign", u)

/** Returns the greatest whole number that is not above it. */
public fun floor(u: Expr): Expr = call("floor", u)

/** Returns the least whole number that is not below it. */
public fun ceil(u: Expr): Expr = call("ceil", u)

/** Returns the Frobenius distance to the symmetric positive semidefinite matrices. */
public fun distpsd(u: Expr): Expr = call("distpsd", u)

/** Returns the nearest symmetric positive semidefinite matrix. */
public fun projpsd(u: Expr): Expr = call("projpsd", u)

/** Returns the number of elements. */
public fun size(u: Expr): Expr = call("size", u)

/** Returns the angle of the point (v, u). */
public fun atan2(u: Expr, v: Expr): Expr = call("atan2", u, v)

/** Returns the angle of the point (v, u). */
public fun atan2(u: Expr, v: Number): Expr = atan2(u, constant(v))

/** Returns the angle of the point (v, u). */
public fun atan2(u: Number, v: Expr): Expr = atan2(constant(u), v)

/** Returns √(u² + v²). */
public fun hypot(u: Expr, v: Expr): Expr = call("hypot", u, v)

/** Returns √(u² + v²). */
public fun hypot(u: Expr, v: Number): Expr = hypot(u, constant(v))

/** Returns √(u² + v²). */
public fun hypot(u: Number, v: Expr): Expr = hypot(constant(u), v)

/** Returns the remainder of u/v, with the sign of v. */
public fun mod(u: Expr, v: Expr): Expr = call("mod", u, v)

/** Returns the remainder of u/v, with the sign of v. */
public fun mod(u: Expr, v: Number): Expr = mod(u, constant(v))

/** Returns the remainder of u/v, with the sign of v. */
public fun mod(u: Number, v: Expr): Expr = mod(constant(u), v)

/** Returns u²/2 where |u| ≤ v, and linear beyond. */
public fun huber(u: Expr, v: Expr): Expr = call("huber", u, v)

/** Returns u²/2 where |u| ≤ v, and linear beyond. */
public fun huber(u: Expr, v: Number): Expr = huber(u, constant(v))

/** Returns huber(u, v)/v. */
public fun smoothabs(u: Expr, v: Expr): Expr = call("smoothabs", u, v)

/** Returns huber(u, v)/v. */
public fun smoothabs(u: Expr, v: Number): Expr = smoothabs(u, constant(v))

/** Returns the least. */
public fun min(u: Expr, v: Expr, vararg more: Expr): Expr = call("min", u, v, *more)

/** Returns the lesser. */
public fun min(u: Expr, v: Number): Expr = min(u, constant(v))

/** Returns the lesser. */
public fun min(u: Number, v: Expr): Expr = min(constant(u), v)

/** Returns the greatest. */
public fun max(u: Expr, v: Expr, vararg more: Expr): Expr = call("max", u, v, *more)

/** Returns the greater. */
public fun max(u: Expr, v: Number): Expr = max(u, constant(v))

/** Returns the greater. */
public fun max(u: Number, v: Expr): Expr = max(constant(u), v)

/** Returns this derivative of [digamma]. */
public fun polygamma(order: Int, u: Expr): Expr = call("polygamma", constant(order), u)

/** Returns the sum of the products of the elements. */
public fun dot(u: Expr, v: Expr): Expr = call("dot", u, v)

/** Returns the number of rows, for the axis 1, or of columns, for 2. */
public fun size(u: Expr, axis: Int): Expr = call("size", u, constant(axis))

/** Returns a draw that is even between 0 and 1, for a start or a param. Each element is drawn anew, by [Options.seed]. */
public fun rand(): Expr = call("rand")

/** Returns a standard normal draw, for a start or a param. Each element is drawn anew, by [Options.seed]. */
public fun randn(): Expr = call("randn")
