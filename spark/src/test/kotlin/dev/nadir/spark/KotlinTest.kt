package dev.nadir.spark

import dev.nadir.Result
import dev.nadir.dsl.Table
import dev.nadir.dsl.exp
import dev.nadir.dsl.fit
import dev.nadir.dsl.mean
import dev.nadir.dsl.minimize
import dev.nadir.dsl.table
import dev.nadir.dsl.variable
import org.junit.jupiter.api.Test

class KotlinTest {
    private fun onBoth(solve: (Table) -> Result) = Fixtures.assertAgree(
        solve(table(Fixtures.FILE.toString()).named("d")),
        solve(table(SparkTable.of(Fixtures.dataset(2))).named("d")),
    )

    @Test
    fun aDatasetIsTheTableOfAFit() = onBoth { d ->
        val a by variable()
        val k by variable()
        fit(d["y"], a * exp(-k * d["t"]), weights = d["w"])
    }

    @Test
    fun aDatasetIsSummedInAnyObjective() = onBoth { d ->
        val m by variable()
        minimize(mean((d["x"] - m * mean(d["t"])).pow(2)) + m.pow(2))
    }
}
