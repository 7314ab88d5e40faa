package dev.nadir.bind;

import dev.nadir.NadirException;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A number, a vector or a matrix by rows, as a caller gives it. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent")
public record Tensor(int[] shape, double[] values) {
    /** Copies a {@code Number}, a {@code double[]}, an EJML matrix, or a list or array of these. */
    public static Tensor of(String name, Object value) {
        if (value instanceof Number number) return new Tensor(new int[0], new double[] {number.doubleValue()});
        if (value instanceof double[] vector && vector.length > 0)
            return new Tensor(new int[] {vector.length}, vector.clone());
        if (value instanceof DMatrixRMaj matrix)
            return new Tensor(
                    new int[] {matrix.numRows, matrix.numCols}, Arrays.copyOf(matrix.data, matrix.getNumElements()));
        List<?> parts = value instanceof Object[] array
                ? Arrays.asList(array)
                : value instanceof List<?> list ? list : List.of();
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

    /** Returns "a number", "a vector of 3" or "a 2×3 matrix". */
    public static String describe(int[] shape) {
        return shape.length == 0
                ? "a number"
                : shape.length == 1 ? "a vector of " + shape[0] : "a " + shape[0] + "×" + shape[1] + " matrix";
    }
}
