package dev.nadir.solver.constrained;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.ConstraintResult;
import dev.nadir.Result;
import dev.nadir.Status;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of the answers to seeded random convex programs. */
class ConvexProgramsTest {
    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("nadir.programs", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theKktConditionsHold(long seed) {
        ConvexProgram program = new ConvexProgram(seed);
        assertKkt(program, program.solve());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theyHoldInsideAnAugmentedLagrangianToo(long seed) {
        String[] methods = {"bfgs; wolfe", "lbfgs", "newton; armijo", "cg", "trustRegion", "sr1"};
        ConvexProgram program = new ConvexProgram(seed);
        assertKkt(program, program.solve(methods[(int) (seed % methods.length)], ""));
    }

    private static void assertKkt(ConvexProgram program, Result result) {
        assertTrue(result.converged(), result.message());
        double[] x = result.x();
        for (int i = 0; i < program.rows.length; i++) {
            ConstraintResult row = result.constraints().get(i);
            double excess = program.rows[i].value(x) - program.limits[i];
            if (row.isActive()) assertEquals(0, excess, 1e-12);
            else assertTrue(excess < 0 && row.multiplier() == 0);
            assertTrue(i < program.equations ? row.isActive() : row.multiplier() <= 0);
        }
        for (int j = 0; j < program.n; j++) {
            double slope = program.f.slope(x, j);
            for (int i = 0; i < program.rows.length; i++)
                slope -= result.constraints().get(i).multiplier() * program.rows[i].slope(x, j);
            assertEquals(0, slope, 1e-11);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aMultiplierIsTheChangeOfF(long seed) {
        ConvexProgram program = new ConvexProgram(seed);
        Result result = program.solve();
        double step = 1e-6;
        for (int i = 0; i < program.rows.length; i++) {
            program.limits[i] += step;
            double above = program.solve().value();
            program.limits[i] -= 2 * step;
            double below = program.solve().value();
            program.limits[i] += step;
            assertEquals(
                    (above - below) / (2 * step), result.constraints().get(i).multiplier(), 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void unitsChangeNoVerdict(long seed) {
        ConvexProgram program = new ConvexProgram(seed);
        Result plain = program.solve();
        program.rescale(new Random(seed));
        Result scaled = program.solve();
        assertEquals(Status.CONVERGED, scaled.status(), scaled.message());
        assertEquals(plain.point(), scaled.point());
        for (int j = 0; j < program.n; j++) assertEquals(plain.x()[j], scaled.x()[j] / program.xUnits[j], 1e-10);
        for (int i = 0; i < program.rows.length; i++) {
            ConstraintResult row = scaled.constraints().get(i);
            assertEquals(plain.constraints().get(i).isActive(), row.isActive());
            assertEquals(
                    plain.constraints().get(i).multiplier(),
                    row.multiplier() * program.rowUnits[i] / program.fUnit,
                    1e-9);
        }
        Result barred = program.solve("auto", ", lower: " + program.f.text() + " <= " + (plain.value() - 0.01));
        assertEquals(Status.INFEASIBLE, barred.status(), barred.message());
        assertTrue(barred.message().contains("'lower'"), barred.message());
    }
}
