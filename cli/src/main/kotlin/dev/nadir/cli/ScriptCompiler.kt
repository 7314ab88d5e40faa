package dev.nadir.cli

import dev.nadir.NadirException
import dev.nadir.dsl.NadirScript
import dev.nadir.syntax.Span
import java.io.File
import kotlin.script.experimental.api.ResultWithDiagnostics
import kotlin.script.experimental.api.ScriptDiagnostic
import kotlin.script.experimental.api.SourceCode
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
            val messages = errors.joinToString("\n") { describe(name, text, it) }
            throw NadirException("the script does not compile\n$messages")
        }
        val script = outcome.value as KJvmCompiledScript
        val module = script.getCompiledModule() as KJvmCompiledModuleInMemory
        return CompiledScript(script.scriptClassFQName, module.compilerOutputFiles)
    }

    private fun describe(name: String, text: String, error: ScriptDiagnostic): String {
        val place = error.location ?: return "$name: ${error.message}"
        val start = offset(text, place.start)
        val end = place.end?.let { offset(text, it) } ?: start
        return Span(name, text, start, maxOf(start, end)).annotate(error.message, "")
    }

    private fun offset(text: String, position: SourceCode.Position): Int {
        val lineStart = text.lineSequence().take(position.line - 1).sumOf { it.length + 1 }
        return (lineStart + position.col - 1).coerceIn(0, text.length)
    }
}
