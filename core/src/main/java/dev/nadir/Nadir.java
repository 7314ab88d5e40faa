package dev.nadir;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * The way in.
 *
 * <pre>{@code
 * Formula f = Nadir.parse("100*(y - x^2)^2 + (1 - x)^2");
 * Result r = Nadir.minimize(f).from(Map.of("x", -1.2, "y", 1.0)).solve();
 * }</pre>
 *
 * <p>Bad input throws {@link NadirException}. A run that does not converge is a {@link Result} with its status.
 */
public final class Nadir {
    private Nadir() {}

    /** Reads a formula: a bare expression, or statements. Each name that is not declared is an unknown that starts at 0. */
    public static Formula parse(String text) {
        return reader().parse(text);
    }

    /** Reads a model from text, in which names need not be declared. */
    public static Model model(String text) {
        return reader().model(text);
    }

    /** Reads a model from a file, in which every name must be declared. Files that it names are looked for beside it. */
    public static Model load(Path file) {
        return reader().load(file);
    }

    /** Returns a reader, to which params can be given and which can be forbidden to read files. */
    public static ModelReader reader() {
        return ModelReader.DEFAULT;
    }

    /** Prepares to minimise a formula, from its declared start and under the constraints of its statement. */
    public static Solver minimize(Formula formula) {
        return Solver.of(formula, 1, -1);
    }

    /** Prepares to maximise a formula, from its declared start and under the constraints of its statement. */
    public static Solver maximize(Formula formula) {
        return Solver.of(formula, -1, -1);
    }

    /** Prepares to minimise a hand-written function. Its one unknown is the vector {@code x}. */
    public static Solver minimize(Objective objective, double... start) {
        return Solver.of(objective, 1, start);
    }

    /** Prepares to maximise a hand-written function. Its one unknown is the vector {@code x}. */
    public static Solver maximize(Objective objective, double... start) {
        return Solver.of(objective, -1, start);
    }

    /**
     * Prepares to fit a relation such as {@code y ~ a*exp(-k*t)} to a table by least squares. A name is the column of
     * that name or, where there is none, a parameter. Under {@code auto} its start is searched for; for a named method it is 1.
     */
    public static Solver fit(String relation, Path table) {
        return reader().table(table).model(relation).solver();
    }

    /** As {@link #fit(String, Path)}, for a table whose rows stay on a cluster. */
    public static Solver fit(String relation, LargeTable table) {
        return reader().table(table).model(relation).solver();
    }

    /** Returns the version of this library. */
    public static String version() {
        // A shaded jar has its own manifest, but keeps this resource beside the class.
        try (InputStream in = Nadir.class.getResourceAsStream("version.txt")) {
            return in == null ? "unknown" : new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException unread) {
            throw new UncheckedIOException(unread);
        }
    }
}
