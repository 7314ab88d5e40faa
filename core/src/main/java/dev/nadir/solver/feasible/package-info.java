/** Where the unknowns may go. Methods, stopping tests and searches for starts ask a feasible set, and hold no bounds of their own. */
@NullMarked
package dev.nadir.solver.feasible;

import org.jspecify.annotations.NullMarked;
