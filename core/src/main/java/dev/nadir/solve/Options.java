package dev.nadir.solve;

import dev.nadir.NadirException;
import dev.nadir.catalog.Words;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.EnumMap;

/** The numeric options of a run. It is immutable. */
public final class Options {
    public static final Options DEFAULTS = new Options(new EnumMap<>(Key.class));

    private final EnumMap<Key, Double> values;

    /** The options that {@code with} takes. */
    public enum Key {
        GTOL,
        TARGET,
        XTOL,
        STEP_RATIO,
        MAX_ITER,
        MAX_EVALS,
        TIME_LIMIT,
        THREADS;

        /** Returns what the value should have been, or nothing where it is in range. */
        String objection(double value) {
            boolean whole = value == Math.rint(value);
            return switch (this) {
                case TARGET -> Double.isFinite(value) ? "" : "finite";
                case MAX_ITER -> whole && value >= 0 ? "" : "a whole number, at least 0";
                case MAX_EVALS, THREADS -> whole && value >= 1 ? "" : "a whole number, at least 1";
                default -> value >= 0 ? "" : "at least 0";
            };
        }
    }

    private Options(EnumMap<Key, Double> values) {
        this.values = values;
    }

    public Options with(Span span, Key key, double value) {
        if (!key.objection(value).isEmpty())
            throw new NadirException(
                    span,
                    Words.camelCase(key.name()) + " must be " + key.objection(value) + ", not " + Numbers.exact(value),
                    "");
        EnumMap<Key, Double> more = new EnumMap<>(values);
        more.put(key, value);
        return new Options(more);
    }

    /** Returns NaN for an option that is not given. */
    public double get(Key key) {
        Double value = values.get(key);
        return value == null ? Double.NaN : value;
    }

    public boolean has(Key key) {
        return values.containsKey(key);
    }

    /** Says whether no test of convergence is given, so that the default one applies. */
    boolean usesDefaultTest() {
        return !(has(Key.GTOL) || has(Key.TARGET) || has(Key.XTOL) || has(Key.STEP_RATIO));
    }

    /** Conjugate gradients need about n steps even on a quadratic. */
    int maxIterations(int n) {
        return (int) (has(Key.MAX_ITER) ? get(Key.MAX_ITER) : Math.max(10_000, Math.min(10.0 * n, 100_000)));
    }

    public int threads() {
        return has(Key.THREADS) ? (int) get(Key.THREADS) : Runtime.getRuntime().availableProcessors();
    }
}
