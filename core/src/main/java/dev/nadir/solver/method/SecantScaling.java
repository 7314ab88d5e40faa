package dev.nadir.solver.method;

import dev.nadir.Variable;
import dev.nadir.solver.state.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A diagonal inverse Hessian D that is learnt from the pairs (s, y), and so costs no evaluation. It is the one that best
 * meets the secant equations D·y = s, as it minimises the misfit Σ (sᵀD⁻¹s + yᵀDy)/sᵀy over the pairs. With S and Y the sums of
 * s²/sᵀy and y²/sᵀy over elements that share a scale, that scale is √(S/Y), and their misfit is 2√(S·Y).
 *
 * <p>Scales that differ by mere noise do harm: they break symmetries which had kept flat directions out of the run. So an array
 * gets one scale, or one for each row, column or element, and the finer choice must earn its place by a lower misfit.
 */
final class SecantScaling {
    /** The weight that the sums keep at each step, so that the scales follow a Hessian that changes. */
    private static final double DECAY = 0.9;

    /** One pair fits some diagonal exactly, and so says nothing. */
    private static final int FEWEST_PAIRS = 3;

    /**
     * The factors by which a finer choice must lower the misfit: for scales along one axis, along both, and for each element of a
     * matrix. Softmax regression takes 19 evaluations with a scale for each row, 93 with none and 134 with one for each element.
     */
    private static final double ONE_AXIS = 1.1;

    private static final double BOTH_AXES = 1.2;
    private static final double ELEMENTS = 1.6;

    /** The weight, in pairs, that draws each sum towards those of its array. It gives a scale to what has not moved yet. */
    private static final double PRIOR = 0.3;

    /** Nanoseconds for each unknown that a fit may take of the evaluations since the last; and the most steps between two. */
    private static final double FIT_COST = 30;

    private static final int LONGEST_PERIOD = 8;

    /** The pairs that are looked at before step 16, 32, 64 and so on, while one scale serves all. */
    private static final int WINDOW = 8;

    private final List<Block> blocks = new ArrayList<>();
    private final boolean light;
    private final int period;
    private final double[] steps;
    private final double[] changes;
    private final double[] diagonal;
    private int offered;
    private int pairs;
    private boolean uniform = true;

    private enum Sharing {
        WHOLE,
        ROWS,
        COLUMNS,
        ROWS_AND_COLUMNS,
        NONE
    }

    SecantScaling(Run run) {
        steps = new double[run.n];
        changes = new double[run.n];
        diagonal = new double[run.n];
        light = Lbfgs.outweighsGradient(run);
        period = Integer.highestOneBit((int) Math.min(LONGEST_PERIOD, 1 + FIT_COST * run.n / run.f.cost()));
        for (Variable variable : run.f.variables.list) {
            int rows = variable.shape().isEmpty() ? 1 : variable.shape().get(0);
            if (variable.size() > 0) blocks.add(new Block(variable.offset(), rows, variable.size() / rows));
        }
    }

    /** Says whether one scale has served all unknowns since the last restart, in which case there is no diagonal. */
    boolean uniform() {
        return uniform;
    }

    /** Multiplies by D in place. */
    void apply(double[] v) {
        for (int j = 0; j < v.length; j++) v[j] *= diagonal[j];
    }

    /** Returns yᵀDy. */
    double square(double[] y) {
        double sum = 0;
        for (int j = 0; j < y.length; j++) sum += diagonal[j] * y[j] * y[j];
        return sum;
    }

    void restart() {
        offered = 0;
        pairs = 0;
        uniform = true;
    }

    /** Takes in a pair with sᵀy above 0. */
    void learn(double[] s, double[] y, double sy) {
        int untilLook = 2 * Integer.highestOneBit(Math.max(WINDOW, offered)) - ++offered;
        if (uniform && offered > 2 * WINDOW && untilLook >= WINDOW) {
            pairs = 0;
            return;
        }
        if (pairs++ == 0) {
            Arrays.fill(steps, 0);
            Arrays.fill(changes, 0);
        }
        accumulate(steps, s, 1 / sy);
        accumulate(changes, y, 1 / sy);
        if (pairs >= FEWEST_PAIRS && offered % period == 0) fit();
    }

    private static void accumulate(double[] sums, double[] v, double weight) {
        for (int j = 0; j < sums.length; j++) sums[j] = DECAY * sums[j] + weight * v[j] * v[j];
    }

    private void fit() {
        double allSteps = 0;
        double allChanges = 0;
        double misfit = 0;
        for (Block block : blocks) {
            misfit += block.choose();
            allSteps += block.stepSum;
            allChanges += block.changeSum;
        }
        double common = scale(allSteps, allChanges);
        if (!(common > 0 && Double.isFinite(common))) return;
        if (uniform && misfit(allSteps, allChanges) <= gainNeeded() * misfit) return;
        uniform = false;
        for (Block block : blocks) block.fill(common);
    }

