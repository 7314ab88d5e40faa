val x by variable(-1.2)
val y by variable(1.0)
val f = 100 * (y - x.pow(2)).pow(2) + (1 - x).pow(2)
println(minimize(f, cg(daniel), strongWolfe(c2 = 0.1)) { gtol = 1e-10 })
