package dev.nadir.dsl

import dev.nadir.Beta
import dev.nadir.LineSearch
import dev.nadir.LineSearches
import dev.nadir.Method
import dev.nadir.Methods
import dev.nadir.Result
import dev.nadir.Scaling
import dev.nadir.StandardMethod
import dev.nadir.StandardSearch

/**
 * Runs a block in which `minimize < f; method; lineSearch > solve` can be written, and returns what the block does,
 * usually [Scope.result].
 */
public fun <T> optimize(block: Scope.() -> T): T {
    val scope = Scope(Namespace.openBlock())
    try {
        return scope.block().also { scope.form.requireClosed() }
    } finally {
        scope.names.close()
    }
}

/**
 * Where the angle form works: a script, or an [optimize] block. Here each method and line search notes that it was
 * named, which is how the middle statement of the form is seen.
 */
public open class Scope internal constructor(internal val names: Namespace) {
    internal val form = AngleForm()

    /** Opens `minimize < f; method; lineSearch > solve`. The line search may be left out. */
    public val minimize: Goal get() = Goal(form, maximizes = false)

    /** Opens `maximize < f; method; lineSearch > solve`. */
    public val maximize: Goal get() = Goal(form, maximizes = true)

    /** Closes the angle form. */
    public val solve: Solve get() = Solve {}

    /** The result of this thread's last angle form. The form itself is a `Boolean` to Kotlin. */
    public val result: Result get() = form.result()

    /** Solves the open angle form with this line search. */
    public operator fun LineSearch.compareTo(solve: Solve): Int = form.close(this, solve)

    /** Solves the open angle form with this method and its default search. */
    public operator fun Method.compareTo(solve: Solve): Int = form.close(this, solve)

    /** As the top-level [dev.nadir.dsl.formula], which finds the unknowns, params and tables declared so far. */
    public fun formula(text: String): Expr = parsed(text, emptyList(), names)

    /** As the top-level [dev.nadir.dsl.auto]. */
    public val auto: StandardMethod get() = form.noted(Methods.auto())

    /** As the top-level [dev.nadir.dsl.gradientDescent]. */
    public val gradientDescent: StandardMethod get() = form.noted(Methods.gradientDescent())

    /** As the top-level [dev.nadir.dsl.gradientDescent]. */
    public fun gradientDescent(normalized: Boolean? = null, scaling: Scaling? = null): StandardMethod =
        form.noted(dev.nadir.dsl.gradientDescent(normalized, scaling))

    /** As the top-level [dev.nadir.dsl.cg]. */
    public val cg: StandardMethod get() = form.noted(Methods.cg())

    /** As the top-level [dev.nadir.dsl.cg]. */
    public fun cg(beta: Beta? = null, restart: Int? = null, scaling: Scaling? = null): StandardMethod =
        form.noted(dev.nadir.dsl.cg(beta, restart, scaling))

    /** As the top-level [dev.nadir.dsl.newton]. */
    public val newton: StandardMethod get() = form.noted(Methods.newton())

    /** As the top-level [dev.nadir.dsl.newtonCg]. */
    public val newtonCg: StandardMethod get() = form.noted(Methods.newtonCg())

    /** As the top-level [dev.nadir.dsl.trustRegion]. */
    public val trustRegion: StandardMethod get() = form.noted(Methods.trustRegion())

    /** As the top-level [dev.nadir.dsl.interiorPoint]. */
    public val interiorPoint: StandardMethod get() = form.noted(Methods.interiorPoint())

    /** As the top-level [dev.nadir.dsl.hybrid]. */
    public val hybrid: StandardMethod get() = form.noted(Methods.hybrid())

    /** As the top-level [dev.nadir.dsl.bfgs]. */
    public val bfgs: StandardMethod get() = form.noted(Methods.bfgs())

