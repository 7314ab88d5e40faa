package dev.nadir.cli

import dev.nadir.dsl.get
import dev.nadir.dsl.optimize
import dev.nadir.dsl.sum
import dev.nadir.dsl.variable

/** Does what a small script does, for [Rehearsal]. */
internal fun rehearseScript(): String = optimize {
    val x by variable(3.0)
    val f = sum(1..3) { (x - it).pow(2) } + formula("x^4")
    val result = dev.nadir.dsl.minimize(f, bfgs, strongWolfe(c2 = 0.5)) { gtol = 1e-8 }
    "$result ${result[x]} ${"%.3f".format(result.value())}"
}
