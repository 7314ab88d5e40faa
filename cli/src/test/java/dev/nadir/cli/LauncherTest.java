package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the launcher makes of the user's environment, as a small program that it starts in Nadir's place sees it. */
class LauncherTest {
    @TempDir
    static Path lib;

    public static final class Probe {
        public static void main(String[] words) {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            for (String option : List.of("UseSerialGC", "UseG1GC", "MaxRAMPercentage"))
                System.out.println(option + "=" + jvm.getVMOption(option).getValue());
            System.out.println("LC_ALL=" + System.getenv("LC_ALL"));
        }
    }

    @BeforeAll
    static void packProbe() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Probe.class.getName());
        String entry = Probe.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(lib.resolve("nadir-cli.jar")), manifest);
                var code = Probe.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new JarEntry(entry));
            code.transferTo(jar);
        }
    }

    private static void assertSees(Map<String, String> environment, String... expected)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "src/main/bin/nadir").redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().putAll(Map.of("NADIR_LIB", lib.toString(), "JAVA_HOME", System.getProperty("java.home")));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.lines().toList().containsAll(List.of(expected)), output);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"})
    void theUsersCollectorAndHeapWin(String variable) throws IOException, InterruptedException {
        assertSees(Map.of(variable, "-XX:+UseG1GC -XX:MaxRAMPercentage=10"), "UseG1GC=true", "MaxRAMPercentage=10.0");
    }

    @Test
    void aFileOfOptionsMayNameACollector() throws IOException, InterruptedException {
        Path options = Files.writeString(lib.resolve("options"), "-XX:+UseG1GC");
        assertSees(Map.of("JDK_JAVA_OPTIONS", "@" + options), "UseG1GC=true");
    }

    @Test
    void withNothingSetTheDefaultsHold() throws IOException, InterruptedException {
        assertSees(Map.of(), "UseSerialGC=true", "MaxRAMPercentage=50.0", "LC_ALL=C.UTF-8");
    }

    @Test
    void onlyALocaleThatDoesNotWorkIsReplaced() throws IOException, InterruptedException {
        assumeTrue(Files.isDirectory(Path.of("/usr/lib/locale/C.utf8")));
        assertSees(Map.of("LANG", "C.UTF-8"), "LC_ALL=null");
        assertSees(Map.of("LANG", "xx_XX.UTF-8"), "LC_ALL=C.UTF-8");
        assertSees(Map.of("LANG", "C.UTF-8", "LC_TIME", "xx_XX.UTF-8"), "LC_ALL=C.UTF-8");
    }
}
