package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Scaling;
import dev.nadir.Step;
import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.search.Halving;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.search.SearchDescriptor;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.Span;

/**
 * BFGS from the last pairs (s, y) only. The two-loop recursion runs on the inner products of the pairs and not on the
 * vectors, so each step reads the history twice: once for its products with g, and once to add up d.
 */
public final class Lbfgs implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "lbfgs", "bfgs from the last few pairs, for many unknowns")
            .parameter(Parameter.MEMORY, 10)
            .parameter(Parameter.SCALED, true)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .traits(Trait.BOUNDS, Trait.FIRST_ORDER)
            .alongLine(Lbfgs::of, (settings, bounded) -> defaultSearch(bounded));

    private final Vectors vectors;
    private final int n;
    private final int memory;
    private final boolean scaled;
    private final boolean bounded;

    /** s at 2k and y at 2k + 1, for the pair in slot k. */
    private final double[][] history;

    /** The products of the history with the gradient, now and a step ago. */
    private double[] withGradient;

    private double[] withOldGradient;

    /** sᵢ·yⱼ for i no newer than j, and yᵢ·yⱼ. */
    private final double[][] sy;

    private final double[][] yy;
    private final double[] weights;
    private double[] spareS;
    private double[] spareY;
    private int count;
    private int newest = -1;
    private boolean started;

    Lbfgs(Run run, int memory, boolean scaled) {
        this.vectors = run.vectors;
        this.n = run.n;
        this.memory = memory;
        this.scaled = scaled;
        this.bounded = run.feasible.restricts();
        Heap.require(
                Span.NONE,
                "lbfgs with memory = " + memory + " on " + n + " unknowns",
                (2.0 * memory + 14) * n,
                "use less memory, or cg");
        history = new double[2 * memory][];
        withGradient = new double[2 * memory];
        withOldGradient = new double[2 * memory];
        sy = new double[memory][memory];
        yy = new double[memory][memory];
        weights = new double[2 * memory];
        spareS = new double[n];
        spareY = new double[n];
    }

    @Override
    public void next(Step step, double[] direction) {
        boolean learnt = started && remember(step);
        started = true;
        double[] old = withGradient;
        withGradient = withOldGradient;
        withOldGradient = old;
        vectors.dots(history, 2 * count, step.gradient(), withGradient);
        if (learnt) {
            // y = g₊ − g, so its products with the history are differences of ones that are known.
            if (bounded) vectors.dots(history, 2 * count, step.previousGradient(), withOldGradient);
            for (int k = 0; k < count; k++) {
                if (k == newest) continue;
                sy[k][newest] = withGradient[2 * k] - withOldGradient[2 * k];
                yy[k][newest] = withGradient[2 * k + 1] - withOldGradient[2 * k + 1];
                yy[newest][k] = yy[k][newest];
            }
        }
        double gamma = scaled && count > 0 ? sy[newest][newest] / yy[newest][newest] : 1;
        twoLoops(gamma);
        vectors.combination(-gamma, step.gradient(), history, 2 * count, weights, direction);
    }

    private boolean remember(Step step) {
        double curvature = vectors.differences(
                step.point(), step.previousPoint(), step.gradient(), step.previousGradient(), spareS, spareY);
        double squares = vectors.second();
        if (!(curvature > 0 && squares > 0 && Double.isFinite(squares))) {
            step.note("update skipped");
            return false;
        }
        newest = (newest + 1) % memory;
        count = Math.min(count + 1, memory);
        sy[newest][newest] = curvature;
        yy[newest][newest] = squares;
        spareS = exchange(2 * newest, spareS);
        spareY = exchange(2 * newest + 1, spareY);
        return true;
    }

    private double[] exchange(int position, double[] vector) {
        double[] dropped = history[position];
        history[position] = vector;
        return dropped != null ? dropped : new double[n];
    }

    /** Finds the weights of d = −γg + Σ (weight·s + weight·y). */
    private void twoLoops(double gamma) {
        for (int age = 0; age < count; age++) {
            int i = slot(age);
            double product = withGradient[2 * i];
            for (int newer = 0; newer < age; newer++) product -= weights[2 * slot(newer) + 1] * sy[i][slot(newer)];
            weights[2 * i + 1] = product / sy[i][i];
        }
        for (int age = count - 1; age >= 0; age--) {
            int i = slot(age);
            double product = withGradient[2 * i + 1];
            for (int j = 0; j < count; j++) product -= weights[2 * j + 1] * yy[i][j];
            product *= gamma;
            for (int older = age + 1; older < count; older++) product -= weights[2 * slot(older)] * sy[slot(older)][i];
            weights[2 * i] = product / sy[i][i] - weights[2 * i + 1];
        }
        for (int i = 0; i < count; i++) weights[2 * i + 1] *= gamma;
    }

    private int slot(int age) {
        return (newest - age + memory) % memory;
    }

    @Override
    public boolean hasUnitStep() {
        return count > 0;
    }

    @Override
    public void restart() {
        count = 0;
        newest = -1;
        started = false;
    }

    private static Direction of(Run run, Settings settings) {
        return new Lbfgs(run, (int) settings.get(Parameter.MEMORY), settings.get(Parameter.SCALED) == 1);
    }

    /** Under bounds the path has corners, at which strongWolfe cannot level the slope. */
    private static Configured<SearchDescriptor> defaultSearch(boolean bounded) {
        return (bounded ? Halving.Wolfe.WOLFE : MoreThuente.STRONG_WOLFE).withDefaults();
    }
}
