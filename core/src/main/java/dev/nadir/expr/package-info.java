/** The expression graph: scalar nodes over loop indices, its functions, and the rules that keep it simple. */
@NullMarked
package dev.nadir.expr;

import org.jspecify.annotations.NullMarked;
