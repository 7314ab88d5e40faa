// Maximum likelihood for a gamma distribution, with standard errors from the exact Hessian. The waits are made up.
val waits = doubleArrayOf(1.2, 0.4, 3.1, 2.2, 0.9, 5.0, 1.7, 2.8, 0.6, 2.1)
val shape by variable()
val rate by variable()

val best = fit(waits, gamma(shape, rate))
println("shape = ${best[shape].toFloat()} ± ${best.estimates?.standardError(shape)?.toFloat()}")
println("mean = ${(best[shape] / best[rate]).toFloat()}")
