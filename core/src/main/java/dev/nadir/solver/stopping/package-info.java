/** The stopping tests, and the reasons to refuse a point that has passed one. */
@NullMarked
package dev.nadir.solver.stopping;

import org.jspecify.annotations.NullMarked;
