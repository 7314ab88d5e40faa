/** What a solver minimises: a compiled formula or a hand-written function, behind one face that counts the work. */
@NullMarked
package dev.nadir.objective;

import org.jspecify.annotations.NullMarked;
