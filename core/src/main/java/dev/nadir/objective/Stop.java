package dev.nadir.objective;

import dev.nadir.Status;

/** Unwinds a step when a limit is reached inside it. The loop catches it, so it never leaves a solve. */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;

    public Stop(Status status) {
        super(null, null, false, false);
        this.status = status;
    }

    public Status status() {
        return status;
    }
}
