package dev.nadir.dsl

import dev.nadir.syntax.Node
import dev.nadir.syntax.Statement
import java.util.Optional

/** Builds the statement for an unknown or a param from numbers, arrays and expressions. */
internal class Declaring(private val name: String) {
    private val span = ScriptSource.here()
    private val arrays = HashMap<String, Any>()
    private val needs = LinkedHashSet<Term.Declared>()

    fun unknown(shape: List<Any>, start: Any?, lower: Any?, upper: Any?): Term.Declared {
        val least = node("lower bound", lower ?: Double.NEGATIVE_INFINITY)
        val greatest = node("upper bound", upper ?: Double.POSITIVE_INFINITY)
        val bounds = if (lower == null && upper == null) emptyList() else listOf(least, greatest)
        return declared(Statement.Kind.VAR, shape, start?.let { node("start", it) }, bounds)
    }

    fun param(shape: List<Int>, value: Expr): Term.Declared =
        declared(Statement.Kind.PARAM, shape, node("value", value), emptyList())

    private fun declared(kind: Statement.Kind, shape: List<Any>, value: Node?, bounds: List<Node>): Term.Declared {
        val dimensions = shape.map { node("size", if (it is Levels) it.expr else it) }
        val statement = Statement.Declaration(span, kind, name, dimensions, Optional.ofNullable(value), bounds)
        return Term.Declared(name, statement, arrays, needs)
    }

    private fun node(part: String, value: Any): Node {
        val role = "the $part of $name"
        if (value is Number) return Node.Numeral(span, value.toDouble())
        if (value !is Expr) return Node.Name(span, role).also { arrays[role] = copied(role, value) }
        // Nodes of its own let one expression draw anew for each declaration that it is given to.
        val assembly = Assembly(listOf(value.term), role)
        val node = assembly.rootNodes().single()
        arrays += assembly.unnamedArrays()
        needs += assembly.declared
        needs += assembly.lets.map { Term.Declared(it.name(), it, emptyMap()) }
        return node
    }
}
