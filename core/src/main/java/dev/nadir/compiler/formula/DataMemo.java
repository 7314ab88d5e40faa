package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what was last worked out from some constant arrays, and serves it to any data in which those arrays are the same.
 * So a pattern is found again only after a param has changed that it rests on. The caller holds the graph's lock.
 */
public final class DataMemo<T> {
    private Map<Array, double[]> read = Map.of();
    private @Nullable T known;

    /** The work must take the elements of constant arrays from the function that it is given, and only while it runs. */
    public T get(Data data, Function<Function<Array, double[]>, T> work) {
        if (known != null && holdsFor(data)) return known;
        Map<Array, double[]> noted = new HashMap<>();
        T result = work.apply(array -> noted.computeIfAbsent(array, data::of));
        read = noted;
        known = result;
        return result;
    }

    private boolean holdsFor(Data data) {
        for (Map.Entry<Array, double[]> array : read.entrySet()) {
            if (!Arrays.equals(data.of(array.getKey()), array.getValue())) return false;
        }
        return true;
    }
}
