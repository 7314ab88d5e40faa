package dev.nadir.dsl

import kotlin.script.experimental.annotations.KotlinScript
import kotlin.script.experimental.api.ScriptAcceptedLocation
import kotlin.script.experimental.api.ScriptCompilationConfiguration
import kotlin.script.experimental.api.acceptedLocations
import kotlin.script.experimental.api.defaultImports
import kotlin.script.experimental.api.ide
import kotlin.script.experimental.jvm.dependenciesFromClassContext
import kotlin.script.experimental.jvm.jvm

/** What a `*.nadir.kts` script extends. An IDE finds this definition in the jar. */
@KotlinScript(
    displayName = "Nadir script",
    fileExtension = "nadir.kts",
    compilationConfiguration = NadirScriptConfiguration::class,
)
public abstract class NadirScript(
    /** The words after the script's name on the command line. */
    public val args: Array<String>,
) : Scope(Namespace.openScript()) {
    /** Refuses an angle form that is still open. The host calls this when the script has ended. */
    public fun finish() {
        names.close()
        form.requireClosed()
    }
}

/** How scripts are compiled. Only a script host or an IDE uses it. */
public class NadirScriptConfiguration :
    ScriptCompilationConfiguration({
        defaultImports("dev.nadir.dsl.*", "dev.nadir.*", "dev.nadir.Result", "dev.nadir.report.*", "kotlin.math.*")
        for (unit in listOf("milliseconds", "seconds", "minutes", "hours")) {
            defaultImports("kotlin.time.Duration.Companion.$unit")
        }
        jvm { dependenciesFromClassContext(NadirScript::class, wholeClasspath = true) }
        ide { acceptedLocations(ScriptAcceptedLocation.Everywhere) }
    })
