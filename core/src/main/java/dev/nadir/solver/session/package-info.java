/** One solve from its settings to its last iterate: the start, the limits, the observers and the path. */
@NullMarked
package dev.nadir.solver.session;

import org.jspecify.annotations.NullMarked;
