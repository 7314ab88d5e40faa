/** The linear algebra of the solvers: vector kernels, factorisations and eigenvalues. */
@NullMarked
package dev.nadir.solver.linear;

import org.jspecify.annotations.NullMarked;
