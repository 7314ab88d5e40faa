/** Where runs begin: the search for the start of a fit, and for the lowest of many minima. */
@NullMarked
package dev.nadir.solver.starts;

import org.jspecify.annotations.NullMarked;
