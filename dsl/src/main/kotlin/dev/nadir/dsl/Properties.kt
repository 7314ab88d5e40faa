package dev.nadir.dsl

import dev.nadir.Analysis
import dev.nadir.ConstraintResult
import dev.nadir.Estimates
import dev.nadir.Evaluations
import dev.nadir.Fit
import dev.nadir.Iterate
import dev.nadir.Minimum
import dev.nadir.Point
import dev.nadir.Predictions
import dev.nadir.Result
import dev.nadir.Solver
import dev.nadir.Status
import dev.nadir.Variable
import java.util.OptionalDouble
import kotlin.time.Duration
import kotlin.time.toJavaDuration
import kotlin.time.toKotlinDuration

// The Java API's accessors have no "get", so Kotlin does not show them as properties by itself.

/** As [Result.status]. */
public val Result.status: Status get() = status()

/** As [Result.converged]. */
public val Result.converged: Boolean get() = converged()

/** As [Result.test]. */
public val Result.test: String get() = test()

/** As [Result.message]. */
public val Result.message: String get() = message()

/** As [Result.value]. */
public val Result.value: Double get() = value()

/** As [Result.x]. */
public val Result.x: DoubleArray get() = x()

/** As [Result.variables]. */
public val Result.variables: List<Variable> get() = variables()

/** As [Result.gradientNorm]. */
public val Result.gradientNorm: Double get() = gradientNorm()

/** As [Result.point]. */
public val Result.point: Point get() = point()

/** As [Result.atLowerBound]. */
public val Result.atLowerBound: List<String> get() = atLowerBound()

/** As [Result.atUpperBound]. */
public val Result.atUpperBound: List<String> get() = atUpperBound()

/** As [Result.constraints]. */
public val Result.constraints: List<ConstraintResult> get() = constraints()

/** As [Result.violation]. */
public val Result.violation: Double get() = violation()

/** As [Result.pricesAreUnique]. */
public val Result.pricesAreUnique: Boolean get() = pricesAreUnique()

/** As [Result.reducedCosts]. */
public val Result.reducedCosts: DoubleArray get() = reducedCosts()

/** As [Result.iterations]. */
public val Result.iterations: Int get() = iterations()

/** As [Result.evaluations]. */
public val Result.evaluations: Evaluations get() = evaluations()

/** As [Result.method]. */
public val Result.method: String get() = method()

/** As [Result.lineSearch]. */
public val Result.lineSearch: String get() = lineSearch()

/** As [Result.reason]. */
public val Result.reason: String get() = reason()

/** As [Result.changedMethod]. */
public val Result.changedMethod: Boolean get() = changedMethod()

/** As [Result.analysis]. */
public val Result.analysis: Analysis get() = analysis()

/** As [Result.fit], or null for a run that is no fit. */
public val Result.fit: Fit? get() = fit().orElse(null)

/** As [Result.estimates], or null for a run that is neither a fit nor a likelihood. */
public val Result.estimates: Estimates? get() = estimates().orElse(null)

/** As [Result.startSearched]. */
public val Result.startSearched: Boolean get() = startSearched()

/** As [Result.minima]. */
public val Result.minima: List<Minimum> get() = minima()

/** As [Result.path]. */
public val Result.path: List<Iterate> get() = path()

/** As [Result.warnings]. */
public val Result.warnings: List<String> get() = warnings()

/** As [Result.compileTime]. */
public val Result.compileTime: Duration get() = compileTime().toKotlinDuration()

/** As [Result.solveTime]. */
public val Result.solveTime: Duration get() = solveTime().toKotlinDuration()

/** As [Minimum.value]. */
public val Minimum.value: Double get() = value()

/** As [Minimum.x]. */
public val Minimum.x: DoubleArray get() = x()

/** As [Minimum.count]. */
public val Minimum.count: Int get() = count()

/** As [Iterate.iteration]. */
public val Iterate.iteration: Int get() = iteration()

/** As [Iterate.value]. */
public val Iterate.value: Double get() = value()

/** As [Iterate.gradientNorm]. */
public val Iterate.gradientNorm: Double get() = gradientNorm()

/** As [Iterate.step]. */
public val Iterate.step: Double get() = step()

/** As [Iterate.trials]. */
public val Iterate.trials: List<Double> get() = trials()

/** As [Iterate.note]. */
public val Iterate.note: String get() = note()

/** As [Iterate.x]. */
public val Iterate.x: DoubleArray get() = x()

/** As [Fit.standardErrors]. */
public val Fit.standardErrors: DoubleArray get() = standardErrors()

/** As [Fit.rSquared]. */
public val Fit.rSquared: Double get() = rSquared()

/** As [Fit.degreesOfFreedom]. */
public val Fit.degreesOfFreedom: Int get() = degreesOfFreedom()

/** As [Fit.observed]. */
public val Fit.observed: DoubleArray get() = observed()

/** As [Fit.predicted]. */
public val Fit.predicted: DoubleArray get() = predicted()

/** Returns the standard error of a parameter. */
public fun Fit.standardError(parameter: ScalarUnknown): Double = standardError(parameter.name)

/** Returns the standard error of an unknown. */
public fun Estimates.standardError(unknown: ScalarUnknown): Double = standardError(unknown.name)

/** As [Estimates.standardErrors]. */
public val Estimates.standardErrors: DoubleArray get() = standardErrors()

/** As [Estimates.covariance], or null for more than 300 unknowns. */
public val Estimates.covariance: Array<DoubleArray>? get() = covariance().orElse(null)

/** As [Estimates.logLikelihood], or null for least squares. */
public val Estimates.logLikelihood: Double? get() = logLikelihood().orNull()

/** As [Estimates.aic], or null for least squares. */
public val Estimates.aic: Double? get() = aic().orNull()

/** As [Estimates.pValue], or null where no sigma was given. */
public val Estimates.pValue: Double? get() = pValue().orNull()

private fun OptionalDouble.orNull() = if (isPresent) asDouble else null

/** Predicts at new rows: `predict("t" to listOf(1, 2.5), "sample" to "red")`. */
public fun Fit.predict(vararg columns: Pair<String, Any>): Predictions = predict(columns.toMap())

/** As [Solver.timeLimit], with Kotlin's duration. */
public fun Solver.timeLimit(limit: Duration): Solver = timeLimit(limit.toJavaDuration())

/** As [Iterate.violation]. */
public val Iterate.violation: Double get() = violation()

/** As [ConstraintResult.name]. */
public val ConstraintResult.name: String get() = name()

/** As [ConstraintResult.size]. */
public val ConstraintResult.size: Int get() = size()

/** As [ConstraintResult.value]. */
public val ConstraintResult.value: Double get() = value()

/** As [ConstraintResult.multiplier]. */
public val ConstraintResult.multiplier: Double get() = multiplier()

/** As [ConstraintResult.values]. */
public val ConstraintResult.values: DoubleArray get() = values()

/** As [ConstraintResult.multipliers]. */
public val ConstraintResult.multipliers: DoubleArray get() = multipliers()

/** As [ConstraintResult.violation]. */
public val ConstraintResult.violation: Double get() = violation()
