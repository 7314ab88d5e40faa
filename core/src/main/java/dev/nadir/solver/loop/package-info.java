/** The one loop that drives every method, and decides how a run ends. */
@NullMarked
package dev.nadir.solver.loop;

import org.jspecify.annotations.NullMarked;
