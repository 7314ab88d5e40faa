package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Syntax
import dev.nadir.syntax.SyntaxException

/** Parses the text of a [formula], and notes what each of its names may mean. */
internal fun parsed(text: String, known: List<Expr>, around: Namespace?): Expr =
    resolved(syntax { Syntax.expression("formula", text) }, known, around)

/** Parses what follows `subject to`. Its names are found as those of a [formula] are. */
internal fun parsedConstraints(text: String): List<ConstraintForm> {
    val constraints = syntax { Syntax.constraints("subjectTo", text) }
    return constraints.map { ConstraintForm.of(it) { node -> resolved(node, emptyList(), null) } }
}

private fun <T> syntax(parse: () -> T): T = try {
    parse()
} catch (fault: SyntaxException) {
    throw NadirException(fault)
}

private fun resolved(node: Node, known: List<Expr>, around: Namespace?): Expr {
    val names = freeNames(node)
    val given = known.map { it.term }.filterIsInstance<Term.Declared>()
    val others = (names - given.map { it.name }.toSet()).associateWith { Namespace.find(it, around) }
    val unmet = others.keys.find { others.getValue(it).isEmpty() && it !in setOf("pi", "π", "e", "inf") }
    if (unmet != null && given.size < known.size) {
        throw NadirException(
            "'$unmet' in a formula cannot stand for a Kotlin expression, which has no name: " +
                "pass only unknowns and params, and join the rest with operators",
        )
    }
    return Expr(Term.Text(node, given.filter { it.name in names }, others))
}

/** Returns the names in parsed text, less its own indices. */
internal fun freeNames(root: Node): Set<String> {
    val free = LinkedHashSet<String>()
    val waiting = ArrayDeque(listOf(root to emptySet<String>()))
    while (waiting.isNotEmpty()) {
        val (node, outer) = waiting.removeLast()
        if (node is Node.Name && node.name() !in outer) free += node.name()
        var indices = outer
        for (child in node.children()) {
            waiting += child to indices
            if (child is Node.Range) indices = indices + child.name()
        }
    }
    return free
}
