/** Problems with constraints: the interior point, the augmented Lagrangian, and their verdict. */
@NullMarked
package dev.nadir.solver.constrained;

import org.jspecify.annotations.NullMarked;
