package dev.nadir.spark;

import static dev.nadir.spark.Fixtures.FILE;
import static dev.nadir.spark.Fixtures.assertAgree;
import static dev.nadir.spark.Fixtures.assertClose;
import static dev.nadir.spark.Fixtures.dataset;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Fit;
import dev.nadir.Methods;
import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Status;
import dev.nadir.data.cluster.Block;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results on Spark against those of one machine, which holds all rows in one array. */
class SameAnswerTest {
    private static final SparkTable TABLE = SparkTable.of(dataset(2));

    private static Model local(String text) {
        return Nadir.model("data d = \"" + FILE + "\"\n" + text);
    }

    private static Model spread(String text) {
        return Nadir.reader().with("d", TABLE).model(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y ~ A[home]*exp(-r*t)",
                "fit < y ~ a*exp(-r*t) > with weights = w",
                "fit < y ~ a*exp(-r*t) > with sigma = 0.1 + w",
                "y ~ a + b*(x - mean(x))/max(t) + c*t/size(t) + g*if(away == \"rams\", 1, 0)",
                "won ~ bernoulli(sigmoid(A[home] + B[away]*x + c*t + g*w))",
                "fit < won ~ binomial(k, sigmoid(a + b*x)) > with weights = w",
                "count ~ poisson(exp(a + b*x))",
                "count ~ negbinomial(exp(a + b*x), s)",
                "y ~ normal(A[home] + B[home]*t + c*x, exp(s + r*t))",
                "y ~ student(5, a + b*t, s)",
                "life ~ lognormal(a + b*x, s)",
                "life ~ exponential(exp(a + b*x))",
                "life ~ gamma(s, exp(a + b*x))",
                "life ~ weibull(s, exp(a + b*x))"
            })
    void aFitAgrees(String relation) {
        assertAgree(
                Nadir.fit(relation, FILE).solve(), Nadir.fit(relation, TABLE).solve());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var a = mean(d.y) in [0, 2], r = 1/max(d.t)\nfit < d.y ~ a*exp(-r*d.t) >",
                "var s[levels(d.away, d.home)]\nminimize mean((d.y - s[d.home] + s[d.away]/2)^2) + 0.01*sumsq(s) + 7",
                "param n = size(d.x)\nvar m, s = 1 in [0.01, inf]\nlet r = d.x - m\n"
                        + "maximize -n*log(s) - sum(i = 1..n, r[i]^2 + 3)/(2*s^2) with likelihood = true",
                "var b[4]\nparam c[j = 1..4] = sum(if(d.k == j, d.x, 0))/norm(d.x)\n"
                        + "minimize sumsq(d.y - b[d.k]) + sumsq(b - c) + sum(j = 1.." + Block.ROWS + ", (b[1]/j)^2)",
                "var s[levels(d.home)], b\nfit < d.y ~ s[d.home] + b*d.t >\nsubject to sum(s) == 4*mean(d.y), b^2 <= 0.01",
                "var a, b\nminimize mean((d.y - a - b*d.x)^2) + 0.5*abs(b)",
                "param A = load(\"samples/models/decay.csv\")\nvar a\nminimize sumsq(d.y - a*A[1, 2])"
            })
    void aModelAgrees(String text) {
        assertArrayEquals(start(local(text)), start(spread(text)), 1e-12);
        assertAgree(local(text).solver().solve(), spread(text).solver().solve());
    }

    private static double[] start(Model model) {
        return model.solver().method(Methods.lbfgs()).maxIter(0).solve().x();
    }

    @Test
    void anyPartitioningGivesTheSameAnswerAndEachTheSameBitsTwice() {
        String relation = "y ~ A[home] + b*t";
        Result expected = Nadir.fit(relation, FILE).solve();
        Dataset<Row> none = dataset(2).filter("t < -x*x - 1");
        // More than 64 partitions are merged on the executors first.
        for (Dataset<Row> rows : List.of(dataset(1), none.union(dataset(3)).union(none), dataset(67))) {
            try (SparkTable table = SparkTable.of(rows)) {
                Result result = Nadir.fit(relation, table).solve();
                assertAgree(expected, result);
                assertArrayEquals(result.x(), Nadir.fit(relation, table).solve().x());
            }
        }
    }

    @Test
    void theResultPredictsAndItsFormulaTakesAllRows() {
        String relation = "y ~ A[home]*exp(-r*(t - mean(t)))";
        Result expected = Nadir.fit(relation, FILE).solve();
        Result actual = Nadir.fit(relation, TABLE).solve();
        Map<String, ?> rows = Map.of("t", List.of(1, 7), "home", "elks");
        Fit fit = actual.fit().orElseThrow();
        assertClose(
                expected.fit().orElseThrow().predict(rows).upper(),
                fit.predict(rows).upper());
        assertClose(
                expected.estimates().orElseThrow().covariance().orElseThrow()[1],
                actual.estimates().orElseThrow().covariance().orElseThrow()[1]);
        assertTrue(fit.observed().length <= Block.ROWS);
        assertEquals(fit.observed().length, fit.labelColumns().get("home").size());
        Map<String, ?> point = Map.of("r", 0.3);
        assertEquals(
                1,
                actual.formula().orElseThrow().evaluate(point)
                        / expected.formula().orElseThrow().evaluate(point),
                1e-12);
        assertClose(
                expected.formula().orElseThrow().hessianAt(point).data,
                actual.formula().orElseThrow().hessianAt(point).data);
    }

    @Test
    void newParamsReachTheTotalsAndTheExecutors() {
        String text = "param c = 1, p = 2\nvar a\nminimize sumsq(p*d.y - a*mean(exp(c*d.x)))";
        for (Map<String, ?> params : List.of(Map.of("c", 0.5), Map.of("p", 3)))
            assertAgree(
                    local(text).with(params).solver().solve(),
                    spread(text).with(params).solver().solve());
    }

    @Test
    void manyUnknownsTakeProductsWithTheHessian() {
        String text = "var b[40]\nminimize < sumsq(d.y - b[1 + floor(8*d.t)]); newtonCg >";
        assertAgree(local(text).solver().solve(), spread(text).solver().solve());
    }

    @Test
    void separationIsJudgedOnAllRows() {
        Result result = Nadir.fit("if(x > 0, 1, 0) ~ bernoulli(sigmoid(a + b*x))", TABLE)
                .maxIter(51)
                .solve();
        assertTrue(result.message().contains("separation"), result::message);
        assertTrue(result.message().contains(" 12000 rows"), result::message);
    }

    @Test
    void aSolveCanBeCancelled() {
        Result result =
                Nadir.fit("y ~ a*exp(-r*t)", TABLE).observe(iterate -> false).solve();
        assertEquals(Status.CANCELLED, result.status());
    }
}
