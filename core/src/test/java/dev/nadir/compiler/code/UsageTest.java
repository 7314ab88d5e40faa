package dev.nadir.compiler.code;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** When a kernel is offered for its vector form. */
class UsageTest {
    private static Usage after(int runs, int users, boolean spareProcessors) {
        Usage usage = new Usage(spareProcessors);
        for (int k = 0; k < runs; k++) usage.countRun();
        for (int k = 0; k < users; k++) usage.countUser();
        return usage;
    }

    @Test
    void aHeavyKernelIsOfferedInTheFirstRunAndALightOneOnlyInALongSolve() {
        assertTrue(after(1, 1, false).warrantsVectors(3_000_000));
        assertFalse(after(10, 1, false).warrantsVectors(10 * 300_000));
        assertTrue(after(100, 1, false).warrantsVectors(100 * 300_000));
    }

    @Test
    void aSecondSolveOrSpareProcessorsBringALightKernelForwardButNeverAColdOne() {
        assertTrue(after(10, 2, false).warrantsVectors(10 * 300_000));
        assertTrue(after(10, 1, true).warrantsVectors(10 * 300_000));
        assertFalse(after(10, 2, true).warrantsVectors(10 * 1000));
    }
}
