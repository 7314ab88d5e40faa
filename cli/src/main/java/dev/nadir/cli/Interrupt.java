package dev.nadir.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a cancellation, and holds the JVM open until the best point so far is printed. */
final class Interrupt extends Thread {
    /** An evaluation can be long, but an impatient user must get the terminal back. */
    private static final long PATIENCE_SECONDS = 10;

    private final Console console;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int code;

    Interrupt(Console console) {
        this.console = console;
        Runtime.getRuntime().addShutdownHook(this);
    }

    @Override
    public void run() {
        console.cancelled().set(true);
        try {
            if (console.solving().get() && finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS))
                Runtime.getRuntime().halt(code);
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("SystemExitOutsideMain")
    void exit(int exitCode) {
        code = exitCode;
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(this);
        } catch (IllegalStateException interrupted) {
            return;
        }
        System.exit(exitCode);
    }
}
