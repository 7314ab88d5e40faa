package dev.nadir.syntax.internal;

/** Unwinds work that a {@link Cancellation} has stopped. The API turns it into a status or a message. */
public final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean timedOut;

    Cancelled(boolean timedOut) {
        super(null, null, false, false);
        this.timedOut = timedOut;
    }

    /** Says whether the time ran out, rather than someone asking to stop. */
    public boolean timedOut() {
        return timedOut;
    }
}
