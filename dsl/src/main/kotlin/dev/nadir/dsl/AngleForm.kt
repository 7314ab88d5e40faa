package dev.nadir.dsl

import dev.nadir.LineSearch
import dev.nadir.Method
import dev.nadir.NadirException
import dev.nadir.Result

/** The first word of `minimize < f; method; lineSearch > solve`. */
public class Goal internal constructor(private val form: AngleForm, private val maximizes: Boolean) {
    /** Opens the statement. The number means nothing. */
    public operator fun compareTo(f: Expr): Int {
        form.open(f, maximizes)
        return 0
    }
}

/** The last word of `minimize < f; method; lineSearch > solve`. */
public class Solve internal constructor(internal val options: Options.() -> Unit) {
    /** Adds options: `... > solve { gtol = 1e-8 }`. */
    public operator fun invoke(options: Options.() -> Unit): Solve = Solve(options)
}

/** To Kotlin the angle form is three statements. This holds what the first two leave for the third, in one scope. */
internal class AngleForm {
    private class Open(val f: Expr, val maximizes: Boolean, val place: Throwable) {
        val named = ArrayList<Any>()
    }

    private var open: Open? = null
    private var last: Result? = null

    fun open(f: Expr, maximizes: Boolean) {
        requireClosed()
        open = Open(f, maximizes, Throwable())
    }

    /** Notes a method or a search that was named while a statement is open. */
    fun <T : Any> noted(choice: T): T = choice.also { open?.named?.add(it) }

    fun close(end: Any, solve: Solve): Int {
        val statement = open ?: throw NadirException(
            "'> solve' has no 'minimize < f' before it. If that stands under an if or a loop without braces, " +
                "put braces around the whole line: to Kotlin it is three statements",
        )
        open = null
        val before = statement.named.filter { it !== end }
        val search = end as? LineSearch
        val method = (if (search == null) end.takeIf { before.isEmpty() } else before.singleOrNull()) as? Method
            ?: throw NadirException(if (before.isEmpty()) HELD_IN_A_VARIABLE else OUT_OF_ORDER)
        val run: (Expr, Method, LineSearch?, Options.() -> Unit) -> Result =
            if (statement.maximizes) ::maximize else ::minimize
        last = run(statement.f, method, search, solve.options)
        return 0
    }

    fun result(): Result {
        requireClosed()
        return last ?: throw NadirException("there is no result yet: write minimize < f; bfgs; wolfe > solve first")
    }

    fun requireClosed() {
        val statement = open ?: return
        open = null
        throw NadirException("'minimize < f; ...' was never solved: end it with '> solve'")
            .apply { stackTrace = statement.place.stackTrace }
    }

    private companion object {
        const val HELD_IN_A_VARIABLE =
            "no method stands between 'minimize < f' and the line search. One held in a variable cannot be " +
                "seen there: name it in place, or call minimize(f, method, lineSearch)"
        const val OUT_OF_ORDER =
            "the angle form takes one method and then one line search, with any parameters in brackets: " +
                "minimize < f; lbfgs(memory = 8); wolfe > solve"
    }
}
