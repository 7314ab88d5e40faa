/** The forms in which vectors and derivatives pass the door. */
@NullMarked
package dev.nadir.objective.algebra;

import org.jspecify.annotations.NullMarked;
