package dev.nadir.dsl

import dev.nadir.NadirException
import dev.nadir.syntax.Node
import dev.nadir.syntax.Operator
import java.util.Optional
import dev.nadir.syntax.Constraint as Written

/** What [Options.subjectTo] takes: a comparison by [le], [ge] or [eq], which may be [named] or stand in a [forAll]. */
public open class Constraint internal constructor(private val form: () -> ConstraintForm) {
    init {
        UnusedConstraints.built(this)
    }

    /** Returns this under a name, by which a result knows it: `sum(w) eq 1 named "budget"`. */
    public infix fun named(name: String): Constraint {
        if (name.isBlank()) throw NadirException("the name of a constraint cannot be blank")
        val named = form().copy(name = name)
        return Constraint { named }
    }

    internal fun form(): ConstraintForm = form.invoke().also { UnusedConstraints.used(this) }
}

/** Returns the constraint for each index. The index is symbolic, so the block runs once and the constraint stays a loop. */
public fun forAll(range: IntRange, constraint: (Expr) -> Constraint): Constraint = forAll(symbolic(range), constraint)

/** Returns the constraint for each index of a range with a step. */
public fun forAll(range: IntProgression, constraint: (Expr) -> Constraint): Constraint =
    forAll(symbolic(range), constraint)

/** Returns the constraint for each index of a range whose ends may depend on an outer one. */
public fun forAll(range: ExprRange, constraint: (Expr) -> Constraint): Constraint {
    val index = Term.Index()
    val (first, last) = range.counted()
    val inner = UnusedConstraints.refusedIn("a forAll holds only its last line: write one for each constraint") {
        constraint(range.valueAt(Expr(index))).form()
    }
    val ranged = inner.copy(term = Term.Loop(ConstraintForm.RANGED, index, first.term, last.term, inner.term))
    return Constraint { ranged }
}

/**
 * A constraint as one term, so that [Assembly] names its indices and finds its declarations as for any other. The term
 * is the list of any ranges and then the sides, inside a loop for each further range.
 */
internal data class ConstraintForm(val term: Term, val operators: List<Operator>, val name: String? = null) {
    /** Takes the node that the term has become. */
    fun written(node: Node): Written {
        val loops = generateSequence(node) { (it as? Node.Call)?.children()?.last() }.toList()
        val parts = loops.dropLast(1).map { it.children().first() } + loops.last().children()
        val ranges = parts.filterIsInstance<Node.Range>()
        return Written(node.span(), Optional.ofNullable(name), ranges, parts.drop(ranges.size), operators)
    }

    companion object {
        /** Names a loop that [written] opens into a range, so no model ever sees it. */
        const val RANGED = "for all"

        fun of(sides: List<Expr>, operators: List<Operator>): ConstraintForm {
            objection(operators)?.let { (problem, advice) ->
                throw NadirException(ScriptSource.here(), problem, advice)
            }
            return ConstraintForm(Term.Built(sides.map { it.term }) { Node.Listing(this, it) }, operators)
        }

        fun of(parsed: Written, text: (Node) -> Expr): ConstraintForm {
            val parts = Node.Listing(parsed.span(), parsed.ranges() + parsed.sides())
            return ConstraintForm(text(parts).term, parsed.operators(), parsed.name().orElse(null))
        }

        private fun objection(operators: List<Operator>): Pair<String, String>? = when {
            Operator.LESS in operators || Operator.GREATER in operators ->
                "a constraint cannot be strict, as the best point may lie on its edge" to "use le for lt, and ge for gt"

            operators.isEmpty() || Operator.NOT_EQUAL in operators ->
                "a constraint compares by le, ge or eq alone" to
                    "list several with commas, as in subjectTo(a le b, c eq d)"

            operators.size > 2 -> "a constraint has at most three sides" to "write a le b le c, c le d"

            operators.size == 2 && operators[0] != operators[1] ->
                "the two comparisons of a constraint must both be le or both be ge" to "write two constraints"

            else -> null
        }
    }
}
