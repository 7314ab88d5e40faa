/** The door between the compiler and the solver: a problem, its function, and the capabilities that a function may offer. */
@NullMarked
package dev.nadir.objective;

import org.jspecify.annotations.NullMarked;
