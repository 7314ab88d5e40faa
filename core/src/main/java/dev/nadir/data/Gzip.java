package dev.nadir.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Unpacks with Commons Compress, as the JDK's reader takes a later member whose header is cut short for the end of the file. */
final class Gzip {
    private Gzip() {}

    static InputStream unpacking(byte[] packed) throws IOException {
        return GzipCompressorInputStream.builder()
                .setInputStream(new ByteArrayInputStream(packed))
                .setDecompressConcatenated(true)
                .get();
    }
}
