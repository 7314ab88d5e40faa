package dev.nadir.compiler.guessing;

import java.util.Arrays;

/** The angular frequencies at which a signal swings most against an abscissa, which need not be even or in order. */
final class Periodogram {
    /** The grid's cells for each step of the abscissa: enough that rounding to a cell shifts no phase by over π/8. */
    private static final int FINE = 4;

    /** The multiple of its span to which zeros pad the grid, so that a peak is met within an eighth of its width. */
    private static final int PADDED = 4;

    private static final int LARGEST = 1 << 19;
    private static final int PEAKS = 6;

    private Periodogram() {}

    /** Looks at frequencies up to π over the step, and gives the strongest first. */
    static double[] peaks(double[] abscissa, double[] signal, double step) {
        double least = Arrays.stream(abscissa).min().orElse(0);
        double span = Arrays.stream(abscissa).max().orElse(0) - least;
        if (!(span > 0 && step > 0 && Double.isFinite(span))) return new double[0];
        int size = 2 * Integer.highestOneBit((int) Math.min(LARGEST - 1, PADDED * FINE * Math.max(2, span / step) / 2));
        double cell = PADDED * span / size;
        double[] real = new double[size];
        double[] imaginary = new double[size];
        double mean = Arrays.stream(signal).average().orElse(0);
        for (int k = 0; k < signal.length; k++)
            real[(int) Math.round((abscissa[k] - least) / cell)] += signal[k] - mean;
        transform(real, imaginary);
        double unit = 2 * Math.PI / (size * cell);
        int last = (int) Math.min(size / 2.0 - 1, Math.PI / step / unit);
        double[] power = new double[last + 2];
        Arrays.setAll(power, k -> real[k] * real[k] + imaginary[k] * imaginary[k]);
        double[] peaks = new double[PEAKS];
        int found = 0;
        for (; found < PEAKS; found++) {
            int best = 0;
            for (int k = 1; k <= last; k++) {
                if (power[k] > power[k - 1] && power[k] >= power[k + 1] && (best == 0 || power[k] > power[best]))
                    best = k;
            }
            if (best == 0) break;
            peaks[found] = best * unit;
            // A value that is no number is no peak, and makes none of its neighbours.
            power[best] = Double.NaN;
        }
        return Arrays.copyOf(peaks, found);
    }

    /** The discrete Fourier transform in place, by Cooley and Tukey's halving. The length is a power of 2. */
    private static void transform(double[] real, double[] imaginary) {
        int n = real.length;
        int shift = Integer.numberOfLeadingZeros(n) + 1;
        for (int i = 0; i < n; i++) {
            int j = Integer.reverse(i) >>> shift;
            if (j <= i) continue;
            double swapped = real[i];
            real[i] = real[j];
            real[j] = swapped;
        }
        for (int half = 1; half < n; half *= 2) {
            double cos = Math.cos(Math.PI / half);
            double sin = -Math.sin(Math.PI / half);
            for (int first = 0; first < n; first += 2 * half) butterflies(real, imaginary, first, half, cos, sin);
        }
    }

    private static void butterflies(double[] real, double[] imaginary, int first, int half, double cos, double sin) {
        double c = 1;
        double s = 0;
        for (int i = first; i < first + half; i++) {
            double re = c * real[i + half] - s * imaginary[i + half];
            double im = c * imaginary[i + half] + s * real[i + half];
            real[i + half] = real[i] - re;
            imaginary[i + half] = imaginary[i] - im;
            real[i] += re;
            imaginary[i] += im;
            double turned = c * cos - s * sin;
            s = c * sin + s * cos;
            c = turned;
        }
    }
}
