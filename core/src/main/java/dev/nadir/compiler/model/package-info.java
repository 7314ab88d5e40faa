/** A whole model: its statements bound to their data, what has been compiled for it, and the problems that it states. */
@NullMarked
package dev.nadir.compiler.model;

import org.jspecify.annotations.NullMarked;
