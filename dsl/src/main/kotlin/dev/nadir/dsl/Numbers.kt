package dev.nadir.dsl

import dev.nadir.NadirException

private const val MOST_AXES = 8

/**
 * Copies what a caller gives as a number or an array, into a `Double`, a `DoubleArray` or nested lists of those.
 * [what] names it in a message.
 */
internal fun copied(what: String, value: Any?, depth: Int = 0): Any {
    if (value is Number) return value.toDouble()
    if (value is DoubleArray && value.isNotEmpty()) return value.clone()
    val parts = if (depth < MOST_AXES) elements(value) else null
    if (parts.isNullOrEmpty()) {
        val found = if (parts != null) "an empty array" else value?.javaClass?.simpleName
        throw NadirException("$what takes a number, or an array or list of numbers or of rows, but found $found")
    }
    val copies = parts.map { copied(what, it, depth + 1) }
    return if (copies.all { it is Double }) DoubleArray(copies.size) { copies[it] as Double } else copies
}

/** Returns the extent of each axis of what [copied] returned. */
internal fun shapeOf(copy: Any?): List<Int> = when (copy) {
    is DoubleArray -> listOf(copy.size)
    is List<*> -> listOf(copy.size) + shapeOf(copy[0])
    else -> emptyList()
}

private fun elements(value: Any?): List<*>? = when (value) {
    is DoubleArray -> value.asList()
    is FloatArray -> value.asList()
    is LongArray -> value.asList()
    is IntArray -> value.asList()
    is ShortArray -> value.asList()
    is ByteArray -> value.asList()
    is Array<*> -> value.asList()
    is Iterable<*> -> value.toList()
    is Sequence<*> -> value.toList()
    else -> null
}
