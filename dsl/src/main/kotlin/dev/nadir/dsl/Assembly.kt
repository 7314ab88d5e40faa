package dev.nadir.dsl

import dev.nadir.Formula
import dev.nadir.Model
import dev.nadir.Nadir
import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator
import dev.nadir.syntax.Span
import dev.nadir.syntax.Statement
import java.util.Optional

/** Turns terms into statements, without recursion, so that a chain of any length is safe. */
internal class Assembly(private val roots: List<Term>) {
    private val uses = HashMap<Term, Int>()
    private val order = ArrayList<Term>()
    private val nodes = HashMap<Term, Node>()
    private val lets = ArrayList<Statement>()

    init {
        val stack = ArrayDeque(listOf<Pair<Term?, Iterator<Term>>>(null to roots.iterator()))
        while (stack.isNotEmpty()) {
            val (term, parts) = stack.last()
            if (parts.hasNext()) {
                val part = parts.next()
                if (uses.merge(part, 1, Int::plus) == 1) stack.addLast(part to part.parts.iterator())
            } else {
                stack.removeLast()
                if (term != null) order += term
            }
        }
    }

    private val declared = order.filterIsInstance<Term.Declared>().sortedBy { it.serial }
    private val taken =
        declared.map { it.name }.toSet() + order.filterIsInstance<Term.Text>().flatMap { names(it.node) }

    /** A sum that only starts a longer one is never built: it is opened into that one. */
    private val opened = order.mapNotNull { term ->
        term.parts.firstOrNull()?.takeIf {
            adds(term) && adds(it) &&
                uses[it] == 1
        }
    }.toSet()

    private fun adds(term: Term) =
        term is Term.Joined && (term.operator == Operator.PLUS || term.operator == Operator.MINUS)

    fun unknowns(): List<Expr> = formula().variables().map { variable ->
        val term =
            declared.find { it.name == variable.name() }
                ?: Term.Text(Node.Name(Span.NONE, variable.name()), emptyList())
        if (variable.shape().isEmpty()) Expr(term) else VectorUnknown(variable.name(), term)
    }

    fun formula(): Formula = model { (node) -> let(fresh("f", "g").first(), emptyList(), node) }.formula()

    /** Returns the model that ends with a statement about the roots. */
    fun model(last: (List<Node>) -> Statement): Model {
        declared.groupBy { it.name }.values.find { it.size > 1 }?.let {
            throw NadirException(
                "two different unknowns or params are called '${it[0].name}': name each, as in variable().named(\"${it[0].name}1\")",
            )
        }
        for (term in order) if (term !in opened) nodes[term] = node(term)
        val reader = declared.flatMap {
            it.arrays.entries
        }.fold(Nadir.reader()) { reader, (name, value) -> reader.with(name, value) }
        return reader.model(declared.mapNotNull { it.statement } + lets + last(roots.map(nodes::getValue)))
    }

    private fun node(term: Term): Node = when (term) {
        is Term.Built -> term.build(term.parts.map(nodes::getValue))
        is Term.Joined -> chain(term)
        is Term.Text -> term.node
        is Term.Declared -> Node.Name(Span.NONE, term.name)
        is Term.Index -> Node.Name(Span.NONE, indexName(term))
        is Term.Loop -> loop(term)
    }

    private fun chain(last: Term.Joined): Node {
        val links = generateSequence(last) { link ->
            (link.parts[0] as? Term.Joined)?.takeIf { it in opened }
        }.toList().asReversed()
        val operands = listOf(links[0].parts[0]) + links.map { it.parts[1] }
        return Node.Chain(Span.NONE, operands.map(nodes::getValue), links.map { it.operator })
    }

    private fun loop(term: Term.Loop): Node {
        val (_, from, to, body) = term.parts.map(nodes::getValue)
        val range = Node.Range(Span.NONE, indexName(term.parts[0] as Term.Index), from, to)
        if (term.function != null) return Node.Call(Span.NONE, term.function, listOf(range, body))
        val name = fresh("v").elementAt(lets.size)
        lets += let(name, listOf(range), body)
        return Node.Name(Span.NONE, name)
    }

    private fun indexName(index: Term.Index) = fresh("i", "j", "k", "l").elementAt(index.level)

    private fun fresh(vararg first: String) = (
        first.asSequence() + generateSequence(1, Int::inc).map {
            first[0] + it
        }
        ).filter {
        it !in
            taken
    }

    private fun let(name: String, dimensions: List<Node>, value: Node) =
        Statement.Declaration(Span.NONE, Statement.Kind.LET, name, dimensions, Optional.of(value), emptyList())
}

/** Returns the names in parsed text. */
internal fun names(root: Node): Set<String> {
    val waiting = ArrayDeque(listOf(root))
    return generateSequence {
        waiting.removeLastOrNull()?.also { waiting += it.children() }
    }.filterIsInstance<Node.Name>().map { it.name() }.toSet()
}
