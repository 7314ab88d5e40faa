package dev.nadir.solver.linear;

import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The moves that keep some linear forms at 0, found as one would by hand: each form that is not redundant is solved for one
 * unknown, which then follows the free ones. Direction a moves free unknown a by 1. The directions are the columns of Z.
 */
public final class NullSpace {
    /**
     * A sum below this share of its terms is 0, whatever the units. Rows that are redundant only at the answer agree no better
     * than the answer is known, which is to about √ε at worst.
     */
    private static final double CANCELLED = 1e-8;

    private final double[] scales;
    private final List<Form> forms = new ArrayList<>();
    private final int[] free;
    private final BitSet independent = new BitSet();

    /** A form with 1 for the unknown that it is solved for, and 0 for those that the others are. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(int follower, double[] terms) {}

    /**
     * Takes each form as the coefficients of all unknowns, and overwrites it.
     *
     * @param moving the unknowns that may move at all
     * @param scales how strongly the data feel each unknown
     */
    public NullSpace(Iterable<double[]> rows, BitSet moving, double[] scales) {
        this.scales = scales;
        BitSet open = (BitSet) moving.clone();
        int position = 0;
        for (double[] row : rows) {
            if (open.isEmpty()) break;
            Cancellation.check();
            Arrays.setAll(row, j -> moving.get(j) ? row[j] : 0);
            substitute(row);
            int follower = pivot(row);
            independent.set(position++, follower >= 0);
            if (follower >= 0) {
                add(row, follower);
                open.clear(follower);
            }
        }
        free = open.stream().toArray();
    }

    /** Overwrites a linear form with the same one in the free unknowns alone. */
    private void substitute(double[] row) {
        double[] sizes = new double[row.length];
        for (Form form : forms) {
            double factor = row[form.follower];
            for (int j = 0; j < row.length && factor != 0; j++) {
                row[j] -= factor * form.terms[j];
                sizes[j] += Math.abs(factor * form.terms[j]);
            }
        }
        Arrays.setAll(row, j -> Math.abs(row[j]) <= CANCELLED * sizes[j] ? 0 : row[j]);
    }

    /** Returns the unknown that meets the form at the least cost to the fit, or −1 for a form that is redundant. */
    private int pivot(double[] row) {
        int best = -1;
        for (int j = 0; j < row.length; j++) {
            if (row[j] != 0 && (best < 0 || scales[j] / Math.abs(row[j]) < scales[best] / Math.abs(row[best])))
                best = j;
        }
        return best;
    }

    private void add(double[] row, int follower) {
        double pivot = row[follower];
        Arrays.setAll(row, j -> row[j] / pivot);
        for (Form earlier : forms) {
            double[] terms = earlier.terms;
            double factor = terms[follower];
            for (int j = 0; j < row.length && factor != 0; j++) {
                double rest = terms[j] - factor * row[j];
                terms[j] = Math.abs(rest) <= CANCELLED * Math.abs(terms[j]) ? 0 : rest;
            }
        }
        forms.add(new Form(follower, row));
    }

    /** Returns the number of directions. */
    public int size() {
        return free.length;
    }

    /** Says whether the form at this position has been solved for an unknown, and so is not redundant. */
    public boolean isIndependent(int position) {
        return independent.get(position);
    }

    /** Returns the unknown that direction a moves by 1. */
    public int free(int a) {
        return free[a];
    }

    /** Returns the unknowns that move with the free ones. Those that the forms pin are not among them. */
    public IntStream followers() {
        return forms.stream()
                .filter(form -> Arrays.stream(free).anyMatch(j -> form.terms[j] != 0))
                .mapToInt(Form::follower);
    }

    /** Returns Zᵀv, the rate of a linear form along each direction. */
    public double[] reduced(double[] v) {
        double[] whole = v;
        if (!forms.isEmpty()) {
            whole = v.clone();
            substitute(whole);
        }
        double[] rates = new double[free.length];
        for (int a = 0; a < free.length; a++) rates[a] = whole[free[a]];
        return rates;
    }

    /** Returns element a of Zᵀv, with all its rounding. */
    public double along(int a, IntToDoubleFunction v) {
        double rate = v.applyAsDouble(free[a]);
        for (Form form : forms) {
            if (form.terms[free[a]] != 0) rate -= form.terms[free[a]] * v.applyAsDouble(form.follower);
        }
        return rate;
    }

    /** Returns how strongly the data would feel each direction if the effects of its unknowns did not cancel. */
    public double[] lengths() {
        double[] lengths = new double[free.length];
        for (int a = 0; a < free.length; a++) {
            lengths[a] = scales[free[a]];
            for (Form form : forms) lengths[a] = Math.hypot(lengths[a], form.terms[free[a]] * scales[form.follower]);
        }
        return lengths;
    }
}
