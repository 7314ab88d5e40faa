/** The state of a run: its points and options, and what a method must offer. */
@NullMarked
package dev.nadir.solver.state;

import org.jspecify.annotations.NullMarked;
