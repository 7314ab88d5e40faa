/** From graph back to syntax, in the form that a person would write. */
@NullMarked
package dev.nadir.print;

import org.jspecify.annotations.NullMarked;
