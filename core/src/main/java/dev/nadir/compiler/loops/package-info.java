/** Loop planning: a graph to nests of loops, with each node in the outermost loop that knows its indices. */
@NullMarked
package dev.nadir.compiler.loops;

import org.jspecify.annotations.NullMarked;
