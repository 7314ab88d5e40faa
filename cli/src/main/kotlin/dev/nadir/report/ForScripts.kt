package dev.nadir.report

import dev.nadir.LineSearch
import dev.nadir.Method
import dev.nadir.NadirException
import dev.nadir.Result
import dev.nadir.cli.ComparisonTable
import dev.nadir.dsl.Expr
import dev.nadir.dsl.Options
import dev.nadir.dsl.minimize
import java.nio.file.Path

/** Several runs on one problem. It prints as a table. */
public class Comparison internal constructor(
    /** Each run under the name of its method and line search, in the order given. */
    public val results: Map<String, Result>,
) {
    /** Writes a page with all the runs together. For [step], see [Result.saveReport]. */
    public fun saveReport(file: String, title: String = "Comparison", step: Int = 1): Unit =
        Report(title, results, step).save(Path.of(file))

    /** Writes one chart of that page as SVG. */
    public fun saveChart(chart: Chart, file: String, step: Int = 1): Unit =
        Report("", results, step).saveChart(chart, Path.of(file))

    override fun toString(): String = ComparisonTable.of(results)
}

/** Minimises [f] with each pairing, such as `cg(daniel) to exact`. A search of `null` is the method's default. */
public fun compare(f: Expr, vararg pairings: Pair<Method, LineSearch?>, options: Options.() -> Unit = {}): Comparison {
    if (pairings.isEmpty()) throw NadirException("compare needs at least one method")
    val results = LinkedHashMap<String, Result>()
    for ((method, search) in pairings) {
        val name = ComparisonTable.name(method, search, results.keys)
        results[name] = minimize(f, method, search, options)
    }
    return Comparison(results)
}

/** Minimises [f] with each method and its default search. */
public fun compare(f: Expr, first: Method, vararg others: Method, options: Options.() -> Unit = {}): Comparison =
    compare(f, *(listOf(first) + others).map { it to null }.toTypedArray(), options = options)

/** Writes a page about this run. It shows the line search of [step], which beyond 20 unknowns must be the run's `inspectedStep`. */
public fun Result.saveReport(file: String, title: String = "Nadir", step: Int = 1): Unit =
    Comparison(mapOf(method() to this)).saveReport(file, title, step)

/** Writes one chart of that page as SVG. */
public fun Result.saveChart(chart: Chart, file: String, step: Int = 1): Unit =
    Comparison(mapOf(method() to this)).saveChart(chart, file, step)
