/** Derivatives of a graph, and what its form proves: quadratic, a sum of squares, sparse. */
@NullMarked
package dev.nadir.derive;

import org.jspecify.annotations.NullMarked;
