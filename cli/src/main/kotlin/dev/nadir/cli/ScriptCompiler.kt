package dev.nadir.cli

import dev.nadir.NadirException
import dev.nadir.dsl.NadirScript
import dev.nadir.syntax.Span
import java.io.File
import kotlin.script.experimental.api.ResultWithDiagnostics
import kotlin.script.experimental.api.ScriptDiagnostic
import kotlin.script.experimental.api.compilerOptions
import kotlin.script.experimental.api.dependencies
import kotlin.script.experimental.host.toScriptSource
import kotlin.script.experimental.jvm.JvmDependency
import kotlin.script.experimental.jvm.impl.KJvmCompiledModuleInMemory
import kotlin.script.experimental.jvm.impl.KJvmCompiledScript
import kotlin.script.experimental.jvmhost.BasicJvmScriptingHost
import kotlin.script.experimental.jvmhost.createJvmCompilationConfigurationFromTemplate

/** The one class that touches the Kotlin compiler. A cached script never loads it. */
internal object ScriptCompiler {
    private const val MOST_ERRORS = 10

    /** Takes the script's name for messages, and text whose lines end in `\n`. */
    @JvmStatic
    fun compile(name: String, text: String, classPath: List<File>): CompiledScript {
        val configuration = createJvmCompilationConfigurationFromTemplate<NadirScript> {
            dependencies.put(listOf(JvmDependency(classPath)))
            compilerOptions("-jvm-target", "17")
        }
        val host = BasicJvmScriptingHost()
        val outcome = host.runInCoroutineContext {
            host.compiler(text.toScriptSource(CompiledScript.SOURCE), configuration)
        }
        if (outcome !is ResultWithDiagnostics.Success) {
            val errors = outcome.reports.filter { it.severity >= ScriptDiagnostic.Severity.ERROR }.take(MOST_ERRORS)
            throw NadirException(
                "the script does not compile\n" + errors.joinToString("\n") {
                    describe(name, text, it)
                },
            )
        }
        val script = outcome.value as KJvmCompiledScript
        return CompiledScript(
            script.scriptClassFQName,
            (script.getCompiledModule() as KJvmCompiledModuleInMemory).compilerOutputFiles,
        )
    }

    private fun describe(name: String, text: String, error: ScriptDiagnostic): String {
        val place = error.location ?: return "$name: ${error.message}"

        fun offset(line: Int, column: Int) = (
            text.lineSequence().take(line - 1).sumOf {
                it.length + 1
            } + column - 1
            ).coerceIn(0, text.length)
        val start = offset(place.start.line, place.start.col)
        val end = place.end?.let { offset(it.line, it.col) } ?: start
        return Span(name, text, start, maxOf(start, end)).annotate(error.message, "")
    }
}
