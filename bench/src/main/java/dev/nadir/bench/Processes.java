package dev.nadir.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Times whole processes. */
public final class Processes {
    static final String ROSENBROCK = "100*(y - x^2)^2 + (1 - x)^2";

    private Processes() {}

    /** The empty program. */
    public static void main(String[] unused) {}

    static String output(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) throw new IllegalStateException(String.join(" ", command) + " failed");
            return output.strip();
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Returns the median, over three runs, of a number in the command's JSON. */
    static double medianField(String key, String... command) {
        return Bench.median(IntStream.range(0, 3)
                .mapToDouble(run -> field(key, output(command)))
                .toArray());
    }

    static double field(String key, String json) {
        Pattern field = Pattern.compile('"' + key + "\": ([-+.e0-9]+)");
        return Double.parseDouble(
                field.matcher(json).results().findFirst().orElseThrow().group(1));
    }

    static void startTable() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Map<String, String[]> jobs = new LinkedHashMap<>();
        jobs.put("`nadir solve`, Rosenbrock", new String[] {"./nadir", "solve", "-e", ROSENBROCK, "--from", "x=-1.2,y=1"
        });
        jobs.put("`nadir run`, a cached script", new String[] {"./nadir", "run", "samples/scripts/rosenbrock.nadir.kts"
        });
        Markdown table = new Markdown("whole process", "Nadir, ms", "an empty JVM, ms", "ratio");
        jobs.forEach((name, command) -> {
            output(command);
            // In turns, so that a change in the machine's load falls on both.
            double[][] seconds = new double[2][41];
            for (int k = 0; k < seconds[0].length; k++) {
                seconds[0][k] = Bench.median(1, () -> output(command));
                seconds[1][k] =
                        Bench.median(1, () -> output(java, "-cp", "bench/target/classes", Processes.class.getName()));
            }
            double nadir = Bench.median(seconds[0]);
            double empty = Bench.median(seconds[1]);
            table.row(name, 1e3 * nadir, 1e3 * empty, new Markdown.Ratio(nadir / empty));
        });
    }
}
