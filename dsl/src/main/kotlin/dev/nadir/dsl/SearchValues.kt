package dev.nadir.dsl

import dev.nadir.LineSearches
import dev.nadir.StandardSearch

/** The minimiser along the line: in closed form on a quadratic. */
public val exact: StandardSearch get() = LineSearches.exact()

/** The minimiser along the line: in closed form on a quadratic. A parameter that is left out takes its default. */
public fun exact(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.exact().steps(initial, maxStep)

/** The minimiser by golden section. */
public val golden: StandardSearch get() = LineSearches.golden()

/** The minimiser by golden section. A parameter that is left out takes its default. */
public fun golden(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.golden().steps(initial, maxStep)

/** The minimiser by sections in Fibonacci's ratios. */
public val fibonacci: StandardSearch get() = LineSearches.fibonacci()

/** The minimiser by sections in Fibonacci's ratios. A parameter that is left out takes its default. */
public fun fibonacci(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.fibonacci().steps(initial, maxStep)

/** The minimiser by growing on success and reversing on failure. */
public val successFailure: StandardSearch get() = LineSearches.successFailure()

/** The minimiser by growing on success and reversing on failure. A parameter that is left out takes its default. */
public fun successFailure(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.successFailure().steps(initial, maxStep)

/** The minimiser by parabolas through values. */
public val parabolic: StandardSearch get() = LineSearches.parabolic()

/** The minimiser by parabolas through values. A parameter that is left out takes its default. */
public fun parabolic(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.parabolic().steps(initial, maxStep)

/** The minimiser by cubics through values and slopes. */
public val cubic: StandardSearch get() = LineSearches.cubic()

/** The minimiser by cubics through values and slopes. A parameter that is left out takes its default. */
public fun cubic(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.cubic().steps(initial, maxStep)

/** The root of φ′ by Newton steps. */
public val tangent: StandardSearch get() = LineSearches.tangent()

/** The root of φ′ by Newton steps. A parameter that is left out takes its default. */
public fun tangent(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.tangent().steps(initial, maxStep)

/** The root of φ′ by halving. */
public val bisection: StandardSearch get() = LineSearches.bisection()

/** The root of φ′ by halving. A parameter that is left out takes its default. */
public fun bisection(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.bisection().steps(initial, maxStep)

/** −gᵀd/dᵀHd on any function. */
public val hessianStep: StandardSearch get() = LineSearches.hessianStep()

/** −gᵀd/dᵀHd on any function. A parameter that is left out takes its default. */
public fun hessianStep(maxStep: Double? = null): StandardSearch =
    LineSearches.hessianStep().given(maxStep, StandardSearch::maxStep)

/** The minimiser of the parabola that one trial implies. */
public val estimatedStep: StandardSearch get() = LineSearches.estimatedStep()

/** The minimiser of the parabola that one trial implies. A parameter that is left out takes its default. */
public fun estimatedStep(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.estimatedStep().steps(initial, maxStep)

/** Shrinks the step until f falls. */
public val decrease: StandardSearch get() = LineSearches.decrease()

/** Shrinks the step until f falls. A parameter that is left out takes its default. */
public fun decrease(initial: Double? = null, shrink: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.decrease().given(shrink, StandardSearch::shrink).steps(initial, maxStep)

/** Shrinks the step until f falls enough. */
public val armijo: StandardSearch get() = LineSearches.armijo()

/** Shrinks the step until f falls enough. A parameter that is left out takes its default. */
public fun armijo(
    c1: Double? = null,
    shrink: Double? = null,
    initial: Double? = null,
    maxStep: Double? = null,
): StandardSearch = LineSearches.armijo()
    .given(c1, StandardSearch::c1)
    .given(shrink, StandardSearch::shrink)
    .steps(initial, maxStep)

/** Goldstein's two conditions on the fall of f. */
public val goldstein: StandardSearch get() = LineSearches.goldstein()

/** Goldstein's two conditions on the fall of f. A parameter that is left out takes its default. */
public fun goldstein(
    rho: Double? = null,
    grow: Double? = null,
    initial: Double? = null,
    maxStep: Double? = null,
): StandardSearch = LineSearches.goldstein()
    .given(rho, StandardSearch::rho)
    .given(grow, StandardSearch::grow)
    .steps(initial, maxStep)

/** The Wolfe conditions, by halving and doubling. */
public val wolfe: StandardSearch get() = LineSearches.wolfe()

/** The Wolfe conditions, by halving and doubling. A parameter that is left out takes its default. */
public fun wolfe(
    c1: Double? = null,
    c2: Double? = null,
    initial: Double? = null,
    maxStep: Double? = null,
): StandardSearch = LineSearches.wolfe()
    .given(c1, StandardSearch::c1)
    .given(c2, StandardSearch::c2)
    .steps(initial, maxStep)

/** The strong Wolfe conditions, by Moré–Thuente interpolation. */
public val strongWolfe: StandardSearch get() = LineSearches.strongWolfe()

/** The strong Wolfe conditions, by Moré–Thuente interpolation. A parameter that is left out takes its default. */
public fun strongWolfe(
    c1: Double? = null,
    c2: Double? = null,
    initial: Double? = null,
    maxStep: Double? = null,
): StandardSearch = LineSearches.strongWolfe()
    .given(c1, StandardSearch::c1)
    .given(c2, StandardSearch::c2)
    .steps(initial, maxStep)

/** The approximate Wolfe conditions. */
public val hagerZhang: StandardSearch get() = LineSearches.hagerZhang()

/** The approximate Wolfe conditions. A parameter that is left out takes its default. */
public fun hagerZhang(initial: Double? = null, maxStep: Double? = null): StandardSearch =
    LineSearches.hagerZhang().steps(initial, maxStep)

/** a/√(k + 1) at step k. */
public val diminishing: StandardSearch get() = LineSearches.diminishing()

/** a/√(k + 1) at step k. A parameter that is left out takes its default. */
public fun diminishing(a: Double? = null, maxStep: Double? = null): StandardSearch =
    (a?.let(LineSearches::diminishing) ?: LineSearches.diminishing()).given(maxStep, StandardSearch::maxStep)

/** 1/L, with L found from a quadratic objective. */
public val lipschitz: StandardSearch get() = LineSearches.lipschitz()

/** 1/L, with L found from a quadratic objective. A parameter that is left out takes its default. */
public fun lipschitz(l: Double? = null, maxStep: Double? = null): StandardSearch =
    (l?.let(LineSearches::lipschitz) ?: LineSearches.lipschitz()).given(maxStep, StandardSearch::maxStep)

/** A step of fixed length. A parameter that is left out takes its default. */
public fun fixed(a: Double, maxStep: Double? = null): StandardSearch =
    LineSearches.fixed(a).given(maxStep, StandardSearch::maxStep)

/** A move of the same length each time. A parameter that is left out takes its default. */
public fun fixedLength(h: Double, maxStep: Double? = null): StandardSearch =
    LineSearches.fixedLength(h).given(maxStep, StandardSearch::maxStep)

/** (f − target)/‖g‖². The run converges once f reaches the target. A parameter that is left out takes its default. */
public fun polyak(target: Double, maxStep: Double? = null): StandardSearch =
    LineSearches.polyak(target).given(maxStep, StandardSearch::maxStep)

/** Applies the first and the longest step, where they are given. */
private fun StandardSearch.steps(initial: Double?, maxStep: Double?) =
    given(initial, StandardSearch::initial).given(maxStep, StandardSearch::maxStep)
