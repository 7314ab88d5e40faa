/** From graph back to syntax, in the form that a person would write. */
@NullMarked
package dev.nadir.compiler.printing;

import org.jspecify.annotations.NullMarked;
