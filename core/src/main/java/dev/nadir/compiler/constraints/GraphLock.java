package dev.nadir.compiler.constraints;

import dev.nadir.compiler.graph.Graph;
import dev.nadir.syntax.internal.DeepStack;
import java.util.function.Supplier;

/** The way to work on a graph whose formulas are so deep: alone, and on a stack that holds their derivatives. */
record GraphLock(Graph graph, int depth) {
    <T> T run(Supplier<T> work) {
        return DeepStack.call(8L * depth, () -> graph.locked(work));
    }
}
