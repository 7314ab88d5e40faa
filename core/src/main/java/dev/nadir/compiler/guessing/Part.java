package dev.nadir.compiler.guessing;

import dev.nadir.compiler.graph.Fn;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A part of one row's model, as a tree over a sample of rows. Sums and products are flat, and short loops written out. */
abstract sealed class Part {
    final List<Part> parts;

    /** The positions of the parameters in it. */
    final BitSet parameters = new BitSet();

    /** Whether it holds data that differ between rows. */
    boolean varies;

    private Part(List<Part> parts) {
        this.parts = parts;
        for (Part part : parts) {
            parameters.or(part.parameters);
            varies |= part.varies;
        }
    }

    abstract double at(int row, double[] x);

    /** Returns the degree as a polynomial in the chosen parameters: 0, 1, or more for anything else. */
    int degree(BitSet chosen) {
        return parameters.intersects(chosen) ? 2 : 0;
    }

    /** Adds this part and all beneath it, level by level. */
    final List<Part> all() {
        List<Part> all = new ArrayList<>(List.of(this));
        for (int k = 0; k < all.size(); k++) all.addAll(all.get(k).parts);
        return all;
    }

    /** Whatever is free of parameters. */
    static final class Known extends Part {
        final double[] values;

        Known(double[] values) {
            super(List.of());
            this.values = values;
            for (double value : values) varies |= value != values[0];
        }

        @Override
        double at(int row, double[] x) {
            return values[row];
        }
    }

    /** One parameter, or for each row one of several. */
    static final class Parameter extends Part {
        private final int[] positions;

        Parameter(int[] positions, BitSet all) {
            super(List.of());
            this.positions = positions;
            parameters.or(all);
        }

        @Override
        double at(int row, double[] x) {
            return x[positions[row]];
        }

        @Override
        int degree(BitSet chosen) {
            return parameters.intersects(chosen) ? 1 : 0;
        }
    }

    /** A sum, or else a product, of parts of which some are inverted: subtracted, or divided by. */
    static final class Chain extends Part {
        final boolean sum;
        final BitSet inverted;

        Chain(boolean sum, List<Part> parts, BitSet inverted) {
            super(parts);
            this.sum = sum;
            this.inverted = inverted;
        }

        @Override
        double at(int row, double[] x) {
            return without(new BitSet(), row, x);
        }

        /** Leaves out the parts that hold one of these parameters. */
        double without(BitSet open, int row, double[] x) {
            double value = sum ? 0 : 1;
            for (int k = 0; k < parts.size(); k++) {
                if (parts.get(k).parameters.intersects(open)) continue;
                double part = parts.get(k).at(row, x);
                if (sum) value += inverted.get(k) ? -part : part;
                else value = inverted.get(k) ? value / part : value * part;
            }
            return value;
        }

        @Override
        int degree(BitSet chosen) {
            int degree = 0;
            for (int k = 0; k < parts.size(); k++) {
                int part = parts.get(k).degree(chosen);
                degree = sum ? Math.max(degree, part) : degree + (inverted.get(k) ? 2 * part : part);
            }
            return Math.min(degree, 2);
        }
    }

    /** Any other function. */
    static final class Applied extends Part {
        final Fn fn;

        Applied(Fn fn, List<Part> parts) {
            super(parts);
            this.fn = fn;
        }

        @Override
        double at(int row, double[] x) {
            double value = parts.get(0).at(row, x);
            if (fn == Fn.IF) return parts.get(value != 0 ? 1 : 2).at(row, x);
            if (fn.arity() == 1) return fn.apply(value, 0);
            for (Part part : parts.subList(1, parts.size())) value = fn.apply(value, part.at(row, x));
            return value;
        }

        @Override
        int degree(BitSet chosen) {
            if (fn != Fn.IF || parts.get(0).parameters.intersects(chosen)) return super.degree(chosen);
            return Math.max(parts.get(1).degree(chosen), parts.get(2).degree(chosen));
        }

        boolean periodic() {
            return fn == Fn.SIN || fn == Fn.COS || fn == Fn.TAN;
        }
    }
}
