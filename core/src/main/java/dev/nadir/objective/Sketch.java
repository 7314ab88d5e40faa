package dev.nadir.objective;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** What a fit's model says of its parameters on a sample of rows: which enter linearly, and where the others may lie. */
public interface Sketch {
    /** Returns the observed values, which are NaN where they hold parameters. */
    double[] observed();

    /** Returns the parameters that can be solved for exactly, given the others. */
    BitSet linear();

    /** Returns the parameters that the model holds at all. */
    BitSet used();

    /** Returns the sets of parameters that shape one part together, such as a peak's. They must not be changed. */
    List<BitSet> components();

    /** Returns a source of guesses that favours the rows and the frequencies at which this signal is strong. */
    Guesser guesser(double[] signal, double[] lower, double[] upper, double reach, SplittableRandom random);

    /** Says whether a wave runs along data that lie on no grid, and so can show a period below their gaps. */
    boolean isUneven();

    /** Returns the values, on the sample's rows, of the first data along which a wave runs; none where there are no such data. */
    double[] waveAxis();

    /** Returns the angle through which the periodic parts turn across the sample, in all. */
    double turning(double[] x);

    /** Returns the period of a parameter that shifts the angle of a periodic part equally on all rows, and otherwise NaN. */
    double period(int position, double[] x);

    interface Guesser {
        /** Returns the point with the chosen parameters drawn anew. Linear ones are left to be solved for. */
        double[] redrawn(double[] point, BitSet chosen);
    }
}
