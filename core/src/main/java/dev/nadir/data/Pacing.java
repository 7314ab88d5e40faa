package dev.nadir.data;

import dev.nadir.syntax.internal.Cancellation;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Lets a time limit or an interrupt stop a reader, without reading the clock for each small piece. */
final class Pacing {
    /** The cells read between checks for cancellation, which take a few milliseconds. */
    private static final int CELLS = 1 << 13;

    private long unchecked;

    /** Notes that a row with this number of cells has been read. */
    void passed(int cells) {
        unchecked += cells + 1;
        if (unchecked < CELLS) return;
        unchecked = 0;
        Cancellation.check();
    }

    /** Returns a stream that can be stopped before each block. */
    static InputStream stoppable(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                Cancellation.check();
                return super.read(buffer, offset, length);
            }
        };
    }
}
