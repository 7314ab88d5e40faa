package dev.nadir.solver.linear;

/**
 * Eliminates the fully summed rows of a front by 1×1 and 2×2 pivots, after Duff and Reid. A pivot's quality is the
 * reciprocal of its largest multiplier, and one whose quality is below the threshold is left for the parent.
 */
final class Pivoting {
    /** A 1×1 pivot of this quality is taken without a look for a better one. */
    static final double GOOD = 0.01;

    /** An entry within this share of the terms that made it is rounding. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    /** Inherited rounding counts up to this multiple of a row's own: its estimate is far too high along a long chain. */
    private static final double MOST_INHERITED = 1e5;

    private static final double DOUBT = 16 * ROUNDING;

    private final Front front;
    private final LdlFactor factor;

    /** Whether a pivot was zero, or near enough to all the rounding that it may have inherited for its sign to be in doubt. */
    boolean doubtful;

    /** Whether the matrix is known to be regular, so that only a pivot within its own rounding counts as zero. */
    boolean regular;

    /** Whether a pivot was taken that is not {@link #GOOD}. */
    boolean tookPoor;

    /** The best quality that the last elimination refused, or 0. */
    double bestRefused;

    Pivoting(Front front, LdlFactor factor) {
        this.front = front;
        this.factor = factor;
    }

    /** Eliminates what it can of the first {@code summed} rows. The others end up directly after those. */
    void eliminate(int summed, double threshold) {
        int before;
        do {
            before = front.done;
            bestRefused = 0;
            for (int untried = summed; front.done < untried; ) {
                if (!pivot(summed, threshold)) front.exchange(front.done, --untried);
            }
        } while (front.done > before && front.done < summed);
    }

    /** Counts the first row as zero. */
    void dropRow() {
        int k = front.done;
        doubtful = true;
        factor.add(front.rows[k], 0, 0, 0, front.magnitudes, front.rows, 0, 0);
        front.drop();
    }

    /** Says whether the first row could be eliminated, alone or with another. */
    private boolean pivot(int summed, double threshold) {
        int k = front.done;
        double[] column = front.candidate(0);
        double largest = largest(column, k + 1);
        double diagonal = significant(column, k);
        if (diagonal != 0 && Math.abs(diagonal) >= GOOD * largest) {
            single(column);
            return true;
        }
        if (diagonal == 0 && largestSignificant(column, front.order) < 0) {
            dropRow();
            return true;
        }
        double quality = Math.abs(diagonal) / largest;
        int partner = largestSignificant(column, summed);
        if (partner >= 0) {
            front.exchange(k + 1, partner);
            double[] other = front.candidate(1);
            double otherDiagonal = significant(other, k + 1);
            double otherLargest = largest(other, k + 2);
            double pairQuality = quality(diagonal, column[k + 1], otherDiagonal, largest(column, k + 2), otherLargest);
            double otherQuality = Math.abs(otherDiagonal) / Math.max(otherLargest, Math.abs(column[k + 1]));
            if (pairQuality > quality && pairQuality >= threshold) {
                tookPoor |= pairQuality < GOOD;
                pair(column, other, diagonal, otherDiagonal);
                return true;
            }
            if (otherQuality > quality && otherQuality >= threshold) {
                tookPoor |= otherQuality < GOOD;
                front.exchange(k, k + 1);
                single(front.candidate(0));
                return true;
            }
            bestRefused = Math.max(bestRefused, pairQuality);
        }
        if (quality < threshold) {
            bestRefused = Math.max(bestRefused, quality);
            return false;
        }
        tookPoor = true;
        single(column);
        return true;
    }

    /** Returns the quality of [a b; b c], given the largest other entries of its columns, or 0 if it is nearly singular. */
    private double quality(double a, double b, double c, double first, double second) {
        double ratio = a / b * (c / b);
        double rounding = ROUNDING * (noise(front.done) * Math.abs(c) + noise(front.done + 1) * Math.abs(a));
        if (!(Math.abs(ratio) <= 0.5) || b * b <= rounding) return 0;
        double growth = Math.max(Math.abs(c / b) * first + second, first + Math.abs(a / b) * second);
        return Math.abs(b) * (1 - ratio) / growth;
    }

