// Maximum likelihood for a gamma distribution, with standard errors from the exact Hessian. The waits are made up.
val waits by param(doubleArrayOf(1.2, 0.4, 3.1, 2.2, 0.9, 5.0, 1.7, 2.8, 0.6, 2.1))
val shape by variable(1.0, lower = 0)
val rate by variable(1.0, lower = 0)
val logLikelihood = sum(shape * log(rate) - lgamma(shape) + (shape - 1) * log(waits) - rate * waits)

val best = maximize(logLikelihood)
val (a, b, _, d) = logLikelihood.hessian().arrayAt(shape to best[shape], rate to best[rate])
println("shape = ${best[shape].toFloat()} ± ${sqrt(-d / (a * d - b * b)).toFloat()}")
println("mean = ${(best[shape] / best[rate]).toFloat()}")
