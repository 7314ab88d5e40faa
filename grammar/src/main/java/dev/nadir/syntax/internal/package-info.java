/** What the grammar shares with the core and with nothing else. */
@NullMarked
package dev.nadir.syntax.internal;

import org.jspecify.annotations.NullMarked;
