package dev.nadir.dsl

import dev.nadir.Iterate
import dev.nadir.LineSearch
import dev.nadir.Method
import dev.nadir.Minimum
import dev.nadir.Nadir
import dev.nadir.NadirException
import dev.nadir.Result
import dev.nadir.Solver
import dev.nadir.syntax.Node
import dev.nadir.syntax.Statement
import java.util.Optional
import kotlin.time.Duration
import kotlin.time.toJavaDuration
import dev.nadir.syntax.Constraint as Written

/** Keeps the settings of an outer block from being set by mistake in an inner one. */
@DslMarker
public annotation class NadirDsl

/** The options of a run. Where none of the four tests is set, the default stopping test applies. */
@NadirDsl
public class Options internal constructor() {
    /** Converges once the gradient's norm is at most this. */
    public var gtol: Double? = null

    /** Converges once the objective has reached this. */
    public var target: Double? = null

    /** Converges once a step moves x by at most this. */
    public var xtol: Double? = null

    /** Converges once the step is at most this share of the first. */
    public var stepRatio: Double? = null

    /** The most iterations. */
    public var maxIter: Int? = null

    /** The most evaluations of the objective. */
    public var maxEvals: Int? = null

    /** The most time. */
    public var timeLimit: Duration? = null

    /** The threads for large loops. The result does not depend on it. */
    public var threads: Int? = null

    /** The seed of [rand] and [randn], and of [global] where it is given none. By default it is 1. */
    public var seed: Long? = null

    /** Whether the objective is a log-likelihood, or minus one where it is minimised. It gives [Result.estimates]. */
    public var likelihood: Boolean = false

    /** For a least-squares fit, the absolute uncertainty of each row: an [Expr], a number or an array. */
    public var sigma: Any? = null

    /** The step, from 1, whose line search a report shows. */
    public var inspectedStep: Int = 1

    private val changes = ArrayList<(Solver) -> Solver>()

    internal val constraints = ArrayList<ConstraintForm>()

    /** Adds constraints: `subjectTo(sum(w) eq 1, w ge 0)`. One on an array holds for each element. */
    public fun subjectTo(vararg constraints: Constraint): Unit = subjectTo(constraints.asList())

    /** Adds the constraints of a collection. */
    public fun subjectTo(constraints: Iterable<Constraint>) {
        this.constraints += constraints.map { it.form() }
    }

    /** Adds constraints in the language: `subjectTo("budget: sum(w) == 1")`. Names are found as in a [formula]. */
    public fun subjectTo(text: String) {
        constraints += parsedConstraints(text)
    }

    /** Starts where an earlier run ended, with its shadow prices. */
    public fun from(earlier: Result) {
        changes += { it.from(earlier) }
    }

    /** Starts these unknowns at these values. */
    public fun from(vararg start: Pair<Unknown, Any>) {
        changes += { it.from(named(start)) }
    }

    /** Runs a block on every iterate. It may call [Observation.stop]. */
    public fun observe(block: Observation.(Iterate) -> Unit) {
        changes += { solver -> solver.observe { iterate -> !Observation().apply { block(iterate) }.stopped } }
    }

    internal fun applyTo(solver: Solver): Solver = changes.fold(solver) { changed, change -> change(changed) }
        .given(gtol, Solver::gtol)
        .given(target, Solver::target)
        .given(xtol, Solver::xtol)
        .given(stepRatio, Solver::stepRatio)
        .given(maxIter, Solver::maxIter)
        .given(maxEvals?.toLong(), Solver::maxEvals)
        .given(timeLimit?.toJavaDuration(), Solver::timeLimit)
        .given(threads, Solver::threads)
        .let { if (likelihood) it.likelihood() else it }
        .keepPath(inspectedStep)
}

private fun chosen(options: Options.() -> Unit) =
    UnusedConstraints.refusedIn("hand it to subjectTo(...)") { Options().apply(options) }

/** What an observer can do. */
@NadirDsl
public class Observation internal constructor() {
    internal var stopped = false

    /** Ends the run as cancelled, with its best point. */
    public fun stop() {
        stopped = true
    }
}

/** Minimises [f]. With no line search, the method takes its default. */
public fun minimize(
    f: Expr,
    method: Method = auto,
    lineSearch: LineSearch? = null,
    options: Options.() -> Unit = {},
): Result = posed(f, false, method, lineSearch, options).solve()

/** Maximises [f]. */
public fun maximize(
    f: Expr,
    method: Method = auto,
    lineSearch: LineSearch? = null,
    options: Options.() -> Unit = {},
): Result = posed(f, true, method, lineSearch, options).solve()

/** Fits [model] to [observed] by least squares. [Result.fit] holds the statistics. */
public fun fit(
    observed: Expr,
    model: Expr,
    weights: Expr? = null,
    method: Method = auto,
    options: Options.() -> Unit = {},
): Result {
    val chosen = chosen(options)
    val given = listOfNotNull(weights?.let { "weights" to it }, chosen.sigma?.let { "sigma" to expression(it) }).toMap()
    val posed = stated(listOf(observed, model) + given.values, chosen) { sides, constraints ->
        fitStatement(sides, given.keys, constraints)
    }
    return posed.changed { chosen.applyTo(it.method(method)) }.solve()
}

