/** Guesses at the parameters of a fit, from where they stand in its formula and from the scales of its data. */
@NullMarked
package dev.nadir.compiler.guessing;

import org.jspecify.annotations.NullMarked;