    /**
     * A light gradient is mostly a stencil or a list of edges, whose slow modes pass for scales more and more: the misfit falls by
     * 1.3 at step 8 and 3.2 at step 64 of a minimal surface, which no diagonal helps. Real scales show at once.
     */
    private double gainNeeded() {
        return light ? 1 + (double) offered / WINDOW : ONE_AXIS;
    }

    private static double scale(double stepSum, double changeSum) {
        return Math.sqrt(stepSum / changeSum);
    }

    private static double misfit(double stepSum, double changeSum) {
        return Math.sqrt(stepSum * changeSum);
    }

    /** One unknown as a matrix: a vector is one column, and the axes after the first count as one. */
    private final class Block {
        private final int offset;
        private final int rows;
        private final int columns;
        private final double[] columnSteps;
        private final double[] columnChanges;
        private final double[] columnScales;
        private Sharing sharing = Sharing.WHOLE;
        private double least;
        double stepSum;
        double changeSum;

        Block(int offset, int rows, int columns) {
            this.offset = offset;
            this.rows = rows;
            this.columns = columns;
            columnSteps = new double[columns];
            columnChanges = new double[columns];
            columnScales = new double[columns];
        }

        /** Decides which elements share a scale, and returns half their misfit times what that choice must earn. */
        double choose() {
            Arrays.fill(columnSteps, 0);
            Arrays.fill(columnChanges, 0);
            double byElements = 0;
            for (int i = 0; i < rows; i++) byElements += addToColumns(offset + i * columns);
            stepSum = 0;
            changeSum = 0;
            double byColumns = 0;
            for (int k = 0; k < columns; k++) {
                stepSum += columnSteps[k];
                changeSum += columnChanges[k];
                byColumns += misfit(columnSteps[k], columnChanges[k]);
            }
            sharing = Sharing.WHOLE;
            least = misfit(stepSum, changeSum);
            if (columns == 1) {
                offer(Sharing.NONE, ONE_AXIS * byElements);
                return least;
            }
            offer(Sharing.ROWS, ONE_AXIS * byRows(false));
            offer(Sharing.COLUMNS, ONE_AXIS * byColumns);
            offer(Sharing.ROWS_AND_COLUMNS, BOTH_AXES * byRows(true));
            offer(Sharing.NONE, ELEMENTS * byElements);
            return least;
        }

        /** Returns half the misfit of the row with a scale for each element. */
        private double addToColumns(int start) {
            double sum = 0;
            for (int k = 0; k < columns; k++) {
                columnSteps[k] += steps[start + k];
                columnChanges[k] += changes[start + k];
                sum += misfit(steps[start + k], changes[start + k]);
            }
            return sum;
        }

        private void offer(Sharing finer, double misfit) {
            if (!(misfit < least)) return;
            least = misfit;
            sharing = finer;
        }

        private double byRows(boolean scalesColumns) {
            setColumnScales(scalesColumns);
            double sum = 0;
            for (int start = offset; start < offset + rows * columns; start += columns)
                sum += misfit(rowSteps(start), rowChanges(start));
            return sum;
        }

        /** They are relative to the scale of the whole. */
        private void setColumnScales(boolean own) {
            double whole = scale(stepSum, changeSum);
            for (int k = 0; k < columns; k++)
                columnScales[k] = own ? drawn(columnSteps[k], columnChanges[k]) / whole : 1;
        }

        private double rowSteps(int start) {
            double sum = 0;
            for (int k = 0; k < columns; k++) sum += steps[start + k] / columnScales[k];
            return sum;
        }

        private double rowChanges(int start) {
            double sum = 0;
            for (int k = 0; k < columns; k++) sum += changes[start + k] * columnScales[k];
            return sum;
        }

        /** Returns the scale for these sums, with the prior of one average element added. */
        private double drawn(double ownSteps, double ownChanges) {
            double share = PRIOR / pairs / rows / columns;
            return scale(ownSteps + share * stepSum, ownChanges + share * changeSum);
        }

        /** An unknown that has not moved, or in which f has shown no curvature, takes the common scale. */
        void fill(double common) {
            int end = offset + rows * columns;
            double whole = scale(stepSum, changeSum);
            boolean known = whole > 0 && Double.isFinite(whole);
            if (!known || sharing == Sharing.WHOLE) {
                Arrays.fill(diagonal, offset, end, known ? whole : common);
            } else if (sharing == Sharing.NONE) {
                for (int j = offset; j < end; j++) diagonal[j] = drawn(steps[j], changes[j]);
            } else {
                setColumnScales(sharing != Sharing.ROWS);
                for (int start = offset; start < end; start += columns)
                    fillRow(start, sharing == Sharing.COLUMNS ? whole : drawn(rowSteps(start), rowChanges(start)));
            }
        }

        private void fillRow(int start, double scale) {
            for (int k = 0; k < columns; k++) diagonal[start + k] = scale * columnScales[k];
        }
    }
}