/** Fits [model] to an array or list of numbers. */
public fun fit(
    observed: Any,
    model: Expr,
    weights: Any? = null,
    method: Method = auto,
    options: Options.() -> Unit = {},
): Result = fit(expression(observed), model, weights?.let(::expression), method, options)

/** Fits a [distribution] to [observed] by maximum likelihood. A row of weight w counts w times. */
public fun fit(
    observed: Any,
    distribution: Distribution,
    weights: Any? = null,
    method: Method = auto,
    options: Options.() -> Unit = {},
): Result = fit(observed, distribution.expr, weights, method, options)

/** Takes the observed values, the model, and the values of the named options. */
private fun fitStatement(sides: List<Node>, options: Set<String>, constraints: List<Written>): Statement {
    val span = ScriptSource.here()
    val observed = Optional.of(sides[0])
    val settings = options.zip(sides.drop(2)) { name, value -> Node.Setting(span, name, value) }
    return Statement.Solve(span, false, sides[1], observed, Optional.empty(), Optional.empty(), settings, constraints)
}

/** Returns the iterates of minimising [f], from the start on. The run steps only as the sequence is read. */
public fun iterates(
    f: Expr,
    method: Method = auto,
    lineSearch: LineSearch? = null,
    options: Options.() -> Unit = {},
): Sequence<Iterate> = solver(f, method, lineSearch, options).iterates().asSequence()

/** Returns the Java API's solver for minimising [f], to vary or to run later. */
public fun solver(
    f: Expr,
    method: Method = auto,
    lineSearch: LineSearch? = null,
    options: Options.() -> Unit = {},
): Solver = posed(f, false, method, lineSearch, options).solver

/** Draws are made as a model is read, so a seed needs a reading of its own. */
private fun Expr.seeded(seed: Long?) = if (seed == null) toFormula() else Assembly(listOf(term)).formula(seed)

/** A solver, with the names in its text that nothing declares. */
private class Posed(val solver: Solver, private val undeclared: Set<String>) {
    fun changed(change: (Solver) -> Solver) = Posed(change(solver), undeclared)

    fun solve() = Namesakes.noted(solver.solve(), undeclared)
}

private fun posed(
    f: Expr,
    maximizes: Boolean,
    method: Method,
    lineSearch: LineSearch?,
    options: Options.() -> Unit,
): Posed {
    val chosen = chosen(options)
    if (chosen.sigma != null) throw NadirException("only a fit takes the option 'sigma'")
    val posed = if (chosen.constraints.isEmpty()) {
        val formula = f.seeded(chosen.seed)
        Posed(if (maximizes) Nadir.maximize(formula) else Nadir.minimize(formula), f.undeclared)
    } else {
        stated(listOf(f), chosen) { (objective), constraints ->
            val none = Optional.empty<Node>()
            Statement.Solve(ScriptSource.here(), maximizes, objective, none, none, none, emptyList(), constraints)
        }
    }
    return posed.changed { chosen.applyTo(it.method(method).given(lineSearch, Solver::lineSearch)) }
}

/** Reads the model of a statement about these parts and the constraints, with all that any of them declares. */
private fun stated(parts: List<Expr>, chosen: Options, statement: (List<Node>, List<Written>) -> Statement): Posed {
    val assembly = Assembly(parts.map { it.term } + chosen.constraints.map { it.term })
    val model = assembly.model(chosen.seed) { nodes ->
        statement(nodes.take(parts.size), chosen.constraints.zip(nodes.drop(parts.size), ConstraintForm::written))
    }
    return Posed(model.solver(), assembly.undeclared)
}

/** Applies a setting where it has a value. */
internal inline fun <S, V : Any> S.given(value: V?, set: S.(V) -> S): S = if (value == null) this else set(value)

/** Returns the value of an unknown. */
public operator fun Result.get(unknown: ScalarUnknown): Double = Namesakes.value(this, unknown)

/** The [reduced cost][Result.reducedCosts] of an unknown. */
public fun Result.reducedCost(unknown: ScalarUnknown): Double = reducedCost(unknown.name)

/** Returns the elements of an unknown. The array, being Kotlin's, starts at 0. */
public operator fun Result.get(unknown: VectorUnknown): DoubleArray = getArray(unknown.name)

/** Returns the rows of an unknown. */
public operator fun Result.get(unknown: MatrixUnknown): Array<DoubleArray> = getMatrix(unknown.name)

/** Returns the elements of an unknown, with the last subscript changing fastest. */
public operator fun Result.get(unknown: ArrayUnknown): DoubleArray = getArray(unknown.name)

/** Returns the value of an unknown. */
public operator fun Iterate.get(unknown: ScalarUnknown): Double = get(unknown.name)

/** Returns the elements of an unknown. */
public operator fun Iterate.get(unknown: VectorUnknown): DoubleArray = getArray(unknown.name)

/** Returns the value of an unknown. */
public operator fun Minimum.get(unknown: ScalarUnknown): Double = get(unknown.name)

/** Returns the elements of an unknown. */
public operator fun Minimum.get(unknown: VectorUnknown): DoubleArray = getArray(unknown.name)

/** Returns the rows of an unknown. */
public operator fun Minimum.get(unknown: MatrixUnknown): Array<DoubleArray> = getMatrix(unknown.name)
