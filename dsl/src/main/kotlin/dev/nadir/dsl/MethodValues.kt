package dev.nadir.dsl

import dev.nadir.Beta
import dev.nadir.Methods
import dev.nadir.Scaling
import dev.nadir.StandardMethod

/** Chooses from the structure of the objective, and changes method when one stalls. */
public val auto: StandardMethod get() = Methods.auto()

/** d = −g. With `exact` it is steepest descent. */
public val gradientDescent: StandardMethod get() = Methods.gradientDescent()

/** d = −g. With `exact` it is steepest descent. A parameter that is left out takes its default. */
public fun gradientDescent(normalized: Boolean? = null, scaling: Scaling? = null): StandardMethod =
    Methods.gradientDescent().given(normalized, StandardMethod::normalized).given(scaling, StandardMethod::scaling)

/** Conjugate gradients, by default with Hager and Zhang's β. */
public val cg: StandardMethod get() = Methods.cg()

/** Conjugate gradients, by default with Hager and Zhang's β. A parameter that is left out takes its default. */
public fun cg(beta: Beta? = null, restart: Int? = null, scaling: Scaling? = null): StandardMethod {
    val method = if (beta == null) Methods.cg() else Methods.cg(beta)
    return method.given(restart, StandardMethod::restart).given(scaling, StandardMethod::scaling)
}

/** Newton's step by Cholesky, dense or sparse. */
public val newton: StandardMethod get() = Methods.newton()

/** Newton's step by truncated CG on Hessian-vector products. */
public val newtonCg: StandardMethod get() = Methods.newtonCg()

/** Newton's method in a trust region. It leaves saddles. */
public val trustRegion: StandardMethod get() = Methods.trustRegion()

/** A primal-dual barrier method with a filter, for constraints. */
public val interiorPoint: StandardMethod get() = Methods.interiorPoint()

/** Gradient descent, until Newton's step does well. */
public val hybrid: StandardMethod get() = Methods.hybrid()

/** The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno. */
public val bfgs: StandardMethod get() = Methods.bfgs()

/** The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno. A parameter that is left out takes its default. */
public fun bfgs(scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
    Methods.bfgs().given(scaled, StandardMethod::scaled).given(scaling, StandardMethod::scaling)

/** The quasi-Newton method of Davidon, Fletcher and Powell. */
public val dfp: StandardMethod get() = Methods.dfp()

/** The quasi-Newton method of Davidon, Fletcher and Powell. A parameter that is left out takes its default. */
public fun dfp(scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
    Methods.dfp().given(scaled, StandardMethod::scaled).given(scaling, StandardMethod::scaling)

/** The symmetric quasi-Newton update of rank one. */
public val sr1: StandardMethod get() = Methods.sr1()

/** The symmetric quasi-Newton update of rank one. A parameter that is left out takes its default. */
public fun sr1(scaling: Scaling? = null): StandardMethod = Methods.sr1().given(scaling, StandardMethod::scaling)

/** Broyden's unsymmetric quasi-Newton update. */
public val broyden: StandardMethod get() = Methods.broyden()

/** Broyden's unsymmetric quasi-Newton update. A parameter that is left out takes its default. */
public fun broyden(scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
    Methods.broyden().given(scaled, StandardMethod::scaled).given(scaling, StandardMethod::scaling)

/** BFGS from the last few pairs, for many unknowns. */
public val lbfgs: StandardMethod get() = Methods.lbfgs()

/** BFGS from the last few pairs, for many unknowns. A parameter that is left out takes its default. */
public fun lbfgs(memory: Int? = null, scaled: Boolean? = null, scaling: Scaling? = null): StandardMethod =
    Methods.lbfgs()
        .given(memory, StandardMethod::memory)
        .given(scaled, StandardMethod::scaled)
        .given(scaling, StandardMethod::scaling)

/** BFGS from the last few pairs, which learns a scale for each unknown from its steps where it is [adaptive]. */
public fun lbfgs(
    memory: Int? = null,
    scaled: Boolean? = null,
    scaling: Scaling? = null,
    adaptive: Boolean,
): StandardMethod = lbfgs(memory, scaled, scaling).adaptive(adaptive)

/** Steps against any subgradient, by a schedule. */
public val subgradient: StandardMethod get() = Methods.subgradient()

/** Accelerated proximal gradient for smooth + μ·norm1(x). Zeros come out exact. */
public val proximal: StandardMethod get() = Methods.proximal()

/** Levenberg–Marquardt for a sum of squares. */
public val lm: StandardMethod get() = Methods.lm()

/** Looks for the lowest of many local minima, within the bounds where there are any. */
public val global: StandardMethod get() = Methods.global()

/** Looks for the lowest of many local minima, in at most [starts] local runs. */
public fun global(starts: Int? = null, seed: Long? = null): StandardMethod =
    Methods.global().given(starts, StandardMethod::starts).given(seed, StandardMethod::seed)

/** The β for [cg]: Fletcher–Reeves. */
public val fr: Beta get() = Beta.FR

/** The β for [cg]: Polak–Ribière–Polyak. */
public val prp: Beta get() = Beta.PRP

/** The β for [cg]: Hestenes–Stiefel. */
public val hs: Beta get() = Beta.HS

/** The β for [cg]: conjugate descent. */
public val cd: Beta get() = Beta.CD

/** The β for [cg]: Liu–Storey. */
public val ls: Beta get() = Beta.LS

/** The β for [cg]: Dai–Yuan. */
public val dy: Beta get() = Beta.DY

/** The β for [cg]: Daniel. */
public val daniel: Beta get() = Beta.DANIEL

/** The β for [cg]: Hager–Zhang. */
public val hz: Beta get() = Beta.HZ

/** The β for [cg]: max(0, prp). */
public val prpPlus: Beta get() = Beta.PRP_PLUS

/** The β for [cg]: max(0, min(prp, fr)). */
public val prpFr: Beta get() = Beta.PRP_FR

/** Rescales the unknowns so that the Hessian's diagonal at the start is 1. */
public val diagonal: Scaling get() = Scaling.DIAGONAL
