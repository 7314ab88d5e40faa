/** From graph to bytecode: passes that shape the loops, a planner that places each node, and the code generators. */
@NullMarked
package dev.nadir.compile;

import org.jspecify.annotations.NullMarked;
