package dev.nadir;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.objective.Box;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.HandWritten;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.Sample;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.method.LevenbergMarquardt;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.session.LimitedRun;
import dev.nadir.solver.session.Plan;
import dev.nadir.statistics.Findings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The solver asks for capabilities, so a function that no compiler made gets the same methods and statistics. */
class DoorTest {
    private static final double[] T = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    private static final double[] Y = {5.1, 3.6, 2.8, 1.9, 1.6, 1.0, 0.9, 0.5, 0.5};

    /** Some of the rows of y ~ a·exp(−k·t). It gives away only its triangle, as a part on another machine would. */
    private record Part(int from, int to) {
        Triangle at(double[] x) {
            double[][] columns = new double[3][to - from];
            for (int i = from; i < to; i++) {
                double decay = Math.exp(-x[1] * T[i]);
                columns[0][i - from] = decay;
                columns[1][i - from] = -T[i] * x[0] * decay;
                columns[2][i - from] = x[0] * decay - Y[i];
            }
            Triangle triangle = new Triangle(3);
            triangle.of(columns);
            return triangle;
        }
    }

    /** The triangle of [J r] is that of the parts' triangles, stacked. With R its last column, f = ‖R‖² and g = 2JᵀR. */
    private record InParts(List<Part> parts) implements ScalarFunction, Gradient, Residuals {
        @Override
        public Triangle at(double[] x) {
            double[][] stacked = new double[3][3 * parts.size()];
            for (int p = 0; p < parts.size(); p++) {
                Triangle part = parts.get(p).at(x);
                for (int k = 0; k < 9; k++) stacked[k % 3][3 * p + k / 3] = part.get(k / 3, k % 3);
            }
            Triangle whole = new Triangle(3);
            whole.of(stacked);
            return whole;
        }

        @Override
        public double gradient(double[] x, double[] g) {
            Triangle r = at(x);
            for (int j = 0; j < 2; j++) g[j] = 2 * (r.get(0, j) * r.get(0, 2) + r.get(1, j) * r.get(1, 2));
            return Math.pow(r.columnNorm(2), 2);
        }

        @Override
        public double value(double[] x) {
            return gradient(x, new double[2]);
        }

        @Override
        public int size() {
            return 2;
        }

        @Override
        public double cost() {
            return 1000;
        }

        @Override
        public ScalarFunction copy(int threads) {
            return this;
        }
    }

    private static final class Rows implements Regression {
        @Override
        public double[] weights() {
            return Arrays.stream(Y).map(y -> 1).toArray();
        }

        @Override
        public double[] observed(double[] x) {
            return Y.clone();
        }

        @Override
        public double[] predicted(double[] x) {
            return Arrays.stream(T).map(t -> x[0] * Math.exp(-x[1] * t)).toArray();
        }

        @Override
        public Sample sample(int[] rows, double stride) {
            throw new AssertionError("a named method searches for no start");
        }
    }

    private record Decay(ScalarFunction f) implements Problem {
        @Override
        public double sign() {
            return 1;
        }

        @Override
        public Variables variables() {
            return new Variables(List.of(new Variable("a", List.of(), 0), new Variable("k", List.of(), 1)));
        }

        @Override
        public double[] start() {
            return new double[] {1, 1};
        }

        @Override
        public @Nullable Box bounds() {
            return null;
        }

        @Override
        public Problem starting(Set<String> names) {
            return this;
        }

        @Override
        public long compile() {
            return 0;
        }

        @Override
        public ScalarFunction function(int threads) {
            return f;
        }

        @Override
        public BitSet started() {
            return new BitSet();
        }

        @Override
        public Regression regression() {
            return new Rows();
        }
    }

    private static Findings byLm(ScalarFunction f) {
        Plan plan = new Plan(new Decay(f));
        plan.pairing = Pairing.of(LevenbergMarquardt.METHOD, null);
        return new LimitedRun(plan).solve(Findings::of, Findings::unstarted);
    }

    @Test
    void aHandWrittenSumOfSquaresInTwoPartsIsSolvedByLmAndGetsStandardErrors() {
        Findings found = byLm(new InParts(List.of(new Part(0, 4), new Part(4, T.length))));
        assertEquals(Status.CONVERGED, found.outcome().ending().status(), found.message());
        assertEquals("lm", found.method().name());

        // The textbook's way, over all rows at once: Jᵀr = 0, and the covariance is s²(JᵀJ)⁻¹.
        double[] x = found.outcome().place().x();
        double aa = 0;
        double ak = 0;
        double kk = 0;
        double squares = 0;
        double[] slopes = new double[2];
        for (int i = 0; i < T.length; i++) {
            double byA = Math.exp(-x[1] * T[i]);
            double byK = -T[i] * x[0] * byA;
            double residual = x[0] * byA - Y[i];
            aa += byA * byA;
            ak += byA * byK;
            kk += byK * byK;
            squares += residual * residual;
            slopes[0] += byA * residual;
            slopes[1] += byK * residual;
        }
        assertArrayEquals(new double[2], slopes, 1e-8);
        double scale = squares / (T.length - 2) / (aa * kk - ak * ak);
        double[] errors = {Math.sqrt(scale * kk), Math.sqrt(scale * aa)};
        assertArrayEquals(errors, requireNonNull(found.fit()).standardErrors(), 1e-12);
    }

    @Test
    void lmRefusesTheSameFunctionWhereItOffersNoResiduals() {
        InParts parts = new InParts(List.of(new Part(0, T.length)));
        ScalarFunction plain = new HandWritten(parts::gradient, 1, 2, threads -> new Vectors(2));
        assertTrue(assertThrows(NadirException.class, () -> byLm(plain))
                .getMessage()
                .contains("needs a sum of squares"));
    }
}
