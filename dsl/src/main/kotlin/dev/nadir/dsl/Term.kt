package dev.nadir.dsl

import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator
import dev.nadir.syntax.Span
import dev.nadir.syntax.Statement
import java.util.concurrent.atomic.AtomicLong

/** How an expression was put together. [Assembly] turns terms into the parser's own syntax tree. */
internal sealed class Term(val parts: List<Term>) {
    /** How many loops lie inside one another here. A loop's index is named after this, so none hides another. */
    open val loops: Int = parts.maxOfOrNull { it.loops } ?: 0

    /** The line of the script that built this. */
    val span: Span = ScriptSource.here()

    /** The indices that this uses of the loops around it. */
    open val free: Set<Index> = parts.fold(emptySet()) { all, part ->
        if (part.free.isEmpty()) all else all + part.free
    }

    class Built(parts: List<Term>, val build: Span.(List<Node>) -> Node) : Term(parts)

    class Numeral(val value: Double) : Term(emptyList())

    class Joined(left: Term, val operator: Operator, right: Term) : Term(listOf(left, right))

    /** Parsed text with the declarations that it was given, and those in reach for each of its other names. */
    class Text(val node: Node, known: List<Term>, val inReach: Map<String, Collection<Declared>>) : Term(known)

    /** A name that a statement declares, with the arrays that it reads as params and all the declarations that it needs. */
    class Declared(
        val name: String,
        val statement: Statement?,
        val arrays: Map<String, Any>,
        val needs: Collection<Declared> = emptyList(),
    ) : Term(emptyList()) {
        /** Unknowns take the order in which they were made. */
        val serial: Long = serials.incrementAndGet()
    }

    /** An array of numbers that has no name. */
    class Numbers(val values: Any) : Term(emptyList())

    class Index : Term(emptyList()) {
        override val free: Set<Index> = setOf(this)
        var level: Int = 0
    }

    /** A reduction or, where [function] is null, an array by formula. */
    class Loop(val function: String?, val index: Index, from: Term, to: Term, body: Term) :
        Term(listOf(index, from, to, body)) {
        override val loops: Int = 1 + parts.maxOf { it.loops }
        override val free: Set<Index> = super.free - index

        init {
            index.level = loops - 1
        }
    }

    /** An array of a [Recurrence] as its own steps see it. Like an index, it has a meaning only there. */
    class State(index: Index) : Term(emptyList()) {
        override val free: Set<Index> = setOf(index)
    }

    /** Arrays that advance together, with a step for each. */
    class Recurrence(val shape: List<Int>, val indices: List<Index>, val states: List<State>, val steps: List<Term>) :
        Term(indices + states + steps) {
        override val loops: Int = indices.size + parts.maxOf { it.loops }
        override val free: Set<Index> = super.free - indices.toSet()

        init {
            indices.forEachIndexed { axis, index -> index.level = loops - indices.size + axis }
        }
    }

    /** An array of a [Recurrence] as the rest of the formula sees it. */
    class Member(whole: Recurrence, val state: State) : Term(listOf(whole))

    companion object {
        private val serials = AtomicLong()

        fun of(vararg parts: Term, build: Span.(List<Node>) -> Node): Term = Built(parts.toList(), build)
    }
}
