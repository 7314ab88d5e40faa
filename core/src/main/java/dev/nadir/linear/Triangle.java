package dev.nadir.linear;

import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.DeepStack;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/**
 * The triangle of the QR factorisation of a tall matrix, taken a band of rows at a time so that the work stays in
 * cache. With the residuals as the last column, that column of the triangle is Qᵀr.
 */
public final class Triangle {
    private static final int BAND = 512;

    private final int width;
    private final QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    private final DMatrixRMaj stack = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj triangle;

    public Triangle(int width) {
        this.width = width;
        this.triangle = new DMatrixRMaj(width, width);
    }

    /** Factorises the matrix with these columns. */
    public void of(double[][] columns) {
        int height = columns[0].length;
        triangle.zero();
        for (int first = 0, band = Math.max(BAND, 4 * width); first < height; first += band) {
            Cancellation.check();
            int count = Math.min(band, height - first);
            stack.reshape(count + width, width);
            for (int j = 0; j < width; j++) {
                for (int i = 0; i < count; i++) stack.data[i * width + j] = columns[j][first + i];
            }
            System.arraycopy(triangle.data, 0, stack.data, count * width, width * width);
            // A column of zeros is reported as a failure, but leaves a correct triangle.
            DeepStack.abandonable(2.0 * stack.numRows * width * width, () -> qr.decompose(stack));
            qr.getR(triangle, true);
        }
    }

    public double get(int row, int column) {
        return triangle.data[row * width + column];
    }

    public double columnNorm(int column) {
        double largest = 0;
        for (int row = 0; row <= column; row++) largest = Math.max(largest, Math.abs(get(row, column)));
        double sum = 0;
        for (int row = 0; row <= column && largest > 0; row++)
            sum += get(row, column) / largest * (get(row, column) / largest);
        return largest * Math.sqrt(sum);
    }
}