    /** As the top-level [dev.nadir.dsl.bfgs]. */
    public fun bfgs(scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
        form.noted(dev.nadir.dsl.bfgs(scaled, scaling))

    /** As the top-level [dev.nadir.dsl.dfp]. */
    public val dfp: StandardMethod get() = form.noted(Methods.dfp())

    /** As the top-level [dev.nadir.dsl.dfp]. */
    public fun dfp(scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
        form.noted(dev.nadir.dsl.dfp(scaled, scaling))

    /** As the top-level [dev.nadir.dsl.sr1]. */
    public val sr1: StandardMethod get() = form.noted(Methods.sr1())

    /** As the top-level [dev.nadir.dsl.sr1]. */
    public fun sr1(scaling: Scaling? = null): StandardMethod = form.noted(dev.nadir.dsl.sr1(scaling))

    /** As the top-level [dev.nadir.dsl.broyden]. */
    public val broyden: StandardMethod get() = form.noted(Methods.broyden())

    /** As the top-level [dev.nadir.dsl.broyden]. */
    public fun broyden(scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
        form.noted(dev.nadir.dsl.broyden(scaled, scaling))

    /** As the top-level [dev.nadir.dsl.lbfgs]. */
    public val lbfgs: StandardMethod get() = form.noted(Methods.lbfgs())

    /** As the top-level [dev.nadir.dsl.lbfgs]. */
    public fun lbfgs(memory: Int? = null, scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
        form.noted(dev.nadir.dsl.lbfgs(memory, scaled, scaling))

    /** As the top-level [dev.nadir.dsl.lbfgs]. */
    public fun lbfgs(
        memory: Int? = null,
        scaled: Boolean? = null,
        scaling: Scaling? = null,
        adaptive: Boolean,
    ): StandardMethod = form.noted(dev.nadir.dsl.lbfgs(memory, scaled, scaling, adaptive))

    /** As the top-level [dev.nadir.dsl.subgradient]. */
    public val subgradient: StandardMethod get() = form.noted(Methods.subgradient())

    /** As the top-level [dev.nadir.dsl.proximal]. */
    public val proximal: StandardMethod get() = form.noted(Methods.proximal())

    /** As the top-level [dev.nadir.dsl.lm]. */
    public val lm: StandardMethod get() = form.noted(Methods.lm())

    /** As the top-level [dev.nadir.dsl.global]. */
    public val global: StandardMethod get() = form.noted(Methods.global())

    /** As the top-level [dev.nadir.dsl.global]. */
    public fun global(starts: Int? = null, seed: Long? = null): StandardMethod =
        form.noted(dev.nadir.dsl.global(starts, seed))

    /** As the top-level [dev.nadir.dsl.exact]. */
    public val exact: StandardSearch get() = form.noted(LineSearches.exact())

    /** As the top-level [dev.nadir.dsl.exact]. */
    public fun exact(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.exact(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.golden]. */
    public val golden: StandardSearch get() = form.noted(LineSearches.golden())

    /** As the top-level [dev.nadir.dsl.golden]. */
    public fun golden(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.golden(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.fibonacci]. */
    public val fibonacci: StandardSearch get() = form.noted(LineSearches.fibonacci())

    /** As the top-level [dev.nadir.dsl.fibonacci]. */
    public fun fibonacci(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.fibonacci(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.successFailure]. */
    public val successFailure: StandardSearch get() = form.noted(LineSearches.successFailure())

    /** As the top-level [dev.nadir.dsl.successFailure]. */
    public fun successFailure(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.successFailure(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.parabolic]. */
    public val parabolic: StandardSearch get() = form.noted(LineSearches.parabolic())

    /** As the top-level [dev.nadir.dsl.parabolic]. */
    public fun parabolic(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.parabolic(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.cubic]. */
    public val cubic: StandardSearch get() = form.noted(LineSearches.cubic())

    /** As the top-level [dev.nadir.dsl.cubic]. */
    public fun cubic(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.cubic(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.tangent]. */
    public val tangent: StandardSearch get() = form.noted(LineSearches.tangent())

    /** As the top-level [dev.nadir.dsl.tangent]. */
    public fun tangent(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.tangent(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.bisection]. */
    public val bisection: StandardSearch get() = form.noted(LineSearches.bisection())

    /** As the top-level [dev.nadir.dsl.bisection]. */
    public fun bisection(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.bisection(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.hessianStep]. */
    public val hessianStep: StandardSearch get() = form.noted(LineSearches.hessianStep())

    /** As the top-level [dev.nadir.dsl.hessianStep]. */
    public fun hessianStep(maxStep: Double? = null): StandardSearch = form.noted(dev.nadir.dsl.hessianStep(maxStep))

    /** As the top-level [dev.nadir.dsl.estimatedStep]. */
    public val estimatedStep: StandardSearch get() = form.noted(LineSearches.estimatedStep())

    /** As the top-level [dev.nadir.dsl.estimatedStep]. */
    public fun estimatedStep(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.estimatedStep(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.decrease]. */
    public val decrease: StandardSearch get() = form.noted(LineSearches.decrease())

    /** As the top-level [dev.nadir.dsl.decrease]. */
    public fun decrease(initial: Double? = null, shrink: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.decrease(initial, shrink, maxStep))

    /** As the top-level [dev.nadir.dsl.armijo]. */
    public val armijo: StandardSearch get() = form.noted(LineSearches.armijo())

    /** As the top-level [dev.nadir.dsl.armijo]. */
    public fun armijo(
        c1: Double? = null,
        shrink: Double? = null,
        initial: Double? = null,
        maxStep: Double? = null,
    ): StandardSearch = form.noted(dev.nadir.dsl.armijo(c1, shrink, initial, maxStep))

    /** As the top-level [dev.nadir.dsl.goldstein]. */
    public val goldstein: StandardSearch get() = form.noted(LineSearches.goldstein())

    /** As the top-level [dev.nadir.dsl.goldstein]. */
    public fun goldstein(
        rho: Double? = null,
        grow: Double? = null,
        initial: Double? = null,
        maxStep: Double? = null,
    ): StandardSearch = form.noted(dev.nadir.dsl.goldstein(rho, grow, initial, maxStep))

    /** As the top-level [dev.nadir.dsl.wolfe]. */
    public val wolfe: StandardSearch get() = form.noted(LineSearches.wolfe())

    /** As the top-level [dev.nadir.dsl.wolfe]. */
    public fun wolfe(
        c1: Double? = null,
        c2: Double? = null,
        initial: Double? = null,
        maxStep: Double? = null,
    ): StandardSearch = form.noted(dev.nadir.dsl.wolfe(c1, c2, initial, maxStep))

    /** As the top-level [dev.nadir.dsl.strongWolfe]. */
    public val strongWolfe: StandardSearch get() = form.noted(LineSearches.strongWolfe())

    /** As the top-level [dev.nadir.dsl.strongWolfe]. */
    public fun strongWolfe(
        c1: Double? = null,
        c2: Double? = null,
        initial: Double? = null,
        maxStep: Double? = null,
    ): StandardSearch = form.noted(dev.nadir.dsl.strongWolfe(c1, c2, initial, maxStep))

    /** As the top-level [dev.nadir.dsl.hagerZhang]. */
    public val hagerZhang: StandardSearch get() = form.noted(LineSearches.hagerZhang())

    /** As the top-level [dev.nadir.dsl.hagerZhang]. */
    public fun hagerZhang(initial: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.hagerZhang(initial, maxStep))

    /** As the top-level [dev.nadir.dsl.diminishing]. */
    public val diminishing: StandardSearch get() = form.noted(LineSearches.diminishing())

    /** As the top-level [dev.nadir.dsl.diminishing]. */
    public fun diminishing(a: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.diminishing(a, maxStep))

    /** As the top-level [dev.nadir.dsl.lipschitz]. */
    public val lipschitz: StandardSearch get() = form.noted(LineSearches.lipschitz())

    /** As the top-level [dev.nadir.dsl.lipschitz]. */
    public fun lipschitz(l: Double? = null, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.lipschitz(l, maxStep))

    /** As the top-level [dev.nadir.dsl.fixed]. */
    public fun fixed(a: Double, maxStep: Double? = null): StandardSearch = form.noted(dev.nadir.dsl.fixed(a, maxStep))

    /** As the top-level [dev.nadir.dsl.fixedLength]. */
    public fun fixedLength(h: Double, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.fixedLength(h, maxStep))

    /** As the top-level [dev.nadir.dsl.polyak]. */
    public fun polyak(target: Double, maxStep: Double? = null): StandardSearch =
        form.noted(dev.nadir.dsl.polyak(target, maxStep))
}
