package dev.nadir.cli;

import dev.nadir.Iterate;
import dev.nadir.Observer;
import dev.nadir.syntax.internal.Numbers;
import java.io.PrintStream;
import java.util.Locale;

/** Keeps one line on a terminal up to date, once a run has taken a second. */
final class ProgressLine implements Observer, AutoCloseable {
    private static final long DELAY_NANOS = 1_000_000_000;
    private static final long PERIOD_NANOS = 100_000_000;

    private final PrintStream terminal;
    private final boolean constrained;
    private long start;
    private long next;
    private boolean shown;

    ProgressLine(PrintStream terminal, boolean constrained) {
        this.constrained = constrained;
        this.terminal = terminal;
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher says. */
    static boolean onTerminal() {
        return Boolean.getBoolean("nadir.terminal");
    }

    @Override
    public boolean observe(Iterate iterate) {
        long now = System.nanoTime();
        if (iterate.iteration() == 0) {
            start = now;
            next = now + DELAY_NANOS;
        }
        if (now - next >= 0) {
            next = now + PERIOD_NANOS;
            shown = true;
            terminal.printf(
                    Locale.ROOT,
                    "\riteration %d   f = %s   |g| = %s%s   %.1f s\033[K",
                    iterate.iteration(),
                    Numbers.rounded(iterate.value(), 10),
                    Numbers.rounded(iterate.gradientNorm(), 3),
                    constrained ? "   violation = " + Numbers.rounded(iterate.violation(), 3) : "",
                    (now - start) / 1e9);
        }
        return true;
    }

    @Override
    public void close() {
        if (shown) terminal.print("\r\033[K");
    }
}
