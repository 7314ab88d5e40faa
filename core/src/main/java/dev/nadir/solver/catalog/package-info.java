/** The parameters of the built-in methods and line searches: their names, ranges and values. */
@NullMarked
package dev.nadir.solver.catalog;

import org.jspecify.annotations.NullMarked;
