package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.syntax.Span

/** To Kotlin, a comparison on a line of its own is a value that nothing takes. In a block of constraints, that is a mistake. */
internal object UnusedConstraints {
    /** For each open block on this thread, those that it has built and that are not yet used, with their places. */
    private val open = ThreadLocal.withInitial { ArrayDeque<MutableMap<Constraint, Span>>() }

    fun built(constraint: Constraint) {
        open.get().lastOrNull()?.put(constraint, ScriptSource.here())
    }

    fun used(constraint: Constraint) {
        open.get().forEach { it.remove(constraint) }
    }

    fun <T> refusedIn(advice: String, block: () -> T): T {
        val own = LinkedHashMap<Constraint, Span>()
        open.get().addLast(own)
        val value = try {
            block()
        } finally {
            open.get().removeLast()
        }
        own.values.firstOrNull()?.let { throw NadirException(it, "this constraint is built, but never used", advice) }
        return value
    }
}
