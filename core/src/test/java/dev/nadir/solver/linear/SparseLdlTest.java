package dev.nadir.solver.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
    @Test
    void agreesWithDenseEigenvaluesAndSolvesInAnyUnits() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed * 7919L);
            Triplets matrix = randomKkt(random, 1 + random.nextInt(seed % 10 == 0 ? 120 : 20));
            double[] b = random.doubles(matrix.n, -1, 1).toArray();
            DMatrixRMaj expected = new DMatrixRMaj(matrix.n, 1);
            assertTrue(CommonOps_DDRM.solve(matrix.dense(), new DMatrixRMaj(b), expected));
            double[] units =
                    random.doubles(matrix.n, -10, 10).map(e -> Math.pow(10, e)).toArray();
            Triplets scaled = matrix.scaled(units);
            SparseLdl ldl = new SparseLdl(scaled.plan());
            assertEquals(denseInertia(matrix), ldl.factor(scaled.values()), "seed " + seed);
            Arrays.setAll(b, i -> b[i] * units[i]);
            assertTrue(ldl.solve(b) < 1e-13, "seed " + seed);
            Arrays.setAll(b, i -> b[i] * units[i]);
            assertArrayEquals(expected.data, b, 1e-8 * CommonOps_DDRM.elementMaxAbs(expected), "seed " + seed);
        }
    }

    @Test
    void countsRedundantEqualitiesAsZerosInAnyUnits() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed * 7919L);
            int n = 2 + random.nextInt(30);
            int m = 1 + random.nextInt(n);
            int redundant = 1 + random.nextInt(3);
            double[][] jacobian = new double[m + redundant][n];
            for (int i = 0; i < m; i++) {
                for (int k = 0; k < 2; k++) jacobian[i][random.nextInt(n)] = random.nextDouble(-1, 1);
                jacobian[i][i] = random.nextDouble(3, 4);
            }
            for (int i = m; i < m + redundant; i++) {
                for (int k = 0; k < 2; k++) {
                    double[] source = jacobian[random.nextInt(m)];
                    double weight = random.nextDouble(0.1, 2);
                    for (int j = 0; j < n; j++) jacobian[i][j] += weight * source[j];
                }
            }
            Triplets matrix = new Triplets(n + m + redundant);
            for (int j = 0; j < n; j++) {
                if (j >= m || random.nextBoolean()) matrix.add(j, j, random.nextDouble(0.1, 2));
                for (int i = 0; i < m + redundant; i++) {
                    if (jacobian[i][j] != 0) matrix.add(n + i, j, jacobian[i][j]);
                }
            }
            double[] units =
                    random.doubles(matrix.n, -10, 10).map(e -> Math.pow(10, e)).toArray();
            Triplets scaled = matrix.scaled(units);
            SparseLdl ldl = new SparseLdl(scaled.plan());
            assertEquals(denseInertia(matrix), ldl.factor(scaled.values()), "seed " + seed);
            double[] b = matrix.times(random.doubles(matrix.n, -1, 1).toArray());
            double[] x = new double[matrix.n];
            Arrays.setAll(x, i -> b[i] * units[i]);
            ldl.solve(x);
            Arrays.setAll(x, i -> x[i] * units[i]);
            assertArrayEquals(b, matrix.times(x), 1e-9, "seed " + seed);
            assertEquals(redundant, Arrays.stream(x).filter(value -> value == 0).count(), "seed " + seed);
        }
    }

    @Test
    void reportsContradictionByItsBackwardError() {
        Triplets matrix = new Triplets(3).add(0, 0, 1).add(1, 0, 1).add(2, 0, 3);
        SparseLdl ldl = new SparseLdl(matrix.plan());
        assertEquals(new Inertia(1, 1, 1), ldl.factor(matrix.values()));
        assertTrue(ldl.solve(new double[] {0, 1, 1}) > 0.1);
    }

    /** With W positive and J of full rank, there is a negative eigenvalue for each constraint, whatever W's range. */
    @Test
    void keepsTheInertiaUnderBarrierTerms() {
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed * 7919L);
            int n = 2 + random.nextInt(40);
            int m = random.nextInt(n);
            Triplets matrix = new Triplets(n + m);
            for (int j = 0; j < n; j++) matrix.add(j, j, Math.pow(10, random.nextDouble(-20, 20)));
            for (int i = 0; i < m; i++) {
                matrix.add(n + i, i, random.nextDouble(4, 5));
                for (int k = 0; k < 3; k++) matrix.add(n + i, random.nextInt(n), random.nextDouble(-1, 1));
                if (random.nextBoolean()) matrix.add(n + i, n + i, -Math.pow(10, random.nextDouble(-20, 20)));
            }
            SparseLdl ldl = new SparseLdl(matrix.plan());
            assertEquals(new Inertia(n, m, 0), ldl.factor(matrix.values()), "seed " + seed);
            assertTrue(ldl.solve(random.doubles(n + m, -1, 1).toArray()) < 1e-9, "seed " + seed);
        }
    }

    /** The differences along an open chain are independent, though JJᵀ has an eigenvalue near 1/n². A ring's are not. */
    @Test
    void tellsALongChainFromARing() {
        int n = 200_000;
        Random random = new Random(1);
        for (int links = n - 1; links <= n; links++) {
            Triplets matrix = new Triplets(n + links);
            for (int j = 0; j < n; j++) matrix.add(j, j, random.nextDouble(1, 2));
            for (int i = 0; i < links; i++) matrix.add(n + i, i, 0.3).add(n + i, (i + 1) % n, -0.3);
            SymbolicLdl plan = matrix.plan();
            assertTrue(plan.flops() < 20 * n);
            assertEquals(new Inertia(n, n - 1, links - n + 1), new SparseLdl(plan).factor(matrix.values()));
        }
    }

    @Test
    void denseRowsDoNotFill() {
        int n = 3000;
        int m = 21;
        Random random = new Random(2);
        Triplets matrix = new Triplets(m + n);
        for (int j = m; j < m + n; j++) {
            matrix.add(j, j, j % 300 == 0 ? 1e-12 : 1);
            for (int i = 0; i < m; i++) matrix.add(i, j, random.nextGaussian());
        }
        assertTrue(matrix.plan().flops() < 2 * n * m * m);
        assertSolves(matrix, new Inertia(n, m, 0));
    }

    /** Were all these leaves delayed to the hub, its front would need 3 GB. */
    @Test
    void rationsTheDelaysOfAStar() {
        int n = 20_000;
        Triplets matrix = new Triplets(n + 1);
        for (int j = 0; j < n; j++) matrix.add(j, n, 1 + j % 7);
        assertEquals(new Inertia(1, 1, n - 1), new SparseLdl(matrix.plan()).factor(matrix.values()));
    }

    @Test
    void solvesALaplacianAsConstraints() {
        int side = 40;
        int n = side * side;
        Triplets matrix = new Triplets(2 * n);
        for (int k = 0; k < n; k++) {
            matrix.add(k, k, k % 3).add(n + k, k, 4);
            if (k % side > 0) matrix.add(n + k, k - 1, -1).add(n + k - 1, k, -1);
            if (k >= side) matrix.add(n + k, k - side, -1).add(n + k - side, k, -1);
        }
        double banded = 2.0 * n * (2 * side) * (2 * side);
        assertTrue(matrix.plan().flops() < banded / 3);
        assertSolves(matrix, new Inertia(n, n, 0));
    }

    @Test
    void givesTheSameBitsAfterAFactorisationThatWasStopped() {
        Random random = new Random(3);
        Triplets matrix = new Triplets(200);
        for (int i = 0; i < matrix.n; i++) {
            for (int j = 0; j < i; j++) matrix.add(i, j, random.nextGaussian());
        }
        assertSolves(matrix, denseInertia(matrix));
        SparseLdl ldl = new SparseLdl(matrix.plan());
        double[] before = random.doubles(matrix.n).toArray();
        double[] after = before.clone();
        ldl.factor(matrix.values());
        ldl.solve(before);
        Cancellation overdue = new Cancellation(-1, () -> false);
        assertThrows(Cancelled.class, () -> overdue.during(() -> ldl.factor(matrix.values())));
        ldl.factor(matrix.values());
        ldl.solve(after);
        assertArrayEquals(before, after);
    }

    @Test
    void addsRepeatsFromEitherTriangle() {
        Triplets matrix = new Triplets(2).add(0, 1, 1).add(1, 0, 3);
        SparseLdl ldl = new SparseLdl(matrix.plan());
        assertEquals(new Inertia(1, 1, 0), ldl.factor(matrix.values()));
        double[] b = {8, 4};
        ldl.solve(b);
        assertArrayEquals(new double[] {1, 2}, b);
    }

    @Test
    void refusesEntriesThatAreNotFinite() {
        SparseLdl ldl = new SparseLdl(new Triplets(2).add(0, 1, 1).plan());
        assertNull(ldl.factor(new double[] {Double.NaN}));
        assertNull(ldl.factor(new double[] {Double.NEGATIVE_INFINITY}));
        assertThrows(IllegalStateException.class, () -> ldl.solve(new double[2]));
    }

    @Test
    void takesEmptyMatrices() {
        for (int n = 0; n < 3; n++) {
            SparseLdl ldl = new SparseLdl(new Triplets(n).plan());
            assertEquals(new Inertia(0, 0, n), ldl.factor(new double[0]));
            assertEquals(0, ldl.solve(new double[n]));
        }
    }

    private static void assertSolves(Triplets matrix, Inertia inertia) {
        SparseLdl ldl = new SparseLdl(matrix.plan());
        assertEquals(inertia, ldl.factor(matrix.values()));
        double[] expected = new Random(0).doubles(matrix.n, -1, 1).toArray();
        double[] x = matrix.times(expected);
        assertTrue(ldl.solve(x) < 1e-13);
        assertArrayEquals(expected, x, 1e-9);
    }

    /** W is indefinite, with a zero diagonal entry only where a constraint settles that unknown. */
    private static Triplets randomKkt(Random random, int n) {
        int m = random.nextInt(n + 1);
        Triplets matrix = new Triplets(n + m);
        for (int i = 0; i < n; i++) {
            if (i >= m || random.nextBoolean()) matrix.add(i, i, random.nextGaussian());
            matrix.add(i, random.nextInt(n), random.nextGaussian());
        }
        for (int i = 0; i < m; i++) {
            matrix.add(n + i, i, 3 + random.nextDouble());
            for (int k = random.nextInt(4); k > 0; k--) matrix.add(random.nextInt(n), n + i, random.nextGaussian());
            if (random.nextInt(3) == 0) matrix.add(n + i, n + i, -Math.pow(10, -20 * random.nextDouble()));
        }
        return matrix;
    }

    private static Inertia denseInertia(Triplets matrix) {
        var eigen = DecompositionFactory_DDRM.eig(matrix.n, false, true);
        assertTrue(eigen.decompose(matrix.dense()));
        int positive = 0;
        int negative = 0;
        for (int i = 0; i < matrix.n; i++) {
            if (eigen.getEigenvalue(i).real > 1e-12) positive++;
            if (eigen.getEigenvalue(i).real < -1e-12) negative++;
        }
        return new Inertia(positive, negative, matrix.n - positive - negative);
    }
}
