package dev.nadir.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one compiled form of each script for each JDK, as a zip file whose checksums show damage. Its last entry is the whole key,
 * so a file that is cut short, or that belongs to other text or another version, is simply not used.
 */
final class ScriptCache {
    private static final String MAIN = "main";
    private static final String KEY = "key";

    private final Path file;
    private final byte[] key;

    /** The key holds all that the compiled form depends on, but for the JDK. */
    ScriptCache(Path folder, Path script, String key) {
        this(folder, script, key, Runtime.version().feature());
    }

    /** A script is compiled against the classes of the JDK that runs it, and may call methods that an older one lacks. */
    ScriptCache(Path folder, Path script, String key, int jdk) {
        int name = script.toAbsolutePath().normalize().toString().hashCode();
        this.file = folder.resolve(HexFormat.of().toHexDigits(name) + "-jdk" + jdk + ".zip");
        this.key = (jdk + " " + key).getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the folder in the user's cache. */
    static Path usualFolder() {
        String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        Path base = cache.startsWith("/")
                ? Path.of(cache)
                : Path.of(home, System.getProperty("os.name").startsWith("Mac") ? "Library/Caches" : ".cache");
        return base.resolve("nadir").resolve("scripts");
    }

    @Nullable
    CompiledScript read() {
        Map<String, byte[]> files = new HashMap<>();
        try (InputStream in = Files.newInputStream(file);
                ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry())
                files.put(entry.getName(), zip.readAllBytes());
        } catch (IOException | IllegalArgumentException absentOrDamaged) {
            return null;
        }
        byte[] stored = files.remove(KEY);
        byte[] contents = files.remove(MAIN);
        if (contents == null || !Arrays.equals(stored, key)) return null;
        // No checksum covers the entries' names, so they are listed after the main class.
        List<String> names =
                new String(contents, StandardCharsets.UTF_8).lines().toList();
        return files.keySet().equals(new HashSet<>(names.subList(1, names.size())))
                ? new CompiledScript(names.get(0), files)
                : null;
    }

    /** Moves a whole file into place, so that two runs at once cannot mix. Says whether the cache could be written. */
    boolean write(CompiledScript script) {
        try {
            Path folder = Files.createDirectories(requireNonNull(file.getParent()));
            Path draft = Files.createTempFile(folder, "draft", ".tmp");
            try {
                try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(draft))) {
                    for (Map.Entry<String, byte[]> entry : script.files().entrySet())
                        put(zip, entry.getKey(), entry.getValue());
                    put(
                            zip,
                            MAIN,
                            (script.mainClass() + "\n"
                                            + String.join("\n", script.files().keySet()))
                                    .getBytes(StandardCharsets.UTF_8));
                    put(zip, KEY, key);
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(draft);
            }
            return true;
        } catch (IOException unwritable) {
            return false;
        }
    }

    private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(bytes);
    }
}
