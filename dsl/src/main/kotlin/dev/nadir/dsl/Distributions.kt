package dev.nadir.dsl

import dev.nadir.syntax.Node

/** What stands on the right of a fit by maximum likelihood. Each argument is an [Expr], a number or an array. */
public class Distribution internal constructor(name: String, vararg arguments: Any) {
    internal val expr = Expr(Term.Built(arguments.map { expression(it).term }) { Node.Call(this, name, it) })
}

/** The normal distribution. */
public fun normal(mean: Any, sd: Any): Distribution = Distribution("normal", mean, sd)

/** The distribution whose logarithm is normal. */
public fun lognormal(meanlog: Any, sdlog: Any): Distribution = Distribution("lognormal", meanlog, sdlog)

/** Student's t distribution, shifted and scaled. */
public fun student(df: Any, location: Any, scale: Any): Distribution = Distribution("student", df, location, scale)

/** The exponential distribution, with the mean 1/[rate]. */
public fun exponential(rate: Any): Distribution = Distribution("exponential", rate)

/** The gamma distribution, with the mean [shape]/[rate]. */
public fun gamma(shape: Any, rate: Any): Distribution = Distribution("gamma", shape, rate)

/** Weibull's distribution. */
public fun weibull(shape: Any, scale: Any): Distribution = Distribution("weibull", shape, scale)

/** 1 with the probability [p], and else 0. */
public fun bernoulli(p: Any): Distribution = Distribution("bernoulli", p)

/** The successes in [n] tries. */
public fun binomial(n: Any, p: Any): Distribution = Distribution("binomial", n, p)

/** Poisson's distribution of counts. */
public fun poisson(mean: Any): Distribution = Distribution("poisson", mean)

/** Counts with the variance [mean] + [mean]²/[size]. */
public fun negbinomial(mean: Any, size: Any): Distribution = Distribution("negbinomial", mean, size)

/** Returns the logarithm of the density, or of the probability, of each element of [observed]. */
public fun logpdf(observed: Any, distribution: Distribution): Expr =
    call("logpdf", expression(observed), distribution.expr)

internal fun expression(value: Any): Expr = value as? Expr ?: constant(value)
