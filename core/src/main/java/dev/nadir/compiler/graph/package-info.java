/** The expression graph: scalar nodes over loop indices, its functions, and the rules that keep it simple. */
@NullMarked
package dev.nadir.compiler.graph;

import org.jspecify.annotations.NullMarked;
