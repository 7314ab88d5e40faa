package example

import dev.nadir.dsl.cg
import dev.nadir.dsl.daniel
import dev.nadir.dsl.get
import dev.nadir.dsl.minimize
import dev.nadir.dsl.minus
import dev.nadir.dsl.strongWolfe
import dev.nadir.dsl.sum
import dev.nadir.dsl.times
import dev.nadir.dsl.variable
import dev.nadir.dsl.vector

fun main() {
    val x by variable(-1.2)
    val y by variable(1.0)
    val f = 100 * (y - x.pow(2)).pow(2) + (1 - x).pow(2)
    val r = minimize(f, cg(daniel), strongWolfe(c2 = 0.1)) { gtol = 1e-8 }
    println("x = ${r[x].toFloat()}")

    val z by vector(1000)
    val g = sum(1..999) { i -> (z[i + 1] - z[i]).pow(2) } + (z[1] - 1).pow(2)
    println(minimize(g))
}
