package dev.nadir.objective;

import dev.nadir.NadirException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A number, a vector or a matrix by rows, as a caller gives it. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent")
public record Tensor(int[] shape, double[] values) {
    /** Copies a {@code Number}, an array of any primitive numbers, an EJML matrix, or a collection or array of these. */
    public static Tensor of(String name, @Nullable Object value) {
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
        int[] inner = of(name, parts.get(0)).shape;
        int width = inner.length == 0 ? 1 : inner[0];
        double[] values = new double[Math.multiplyExact(parts.size(), width)];
        int at = 0;
        for (Object part : parts) {
            Tensor row = of(name, part);
            if (inner.length > 1 || !Arrays.equals(row.shape, inner))
                throw new NadirException("the rows of '" + name + "' must be vectors of one length");
            System.arraycopy(row.values, 0, values, at, width);
            at += width;
        }
        return new Tensor(inner.length == 0 ? new int[] {parts.size()} : new int[] {parts.size(), width}, values);
    }

    /** Returns the elements of a collection or an array, and none for anything else. */
    private static List<?> parts(@Nullable Object value) {
        if (value instanceof Collection<?> collection) return new ArrayList<>(collection);
        if (value == null || !value.getClass().isArray()) return List.of();
        return IntStream.range(0, Array.getLength(value))
                .mapToObj(k -> Array.get(value, k))
                .toList();
    }

    /** Returns "a number", "a vector of 3" or "a 2×3 matrix". */
    public static String describe(int[] shape) {
        return shape.length == 0
                ? "a number"
                : shape.length == 1 ? "a vector of " + shape[0] : "a " + shape[0] + "×" + shape[1] + " matrix";
    }
}