    private double largest(double[] column, int from) {
        double largest = 0;
        for (int r = from, end = front.order; r < end; r++) {
            double size = Math.abs(column[r]);
            if (size > largest) largest = size;
        }
        return largest;
    }

    /** Returns a column's diagonal entry, or 0 if that is rounding. */
    private double significant(double[] column, int k) {
        return Math.abs(column[k]) > ROUNDING * noise(k) ? column[k] : 0;
    }

    /** Returns the magnitude to which the rounding of a row's diagonal entry is proportional. */
    private double noise(int r) {
        double own = front.magnitudes[r];
        if (regular) return own;
        double inherited = front.probe[r] * front.probe[r];
        return own + (inherited < MOST_INHERITED * own ? inherited : MOST_INHERITED * own);
    }

    /** Returns a generous bound on the error of a row's diagonal entry. */
    private double doubt(int r) {
        return regular ? 0 : DOUBT * (front.magnitudes[r] + front.probe[r] * front.probe[r]);
    }

    /** Returns a pivot's entry of the probe, with a sign that is a hash of its row. */
    private double probe(int k, double magnitude) {
        int hash = front.rows[k] * 0x9e3779b9;
        hash = (hash ^ hash >>> 15) * 0x85ebca6b;
        return front.probe[k] + (hash >> 31 | 1) * Math.sqrt(magnitude);
    }

    /**
     * Returns the row before {@code end} of the first column's largest entry that is not rounding, or −1. By Cauchy and
     * Schwarz, the terms that 1×1 pivots add to entry (r, k) sum to at most √(magnitude r · magnitude k). Those of
     * the matrix itself are about 1 at most.
     */
    private int largestSignificant(double[] column, int end) {
        int k = front.done;
        double own = Math.max(1, noise(k));
        double largest = ROUNDING;
        int best = -1;
        for (int r = k + 1; r < end; r++) {
            double size = Math.abs(column[r]);
            if (size > largest && size * size > ROUNDING * ROUNDING * own * Math.max(1, noise(r))) {
                largest = size;
                best = r;
            }
        }
        return best;
    }

    private void single(double[] column) {
        int k = front.done;
        int order = front.order;
        doubtful |= Math.abs(column[k]) < doubt(k);
        double inverse = 1 / column[k];
        double[] multipliers = front.multipliers(0);
        double[] magnitudes = front.magnitudes;
        double[] probe = front.probe;
        double passed = probe(k, magnitudes[k]);
        for (int r = k + 1; r < order; r++) {
            double multiplier = column[r] * inverse;
            multipliers[r] = multiplier;
            magnitudes[r] += Math.abs(multiplier * column[r]);
            probe[r] -= multiplier * passed;
        }
        factor.add(front.rows[k], inverse, 0, inverse, multipliers, front.rows, k + 1, order);
        front.accept(1);
    }

    /** The determinant ac − b² is negative, so there is one eigenvalue of each sign. A diagonal that is rounding is given as 0. */
    private void pair(double[] first, double[] second, double a, double c) {
        int k = front.done;
        int order = front.order;
        double b = first[k + 1];
        doubtful |= !regular && (a != first[k] || c != second[k + 1]);
        doubtful |= b * b < (Math.abs(a) + doubt(k)) * doubt(k + 1) + Math.abs(c) * doubt(k);
        double across = 1 / (b * (1 - a / b * (c / b)));
        double top = -c / b * across;
        double bottom = -a / b * across;
        double[] left = front.multipliers(0);
        double[] right = front.multipliers(1);
        double[] magnitudes = front.magnitudes;
        double[] probe = front.probe;
        double passedLeft = probe(k, magnitudes[k] + Math.abs(b));
        double passedRight = probe(k + 1, magnitudes[k + 1] + Math.abs(b));
        for (int r = k + 2; r < order; r++) {
            double p = top * first[r] + across * second[r];
            double q = across * first[r] + bottom * second[r];
            left[r] = p;
            right[r] = q;
            probe[r] -= p * passedLeft + q * passedRight;
            magnitudes[r] += Math.abs(a * p * p) + Math.abs(2 * b * p * q) + Math.abs(c * q * q);
        }
        factor.add(front.rows[k], top, across, 1, left, front.rows, k + 2, order);
        factor.add(front.rows[k + 1], bottom, 0, -1, right, front.rows, k + 2, order);
        front.accept(2);
    }
}
