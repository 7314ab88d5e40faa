/** The line searches. Each sees only a {@link dev.nadir.Line}. */
@NullMarked
package dev.nadir.search;

import org.jspecify.annotations.NullMarked;
