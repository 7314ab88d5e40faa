package dev.nadir.dsl

import java.util.WeakHashMap
import java.util.concurrent.ConcurrentHashMap

/**
 * What has been declared while a script or an [optimize] block runs, for [formula] to find by name. Kotlin does not
 * tell a delegate where it stands, so a declaration goes to the innermost namespace that is open on its thread.
 */
internal class Namespace private constructor(private val outer: Namespace?) {
    /** A declaration in the source: a property, and the object that holds it if any. */
    class Site(private val property: Any, private val holder: Any?) {
        override fun equals(other: Any?) = other is Site && property === other.property && holder === other.holder

        override fun hashCode() = 31 * System.identityHashCode(property) + System.identityHashCode(holder)
    }

    private val owner = Thread.currentThread()
    private val byThread = WeakHashMap<Thread, HashMap<String, HashMap<Site, Term.Declared>>>()

    /** A site that runs again, in a loop or another call, replaces what it declared before on that thread. */
    @Synchronized
    private fun add(site: Site, term: Term.Declared) {
        byThread.getOrPut(Thread.currentThread(), ::HashMap).getOrPut(term.name, ::HashMap)[site] = term
    }

    /** A thread sees its own declarations and the owner's, but not those of other threads. */
    @Synchronized
    private fun find(name: String): Collection<Term.Declared> {
        fun declaredBy(thread: Thread) = byThread[thread]?.get(name).orEmpty()
        return (declaredBy(owner) + declaredBy(Thread.currentThread())).values
    }

    fun close() {
        open -= this
        if (innermost.get() === this) innermost.set(outer)
        if (script === this) script = null
    }

    companion object {
        private val open = ConcurrentHashMap.newKeySet<Namespace>()
        private val innermost = ThreadLocal<Namespace?>()

        @Volatile
        private var script: Namespace? = null

        fun openBlock(): Namespace = Namespace(innermost.get()).also {
            open += it
            innermost.set(it)
        }

        /** One script runs at a time. One that ended in an exception is closed only now. */
        fun openScript(): Namespace {
            script?.close()
            return openBlock().also { script = it }
        }

        /** A thread with no namespace of its own may be working for any that is open. */
        fun declare(site: Site, term: Term.Declared) {
            val own = innermost.get()
            for (namespace in if (own == null) open else setOf(own)) namespace.add(site, term)
        }

        /** Returns the declarations of a name in the innermost namespace that has any. */
        fun find(name: String, around: Namespace?): Collection<Term.Declared> {
            val chains = sequenceOf(innermost.get(), around, script).flatMap { generateSequence(it, Namespace::outer) }
            return chains.map { it.find(name) }.firstOrNull { it.isNotEmpty() }.orEmpty()
        }
    }
}
