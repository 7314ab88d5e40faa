package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.Result
import java.util.Collections
import java.util.WeakHashMap

/**
 * Outside a script or a block, text cannot see a declaration that it is not given, and makes its own unknown of that
 * name. This keeps the value of such a namesake from passing for that of an unknown whose bounds it breaks.
 */
internal object Namesakes {
    private val undeclared = Collections.synchronizedMap(WeakHashMap<Result, Set<String>>())

    fun noted(result: Result, names: Set<String>): Result = result.also {
        if (names.isNotEmpty()) undeclared[it] = names
    }

    fun value(result: Result, unknown: ScalarUnknown): Double {
        val name = unknown.name
        val value = result.get(name)
        if (value in unknown.bounds || name !in undeclared[result].orEmpty()) return value
        throw NadirException(
            "the '$name' that was solved for is a formula's own, without the bounds of this one: " +
                "pass it, as in formula(\"...\", $name)",
        )
    }
}
