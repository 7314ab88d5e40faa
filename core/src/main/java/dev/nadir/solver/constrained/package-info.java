/** Steps under constraints: the methods that find the active set, the function along it, and its multipliers. */
@NullMarked
package dev.nadir.solver.constrained;

import org.jspecify.annotations.NullMarked;
