/** Makes the runs of one problem, with or without constraints, and strings them together. */
@NullMarked
package dev.nadir.solver.runs;

import org.jspecify.annotations.NullMarked;
