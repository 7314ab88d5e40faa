package dev.nadir.dsl

import dev.nadir.syntax.Span
import java.util.concurrent.Callable

/**
 * The text of a script, which a host gives so that a fault in a model can show the line that built the faulty part.
 * A model is checked only when it is used, which may be many lines later.
 *
 * @param name what messages call the script
 * @param compiledName the file name in the script's stack frames
 */
public class ScriptSource(name: String, private val compiledName: String, text: String) {
    /** A place of no width at the first word of each line. */
    private val lines = ArrayList<Span>()

    init {
        var start = 0
        for (line in text.split('\n')) {
            val word = start + line.length - line.trimStart().length
            lines += Span(name, text, word, word)
            start += line.length + 1
        }
    }

    /** Runs the script. Each expression that is built meanwhile notes its line. */
    public fun <T> running(script: Callable<T>): T {
        current = this
        try {
            return script.call()
        } finally {
            current = null
        }
    }

    /** Code that was inlined from a library has line numbers past the end of the script. */
    private fun line(frame: StackWalker.StackFrame): Span? =
        if (frame.fileName == compiledName) lines.getOrNull(frame.lineNumber - 1) else null

    internal companion object {
        @Volatile
        private var current: ScriptSource? = null

        /** Returns the script's line that is running, or no place outside a script. */
        fun here(): Span {
            val source = current ?: return Span.NONE
            return StackWalker.getInstance().walk { it.iterator().asSequence().firstNotNullOfOrNull(source::line) }
                ?: Span.NONE
        }
    }
}
