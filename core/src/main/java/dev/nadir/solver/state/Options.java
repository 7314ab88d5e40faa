package dev.nadir.solver.state;

import dev.nadir.NadirException;
import dev.nadir.solver.catalog.Words;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.EnumMap;

/** The numeric options of a run. It is immutable. */
public final class Options {
    public static final Options DEFAULTS = new Options(new EnumMap<>(Option.class));

    private final EnumMap<Option, Double> values;

    private Options(EnumMap<Option, Double> values) {
        this.values = values;
    }

    public Options with(Span span, Option key, double value) {
        if (!key.objection(value).isEmpty())
            throw new NadirException(
                    span,
                    Words.camelCase(key.name()) + " must be " + key.objection(value) + ", not " + Numbers.exact(value),
                    "");
        EnumMap<Option, Double> more = new EnumMap<>(values);
        more.put(key, value);
        return new Options(more);
    }

    /** Returns NaN for an option that is not given. */
    public double get(Option key) {
        Double value = values.get(key);
        return value == null ? Double.NaN : value;
    }

    public boolean has(Option key) {
        return values.containsKey(key);
    }

    /** Says whether no test of convergence is given, so that the default one applies. */
    public boolean usesDefaultTest() {
        return !(has(Option.GTOL) || has(Option.TARGET) || has(Option.XTOL) || has(Option.STEP_RATIO));
    }

    /** Conjugate gradients need about n steps even on a quadratic. */
    public int maxIterations(int n) {
        return (int) (has(Option.MAX_ITER) ? get(Option.MAX_ITER) : Math.max(10_000, Math.min(10.0 * n, 100_000)));
    }

    public long mostEvaluations() {
        return has(Option.MAX_EVALS) ? (long) get(Option.MAX_EVALS) : Long.MAX_VALUE;
    }

    public int threads() {
        return has(Option.THREADS)
                ? (int) get(Option.THREADS)
                : Runtime.getRuntime().availableProcessors();
    }
}
