// The statement of the formula language, as Kotlin.
val x by variable(-1.2)
val y by variable(1.0)
val f = formula("100*(y - x^2)^2 + (1 - x)^2")

minimize < f; bfgs; wolfe > solve
println("x = ${result[x].toFloat()}, df/dy = ${f.derivative(y)}")
