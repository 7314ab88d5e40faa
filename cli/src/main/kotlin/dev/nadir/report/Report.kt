package dev.nadir.report

import dev.nadir.Formula
import dev.nadir.NadirException
import dev.nadir.Result
import dev.nadir.cli.AnalysisText
import dev.nadir.cli.ComparisonTable
import dev.nadir.cli.WholeFile
import dev.nadir.syntax.Node
import dev.nadir.syntax.Span
import dev.nadir.syntax.Syntax
import java.nio.file.Path

/** One page about one or more runs on one problem. It needs no network and holds no script. */
internal class Report(
    private val title: String,
    private val runs: Map<String, Result>,
    private val inspectedStep: Int,
) {
    private val first = runs.values.first()
    private val fit by lazy { (runs.values.find { it.converged() } ?: first).fit().map(::FitCharts).orElse(null) }

    init {
        val pathless = runs.values.find { it.path().isEmpty() }
        if (pathless != null) {
            if (pathless.value().isNaN()) throw NadirException("there is nothing to report: ${pathless.message()}")
            throw NadirException("a report needs the run's path: call keepPath on the solver")
        }
    }

    private fun draw(chart: Chart): Drawing? = when (chart) {
        Chart.PATH -> Paths(runs).drawing()
        Chart.FIT -> fit?.curve()
        Chart.RESIDUALS -> fit?.residuals()
        Chart.VALUE -> Histories(runs).value()
        Chart.GRADIENT -> Histories(runs).gradient()
        Chart.STEPS -> Histories(runs).steps()
        Chart.VIOLATION -> Histories(runs).violation()
        Chart.LINE_SEARCH -> lineSearch()
    }

    /** Under constraints a step is not judged by f alone, so f along its line would mislead. */
    private fun lineSearch() =
        if (first.constraints().isEmpty()) searchChart(runs.keys.first(), first, inspectedStep) else null

    fun saveChart(chart: Chart, file: Path) {
        val drawing =
            draw(chart)
                ?: throw NadirException(
                    "this run has no $chart chart: it has ${Chart.entries.filter {
                        draw(it) != null
                    }}",
                )
        WholeFile.write(file, drawing.svg())
    }

    fun save(file: Path) {
        // The run that global shows often has no step to take, and one point makes no history.
        val stepless = runs.values.all { it.minima().isNotEmpty() && it.iterations() == 0 }
        val charts = if (stepless) listOf(Chart.FIT, Chart.RESIDUALS, Chart.PATH) else Chart.entries
        val figures = charts.mapNotNull { chart -> draw(chart)?.let { figure(chart, it) } }
        val body =
            listOf(
                "<h1>${escape(title)}</h1>",
                verdict(),
                constraints(),
                minima(),
                formulas(),
                "<h2>The run</h2>",
                "<div class=charts>${figures.joinToString("\n")}</div>",
                analysis(),
            )
        val template = checkNotNull(Report::class.java.getResource("page.html")).readText()
        val (head, middle, tail) = template.split("@@")
        WholeFile.write(file, head + escape(title) + middle + body.joinToString("\n") + tail)
    }

    private fun figure(chart: Chart, drawing: Drawing) =
        "<figure id=\"${chart.name.lowercase()}\"${if (drawing.wide) " class=wide" else ""}>" +
            "${drawing.svg()}<figcaption>${escape(drawing.caption)}</figcaption></figure>"

    private fun verdict(): String {
        val warnings = first.warnings().joinToString("") { "<p class=warning>${escape(it)}</p>" }
        if (runs.size ==
            1
        ) {
            return "<pre class=${if (first.converged()) "good" else "bad"}>${escape(
                first.toString(),
            )}</pre>$warnings"
        }
        val endings = runs.filterValues {
            !it.converged()
        }.map { (name, result) -> "<p class=warning>${escape(name)}: ${escape(result.message())}</p>" }
        val answer = runs.values.find {
            it.converged()
        }?.let { "<pre class=good>${escape(it.toString().substringBefore("\n\n"))}</pre>" }
        return table(ComparisonTable.rows(runs)) + answer.orEmpty() + endings.joinToString("") + warnings
    }

    private fun constraints(): String {
        val (name, result) = runs.entries.find { it.value.converged() } ?: runs.entries.first()
        val whose = if (runs.size > 1) ", where ${escape(name)} ended" else ""
        val tables = ConstraintTable(result)
        val bounds = tables.bounds()?.let { "<h2>The bounds that hold$whose</h2>" + table(it) }.orEmpty()
        if (result.constraints().isEmpty()) return bounds
        val note = "<p>The prices are not unique: others balance the gradient too.</p>"
        return "<h2>The constraints$whose</h2>" + table(tables.rows()) + (if (result.pricesAreUnique()) "" else note) +
            bounds
    }

    private fun minima(): String = runs.entries.filter { it.value.minima().isNotEmpty() }.joinToString("") { run ->
        "<h2>The optima that ${escape(run.key)} met</h2>" + table(Minima(run.value).rows())
    }

    private fun formulas(): String {
        val f = first.formula().orElse(null) ?: return ""
        if (f.readsCluster()) return "<h2>The objective</h2>" + equation("<mi>f</mi>") { f }
        val variables = first.variables().take(MOST_DERIVATIVES)
        val derivatives = variables.map { variable ->
            val by = Syntax.mathMl(Node.Name(Span.NONE, variable.name()))
            equation("<mfrac><mrow><mo>∂</mo><mi>f</mi></mrow><mrow><mo>∂</mo>$by</mrow></mfrac>") {
                f.derivative(variable.name())
            }
        }
        val rest = if (variables.size < first.variables().size) "<p>The other derivatives are left out.</p>" else ""
        return "<h2>The objective and its gradient</h2>" + equation("<mi>f</mi>") {
            f
        } + derivatives.joinToString("\n") +
            rest
    }

    private fun equation(left: String, formula: () -> Formula): String {
        val right = try {
            formula().toMathMl().takeIf { it.length <= LONGEST_MATH }
        } catch (_: NadirException) {
            null
        }
        val sign = if (right != null && right.startsWith("<mtable")) ":" else "="
        val shown = right ?: "<mtext>too long to show</mtext>"
        return "<div class=math><math displaystyle=true>$left<mo>$sign</mo>$shown</math></div>"
    }

    private fun analysis(): String {
        val columns = runs.values.map { AnalysisText.rows(it.analysis()) }
        val rows = columns.flatMap { it.keys }.distinct().map { meaning ->
            listOf(meaning) +
                columns.map { it[meaning] ?: "" }
        }
        return "<h2>Analysis</h2>" + table(listOf(listOf("") + runs.keys) + rows)
    }

    private fun table(rows: List<List<String>>) =
        rows.withIndex().joinToString("", "<div class=scroll><table>", "</table></div>") { (k, row) ->
            row.joinToString("", "<tr>", "</tr>") { if (k == 0) "<th>${escape(it)}</th>" else "<td>${escape(it)}</td>" }
        }

    private fun escape(text: String) =
        text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;")

    private companion object {
        const val MOST_DERIVATIVES = 12
        const val LONGEST_MATH = 40_000
    }
}
