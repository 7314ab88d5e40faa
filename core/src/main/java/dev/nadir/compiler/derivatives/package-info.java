/** Derivatives of a graph, and what its form proves: quadratic, a sum of squares, sparse. */
@NullMarked
package dev.nadir.compiler.derivatives;

import org.jspecify.annotations.NullMarked;
