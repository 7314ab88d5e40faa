/** The line searches. Each sees only a {@link dev.nadir.Line}. */
@NullMarked
package dev.nadir.solver.search;

import org.jspecify.annotations.NullMarked;
