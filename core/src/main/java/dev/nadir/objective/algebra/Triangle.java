package dev.nadir.objective.algebra;

import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.DeepStack;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/**
 * The triangle of the QR factorisation of a tall matrix, taken a band of rows at a time so that the work stays in
 * cache. With the residuals as the last column, that column of the triangle is Qᵀr.
 */
public final class Triangle {
    /**
     * With unit columns, singular values below this share of the greatest may be rounding. Those of redundant parameters
     * are a few ε, or some hundreds where the Jacobian's entries cancel.
     */
    public static final double NULL = 1e-13;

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

    /** Decomposes JᵀJ on the chosen columns, each scaled to length 1, and overwrites {@code slopes} with Jᵀr in its vectors. */
    public Optional<Spectrum> spectrum(int[] chosen, double[] slopes) {
        int n = width - 1;
        DMatrixRMaj columns = new DMatrixRMaj(n, chosen.length);
        for (int a = 0; a < chosen.length; a++) {
            double norm = columnNorm(chosen[a]);
            for (int i = 0; i < n && norm > 0; i++) columns.set(i, a, get(i, chosen[a]) / norm);
        }
        double[] side = new double[n];
        for (int i = 0; i < n; i++) side[i] = get(i, n);
        Spectrum spectrum = new Spectrum(n);
        return spectrum.ofSquare(columns, side, slopes) ? Optional.of(spectrum) : Optional.empty();
    }

    /** Returns how many singular values of J may be rounding; all of them where it is not finite. */
    public int nullDirections() {
        int n = width - 1;
        return spectrum(IntStream.range(0, n).toArray(), new double[n])
                .map(found -> found.countBelow(NULL))
                .orElse(n);
    }
}
