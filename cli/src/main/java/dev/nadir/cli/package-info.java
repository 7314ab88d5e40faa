/** The command line. */
@NullMarked
package dev.nadir.cli;

import org.jspecify.annotations.NullMarked;
