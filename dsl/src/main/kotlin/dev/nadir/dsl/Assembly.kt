package dev.nadir.dsl

import dev.nadir.Formula
import dev.nadir.Model
import dev.nadir.ModelReader
import dev.nadir.Nadir
import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator
import dev.nadir.syntax.Span
import dev.nadir.syntax.Statement
import java.util.Optional

/**
 * Turns terms into statements, without recursion, so that a chain of any length is safe. Where the root is a part of a
 * declaration, [role] says which, and keeps the names that are made up for it apart from those of any model.
 */
internal class Assembly(private val roots: List<Term>, private val role: String? = null) {
    private val uses = HashMap<Term, Int>()
    private val order = ArrayList<Term>()
    private val nodes = HashMap<Term, Node>()
    val lets = ArrayList<Statement.Declaration>()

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

    private val texts = order.filterIsInstance<Term.Text>()
    val declared = withNeeds(withNamesInText(withNeeds(order.filterIsInstance<Term.Declared>()))).sortedBy { it.serial }
    private val declaredNames = declared.map { it.name }.toSet()

    /** The names in text that nothing declares, which become unknowns. */
    val undeclared: Set<String> = texts.flatMap { it.inReach.keys }.toSet() - declaredNames

    private val taken = declaredNames + undeclared
    private val arrayNames = order.filterIsInstance<Term.Numbers>().asSequence().zip(fresh("c")).toMap()
    private val letNames = fresh("v").iterator()

    /** A sum that only starts a longer one is never built: it is opened into that one. */
    private val opened = order.filter(::extendsASum).map { it.parts[0] }.toSet()

    private fun extendsASum(term: Term): Boolean {
        val start = term.parts.firstOrNull() ?: return false
        return adds(term) && adds(start) && uses[start] == 1
    }

    private fun adds(term: Term) =
        term is Term.Joined && (term.operator == Operator.PLUS || term.operator == Operator.MINUS)

    private fun withNeeds(terms: Collection<Term.Declared>) = terms.flatMap { it.needs + it }.toSet()

    /** A name in text is the one that the rest of the problem uses, or else the one in reach. */
    private fun withNamesInText(used: Set<Term.Declared>): Set<Term.Declared> {
        val settled = used.map { it.name }.toSet()
        val unsettled = texts.flatMap { it.inReach.entries }.filter { it.key !in settled }
        val unclear = unsettled.find { it.value.size > 1 }?.key
        if (unclear != null) {
            val advice = "say which, as in formula(\"...\", $unclear)"
            throw NadirException("'$unclear' in a formula is declared in more than one place: $advice")
        }
        return used + unsettled.flatMap { it.value }
    }

    /** Returns the unknowns in their order. Only declarations and texts are read, so the roots may use an index. */
    fun unknowns(): List<Expr> {
        val params = declared.filter { it.statement == null }.map { Node.Name(Span.NONE, it.name) }
        val model = read((params + texts.map { it.node }).map { let(letNames.next(), it) })
        return model.variables().map { variable ->
            val name = variable.name()
            val term = declared.find { it.name == name } ?: undeclaredName(name)
            if (variable.shape().isEmpty()) Expr(term) else VectorUnknown(name, term)
        }
    }

    private fun undeclaredName(name: String) =
        Term.Text(Node.Name(Span.NONE, name), emptyList(), mapOf(name to emptyList()))

    fun formula(seed: Long? = null): Formula = model(seed) { (node) -> let(fresh("f", "g").first(), node) }.formula()

    /** Returns the model that ends with a statement about the roots. */
    fun model(seed: Long? = null, last: (List<Node>) -> Statement): Model {
        val statement = last(rootNodes())
        return read(lets + statement, seed)
    }

    fun rootNodes(): List<Node> {
        if (roots.any { it.free.isNotEmpty() }) throw NadirException(INDEX_OUTSIDE)
        for (term in order) if (term !in opened) nodes[term] = node(term)
        return roots.map(nodes::getValue)
    }

