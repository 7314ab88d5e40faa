/** The linear algebra of the solvers: factorisations and eigenvalues. */
@NullMarked
package dev.nadir.solver.linear;

import org.jspecify.annotations.NullMarked;
