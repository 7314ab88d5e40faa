package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.nadir.objective.HandWrittenProblem;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Tensor;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.feasible.FeasibleSet;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FeasibleSetTest {
    private static Problem problem(int n) {
        return new HandWrittenProblem((x, g) -> 0, 1, new double[n], threads -> new Vectors(n));
    }

    private static FeasibleSet between(double[] lower, double[] upper) {
        return FeasibleSet.of(
                problem(lower.length), Map.of("x", List.of(Tensor.of("x", lower), Tensor.of("x", upper))));
    }

    @Test
    void withoutBoundsAMillionUnknownsCostNoArray() {
        int n = 1_000_000;
        Problem problem = problem(n);
        double[] x = new double[n];
        boolean[] held = new boolean[n];
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        FeasibleSet set = FeasibleSet.of(problem, Map.of());
        set.project(x);
        set.confine(x, held, x);
        set.stencil(x);
        int sides = set.sides(x).length;
        long bytes = thread.getCurrentThreadAllocatedBytes() - before;
        assertEquals(0, sides);
        assertTrue(bytes < n, bytes + " bytes");
    }

    @Test
    void infiniteBoundsRestrictNothing() {
        assertFalse(between(new double[] {Double.NEGATIVE_INFINITY}, new double[] {Double.POSITIVE_INFINITY})
                .restricts());
    }

    @Test
    void theFirstHitProjectsExactlyOntoTheBound() {
        FeasibleSet set = between(new double[] {0, 0}, new double[] {0.7, 1});
        double step = set.firstHit(new double[] {0.1, 0.5}, new double[] {0.3, -0.1});
        assertEquals(2, step, 1e-14);
        double[] reached = {0.1 + 0.3 * step, 0.5 - 0.1 * step};
        set.project(reached);
        assertArrayEquals(new byte[] {1, 0}, set.sides(reached));
    }

    @Test
    void fixingAnUnknownLeavesTheSetItselfAlone() {
        FeasibleSet set = between(new double[] {0, 0}, new double[] {1, 1});
        double[] x = {5, 5};
        set.fixing(1, new double[] {0, 0.25}).project(x);
        assertArrayEquals(new double[] {1, 0.25}, x);
        assertFalse(set.isFixed(1));
    }
}