    /** Returns the arrays with no name of their own that the nodes built so far read. */
    fun unnamedArrays(): Map<String, Any> =
        arrayNames.filterKeys { it in nodes }.entries.associate { (term, name) -> name to term.values }

    private fun read(statements: List<Statement>, seed: Long? = null): Model {
        val twice = declared.groupBy { it.name }.entries.find { it.value.size > 1 }?.key
        if (twice != null) {
            val example = "variable().named(\"${twice}1\")"
            throw NadirException("two different unknowns or params are called '$twice': name each, as in $example")
        }
        val arrays = LinkedHashMap<String, Any>()
        for (term in declared) arrays += term.arrays
        val reader = Nadir.reader().given(seed, ModelReader::seed).with(arrays + unnamedArrays())
        return reader.model(declared.mapNotNull { it.statement } + statements)
    }

    private fun node(term: Term): Node = when (term) {
        is Term.Built -> term.build(term.span, term.parts.map(nodes::getValue))
        is Term.Numeral -> Node.Numeral(term.span, term.value)
        is Term.Joined -> chain(term)
        is Term.Text -> term.node
        is Term.Declared -> Node.Name(term.span, term.name)
        is Term.Numbers -> Node.Name(term.span, arrayNames.getValue(term))
        is Term.Index -> Node.Name(term.span, indexName(term))
        is Term.Loop -> loop(term)
        is Term.State -> Node.Name(term.span, letNames.next())
        is Term.Recurrence -> recurrence(term)
        is Term.Member -> nodes.getValue(term.state)
    }

    /** Declares the arrays, and returns the name of the first. */
    private fun recurrence(term: Term.Recurrence): Node {
        val ranges = term.indices.zip(term.shape) { index, extent ->
            Node.Range(term.span, indexName(index), Node.Numeral(term.span, 1.0), Node.Numeral(term.span, 1.0 * extent))
        }
        val names = term.states.map { nodes.getValue(it) as Node.Name }
        for ((name, step) in names.zip(term.steps)) lets += let(name.name(), nodes.getValue(step), ranges)
        return names[0]
    }

    private fun chain(last: Term.Joined): Node {
        val links = generateSequence(last, ::openedStart).toList().asReversed()
        val operands = listOf(links[0].parts[0]) + links.map { it.parts[1] }
        return Node.Chain(last.span, operands.map(nodes::getValue), links.map { it.operator })
    }

    private fun openedStart(link: Term.Joined) = (link.parts[0] as? Term.Joined)?.takeIf { it in opened }

    private fun loop(term: Term.Loop): Node {
        val (_, from, to, body) = term.parts.map(nodes::getValue)
        val range = Node.Range(term.span, indexName(term.index), from, to)
        if (term.function != null) return Node.Call(term.span, term.function, listOf(range, body))
        val array = Node.Listing(term.span, listOf(range, body))
        // A let stands outside every loop, where it can be computed once but sees no index and takes no draw.
        if (term.free.isNotEmpty() || role != null) return array
        val name = letNames.next()
        lets += let(name, array)
        return Node.Name(term.span, name)
    }

    private fun indexName(index: Term.Index) = fresh("i", "j", "k", "l").elementAt(index.level)

    /** Returns these names and then the first with numbers, less those that are taken. */
    private fun fresh(vararg first: String): Sequence<String> {
        val numbered = generateSequence(1, Int::inc).map { first[0] + it }
        return (first.asSequence() + numbered).map { if (role == null) it else "$it in $role" }.filter { it !in taken }
    }

    private fun let(name: String, value: Node, ranges: List<Node> = emptyList()) =
        Statement.Declaration(value.span(), Statement.Kind.LET, name, ranges, Optional.of(value), emptyList())

    private companion object {
        const val INDEX_OUTSIDE =
            "this uses the index of a sum or a tabulate, which is symbolic and has no value here: " +
                "return the expression from its block, or use a Kotlin loop"
    }
}
