package dev.nadir.objective;

import dev.nadir.NadirException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A number or an array by rows, as a caller gives it. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent")
public record Tensor(int[] shape, double[] values) {
    /** The most axes of an array. */
    public static final int AXES = 8;

    /** Copies a {@code Number}, an array of any primitive numbers, an EJML matrix, or a collection or array of these. */
    public static Tensor of(String name, @Nullable Object value) {
        return of(name, value, 0);
    }

    private static Tensor of(String name, @Nullable Object value, int depth) {
        if (depth > AXES)
            throw new NadirException("the value of '" + name + "' is past the limit of " + AXES + " axes");
        if (value instanceof Tensor tensor) return tensor;
        if (value instanceof Number number) return new Tensor(new int[0], new double[] {number.doubleValue()});
        if (value instanceof double[] vector && vector.length > 0)
            return new Tensor(new int[] {vector.length}, vector.clone());
        if (value instanceof DMatrixRMaj matrix)
            return new Tensor(
                    new int[] {matrix.numRows, matrix.numCols}, Arrays.copyOf(matrix.data, matrix.getNumElements()));
        List<?> parts = parts(value);
        if (parts.isEmpty())
            throw new NadirException(
                    "the value of '" + name + "' must be a number, or an array of numbers that is not empty");
        int[] inner = of(name, parts.get(0), depth + 1).shape;
        int width = Arrays.stream(inner).reduce(1, Math::multiplyExact);
        double[] values = new double[Math.multiplyExact(parts.size(), width)];
        int at = 0;
        for (Object part : parts) {
            Tensor row = of(name, part, depth + 1);
            if (!Arrays.equals(row.shape, inner))
                throw new NadirException("the rows of '" + name + "' must be "
                        + (inner.length > 1 ? "arrays of one shape" : "vectors of one length"));
            System.arraycopy(row.values, 0, values, at, width);
            at += width;
        }
        return new Tensor(
                IntStream.concat(IntStream.of(parts.size()), Arrays.stream(inner))
                        .toArray(),
                values);
    }

    /** Returns the elements of a collection or an array, and none for anything else. */
    private static List<?> parts(@Nullable Object value) {
        if (value instanceof Collection<?> collection) return new ArrayList<>(collection);
        if (value == null || !value.getClass().isArray()) return List.of();
        return IntStream.range(0, Array.getLength(value))
                .mapToObj(k -> Array.get(value, k))
                .toList();
    }

    /** Returns "a number", "a vector of 3", "a 2×3 matrix" or "a 2×3×4 array". */
    public static String describe(int[] shape) {
        if (shape.length > 2)
            return Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining("×", "a ", " array"));
        return shape.length == 0
                ? "a number"
                : shape.length == 1 ? "a vector of " + shape[0] : "a " + shape[0] + "×" + shape[1] + " matrix";
    }
}
