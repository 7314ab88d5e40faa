// Steepest descent zigzags, conjugate gradients take two steps, and Newton's method takes one.
// Give a file name to see it: nadir run race.nadir.kts race.html
val x by variable(25)
val y by variable(1)
val race = compare(x.pow(2) + 25 * y.pow(2), gradientDescent to exact, cg(fr) to exact, newton to null) { gtol = 1e-8 }
println(race)
args.forEach { if (it.endsWith(".svg")) race.saveChart(Chart.PATH, it) else race.saveReport(it) }
