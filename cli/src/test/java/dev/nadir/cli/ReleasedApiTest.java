package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release made public stays, in Java and in Kotlin. Each listing was made from its release's jars, and is never edited. */
public class ReleasedApiTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void nothingReleasedIsRemovedOrChanged(String release) throws Exception {
        List<String> released;
        try (InputStream listing = getClass().getResourceAsStream("/api-" + release + ".txt")) {
            released = new String(listing.readAllBytes(), UTF_8).lines().toList();
        }
        assertTrue(released.contains("Nadir parse(String): Formula static"));
        Set<String> current = ApiListing.current();
        assertEquals(
                List.of(),
                released.stream().filter(fact -> !current.contains(fact)).toList(),
                "no longer true");
    }

    @Test
    void eachBreakingChangeLosesALineAndAnAdditionNone() {
        assertEquals(List.of(), lost(Extended.class));
        assertEquals(List.of("size(): int"), lost(Removed.class));
        assertEquals(List.of("size(): int"), lost(Retyped.class));
        assertEquals(List.of("can be extended by writing [run]"), lost(Demanding.class));
        assertEquals(facts(Released.class), lost(Hidden.class));
    }

    private static List<String> lost(Class<?> later) {
        return facts(Released.class).stream()
                .filter(fact -> !facts(later).contains(fact))
                .toList();
    }

    private static List<String> facts(Class<?> type) {
        return ApiListing.of(type).stream()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .toList();
    }

    public interface Released {
        void run();

        default int size() {
            return 0;
        }
    }

    public interface Extended {
        void run();

        default int size() {
            return 0;
        }

        default void stop() {}
    }

    public interface Removed {
        void run();
    }

    public interface Retyped {
        void run();

        default long size() {
            return 0;
        }
    }

    public interface Demanding {
        void run();

        int size();
    }

    interface Hidden {
        void run();

        default int size() {
            return 0;
        }
    }
}
