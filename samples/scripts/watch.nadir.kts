// Watch a slow method, stop it once it is near, and let Newton's method finish from there.
val z by vector(10) { i -> if (i % 2 == 1) -1.2 else 1.0 }
val f = sum(1..5) { i -> 100 * (z[2 * i] - z[2 * i - 1].pow(2)).pow(2) + (1 - z[2 * i - 1]).pow(2) }

iterates(f, gradientDescent).take(3).forEach(::println)
val rough = minimize(f, gradientDescent) { observe { if (it.value() < 0.1) stop() } }
println(minimize(f, newton) { from(rough) })
