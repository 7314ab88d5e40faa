/** Constraints as rows at the door: their programs, their patterns, and the smooth form of a problem with kinks. */
@NullMarked
package dev.nadir.compiler.constraints;

import org.jspecify.annotations.NullMarked;
