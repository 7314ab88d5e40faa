/** The methods, one to a file, and {@code auto}, which chooses among them. */
@NullMarked
package dev.nadir.solver.method;

import org.jspecify.annotations.NullMarked;
