package dev.nadir.compiler.guessing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Where a signal, such as what a fit has left unexplained, is strong: at which rows, and at which frequencies. */
final class Hints {
    private final double[] signal;
    private final double stride;
    private final double reach;
    private final double[] cumulative;
    private final Map<Part.Known, Spectrum> spectra = new HashMap<>();

    /** The strongest angular frequencies against some data, and the highest that their steps can show. */
    @SuppressWarnings("ArrayRecordComponent")
    record Spectrum(double[] peaks, double nyquist) {}

    /** Frequencies are sought up to {@code reach} times the highest that the usual step can show. */
    Hints(double[] signal, double stride, double reach) {
        this.reach = reach;
        this.signal = signal.clone();
        this.stride = stride;
        cumulative = new double[signal.length];
        for (int k = 0; k < signal.length; k++) {
            if (!Double.isFinite(signal[k])) this.signal[k] = 0;
            cumulative[k] = (k == 0 ? 0 : cumulative[k - 1]) + this.signal[k] * this.signal[k];
        }
    }

    /** Returns a row: half the time any, and else one with a chance in proportion to the signal's square. */
    int row(SplittableRandom random) {
        double total = cumulative[cumulative.length - 1];
        if (random.nextBoolean() || !(total > 0 && Double.isFinite(total))) return random.nextInt(signal.length);
        int found = Arrays.binarySearch(cumulative, random.nextDouble(total));
        return found < 0 ? -found - 1 : found;
    }

    Spectrum against(Part.Known data) {
        return spectra.computeIfAbsent(data, key -> {
            double[] steps = steps(key);
            // A sample of a long table is uneven, and so shows every frequency that the table does. Of a short
            // table, the lower quartile of the steps is the grid's step if it has one, and else allows for clusters.
            double step = steps.length == 0 ? Double.NaN : steps[steps.length / (stride > 1 ? 2 : 4)] / stride;
            if (stride > 1 && steps.length > 0 && steps[steps.length / 4] == steps[0]) step = steps[0];
            return new Spectrum(Periodogram.peaks(key.values, signal, step / reach), Math.PI * reach / step);
        });
    }

    static boolean isUneven(Part.Known data) {
        double[] steps = steps(data);
        return Arrays.stream(steps)
                        .anyMatch(step ->
                                step > 50 * steps[0] || Math.abs(Math.IEEEremainder(step, steps[0])) > 0.01 * steps[0])
                || (steps.length > 0 && steps[steps.length / 4] > 1.5 * steps[0]);
    }

    /** Returns the gaps between neighbouring values, the least first. */
    private static double[] steps(Part.Known data) {
        double[] sorted = Arrays.stream(data.values).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToDouble(k -> sorted[k] - sorted[k - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
    }
}
