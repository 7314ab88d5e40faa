/** The one loop that every method runs in, with its stopping tests. */
@NullMarked
package dev.nadir.solve;

import org.jspecify.annotations.NullMarked;
