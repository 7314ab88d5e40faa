package dev.nadir.dsl

import dev.nadir.LineSearch
import dev.nadir.Method
import dev.nadir.NadirException
import dev.nadir.Result
import dev.nadir.StandardMethod
import dev.nadir.StandardSearch
import java.util.concurrent.ConcurrentHashMap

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
    public operator fun invoke(options: Options.() -> Unit): Solve {
        val earlier = this.options
        return Solve {
            earlier()
            options()
        }
    }
}

/**
 * To Kotlin the angle form is three statements. This holds what the first two leave for the third, and then the result,
 * for each thread in one scope.
 */
internal class AngleForm {
    private class Open(val f: Expr, val maximizes: Boolean, val place: Throwable) {
        val named = ArrayList<Any>()
    }

    private val open = ConcurrentHashMap<Thread, Open>()
    private val results = ThreadLocal<Result?>()

    /** While only one thread has used the form, any other may read its result. */
    private var onlyThread: Thread? = null
    private var onlyResult: Result? = null
    private var shared = false

    fun open(f: Expr, maximizes: Boolean) {
        refuseOpen(Thread.currentThread())
        keep(null)
        open[Thread.currentThread()] = Open(f, maximizes, Throwable())
    }

    /** Notes a search that was named while a statement is open. */
    fun noted(search: StandardSearch): StandardSearch = search.also { named()?.add(it) }

    /** Notes a method named while a statement is open, and follows it through settings such as `.memory(3)`. */
    fun noted(method: StandardMethod): StandardMethod {
        val named = named() ?: return method
        val place = named.size
        return method.whenChanged { named[place] = it }.also(named::add)
    }

    private fun named() = open[Thread.currentThread()]?.named

    fun close(end: Any, solve: Solve): Int {
        val statement = open.remove(Thread.currentThread()) ?: throw NadirException(NOT_OPEN)
        val before = statement.named.dropLast(if (isSame(statement.named.lastOrNull(), end)) 1 else 0)
        val search = end as? LineSearch
        val method = (if (search == null) end.takeIf { before.isEmpty() } else before.singleOrNull()) as? Method
            ?: throw NadirException(if (before.isEmpty()) HELD_IN_A_VARIABLE else OUT_OF_ORDER)
        val run: (Expr, Method, LineSearch?, Options.() -> Unit) -> Result =
            if (statement.maximizes) ::maximize else ::minimize
        keep(run(statement.f, method, search, solve.options))
        return 0
    }

    /** The search at the end may have had settings since it was named, as in `wolfe.c2(0.5)`. */
    private fun isSame(named: Any?, end: Any): Boolean {
        if (named !is StandardSearch || end !is StandardSearch) return named === end
        return named.name().substringBefore('(') == end.name().substringBefore('(')
    }

    @Synchronized
    private fun keep(result: Result?) {
        results.set(result)
        if (onlyThread == null) onlyThread = Thread.currentThread()
        if (onlyThread !== Thread.currentThread()) shared = true
        onlyResult = if (shared) null else result
    }

    @Synchronized
    fun result(): Result {
        refuseOpen(Thread.currentThread())
        return results.get() ?: onlyResult ?: throw NadirException(if (shared) ON_OTHER_THREADS else NO_RESULT)
    }

    /** Refuses a statement that any thread has left open. */
    fun requireClosed() = open.keys.forEach(::refuseOpen)

    private fun refuseOpen(thread: Thread) {
        val statement = open.remove(thread) ?: return
        throw NadirException("'minimize < f; ...' was never solved: end it with '> solve'")
            .apply { stackTrace = statement.place.stackTrace }
    }

    private companion object {
        const val NOT_OPEN =
            "'> solve' has no 'minimize < f' before it. If that stands under an if or a loop without braces, " +
                "put braces around the whole line: to Kotlin it is three statements"
        const val NO_RESULT = "there is no result yet: write minimize < f; bfgs; wolfe > solve first"
        const val ON_OTHER_THREADS = "this thread has no result: read each on the thread that solved for it"
        const val HELD_IN_A_VARIABLE =
            "no method stands between 'minimize < f' and the line search. One held in a variable cannot be " +
                "seen there: name it in place, or call minimize(f, method, lineSearch)"
        const val OUT_OF_ORDER =
            "the angle form takes one method and then one line search, with any parameters in brackets: " +
                "minimize < f; lbfgs(memory = 8); wolfe > solve"
    }
}
