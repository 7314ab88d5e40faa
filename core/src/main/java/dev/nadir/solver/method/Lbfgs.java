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
import org.jspecify.annotations.Nullable;

/**
 * BFGS from the last pairs (s, y) only. The two-loop recursion runs on the inner products of the pairs and not on the
 * vectors, so each step reads the history twice: once for its products with g, and once to add up d. Where it is
 * {@code adaptive}, the recursion starts from a {@link SecantScaling} in place of the identity.
 */
public final class Lbfgs implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "lbfgs", "bfgs from the last few pairs, for many unknowns")
            .parameter(Parameter.MEMORY, 10)
            .parameter(Parameter.SCALED, true)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .parameter(Parameter.ADAPTIVE, false)
            .traits(Trait.BOUNDS, Trait.FIRST_ORDER)
            .alongLine(Lbfgs::of, (settings, bounded) -> defaultSearch(bounded));

    /** Nanoseconds for each unknown in a step with ten pairs, where they outgrow the cache. */
    private static final double STEP_COST = 12;

    private final Vectors vectors;
    private final int n;
    private final int memory;
    private final boolean scaled;
    private final boolean bounded;
    private final @Nullable SecantScaling scaling;

    /** s at 2k and y at 2k + 1, for the pair in slot k. */
    private final double[][] history;

    /** The products of the history with the gradient, now and a step ago. With a diagonal, only those of s are kept. */
    private double[] withGradient;

    private double[] withOldGradient;

    /** sᵢ·yⱼ for i no newer than j, and yᵢ·yⱼ. */
    private final double[][] sy;

    private final double[][] yy;

    /** The s or the y of the history, and a number for each. */
    private final double[][] half;

    private final double[] ofHalf;
    private final double[] weights;
    private double[] spareS;
    private double[] spareY;
    private int count;
    private int newest = -1;
    private boolean started;

    Lbfgs(Run run, int memory, boolean scaled, boolean adaptive) {
        this.vectors = run.vectors;
        this.n = run.n;
        this.memory = memory;
        this.scaled = scaled;
        this.bounded = run.feasible.restricts();
        Heap.require(
                Span.NONE,
                "lbfgs with memory = " + memory + " on " + n + " unknowns",
                (2.0 * memory + (adaptive ? 17 : 14)) * n,
                "use less memory, or cg");
        scaling = adaptive ? new SecantScaling(run) : null;
        half = new double[memory][];
        ofHalf = new double[memory];
        history = new double[2 * memory][];
        withGradient = new double[2 * memory];
        withOldGradient = new double[2 * memory];
        sy = new double[memory][memory];
        yy = new double[memory][memory];
        weights = new double[2 * memory];
        spareS = new double[n];
        spareY = new double[n];
    }

    /** Says whether the work on ten pairs takes about as long as a gradient, or longer. */
    static boolean outweighsGradient(Run run) {
        return run.f.cost() < STEP_COST * run.n;
    }

    @Override
    public void next(Step step, double[] direction) {
        boolean learnt = started && remember(step);
        started = true;
        double[] old = withGradient;
        withGradient = withOldGradient;
        withOldGradient = old;
        SecantScaling diagonal = scaling == null || scaling.uniform() ? null : scaling;
        products(step.gradient(), withGradient, diagonal == null);
        if (learnt) {
            // y = g₊ − g, so its products with the history are differences of ones that are known.
            if (bounded) products(step.previousGradient(), withOldGradient, diagonal == null);
            for (int k = 0; k < count; k++) {
                if (k == newest) continue;
                sy[k][newest] = withGradient[2 * k] - withOldGradient[2 * k];
                yy[k][newest] = withGradient[2 * k + 1] - withOldGradient[2 * k + 1];
                yy[newest][k] = yy[k][newest];
            }
        }
        firstLoop();
        if (diagonal == null) fromIdentity(step.gradient(), direction);
        else fromDiagonal(diagonal, step.gradient(), direction);
    }

    private void products(double[] v, double[] out, boolean alsoOfY) {
        if (alsoOfY) {
            vectors.dots(history, 2 * count, v, out);
            return;
        }
        vectors.dots(half(0), count, v, ofHalf);
        for (int k = 0; k < count; k++) out[2 * k] = ofHalf[k];
    }

    /** Returns every s for 0, and every y for 1. */
    private double[][] half(int which) {
        for (int k = 0; k < count; k++) half[k] = history[2 * k + which];
        return half;
    }

    private boolean remember(Step step) {
        double curvature = vectors.differences(
                step.point(), step.previousPoint(), step.gradient(), step.previousGradient(), spareS, spareY);
        double squares = vectors.second();
        if (!(curvature > 0 && squares > 0 && Double.isFinite(squares))) {
            step.note("update skipped");
            return false;
        }
        if (scaling != null) scaling.learn(spareS, spareY, curvature);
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

    /** Finds the α of q = g − Σ α·y, as the weights of y. */
    private void firstLoop() {
        for (int age = 0; age < count; age++) {
            int i = slot(age);
            double product = withGradient[2 * i];
            for (int newer = 0; newer < age; newer++) product -= weights[2 * slot(newer) + 1] * sy[i][slot(newer)];
            weights[2 * i + 1] = product / sy[i][i];
        }
    }

    /** d = −γq + Σ weight·s, with q never formed. */
    private void fromIdentity(double[] g, double[] direction) {
        double gamma = scaled && count > 0 ? sy[newest][newest] / yy[newest][newest] : 1;
        for (int i = 0; i < count; i++) {
            ofHalf[i] = withGradient[2 * i + 1];
            for (int j = 0; j < count; j++) ofHalf[i] -= weights[2 * j + 1] * yy[i][j];
        }
        secondLoop(gamma);
        for (int i = 0; i < count; i++) weights[2 * i + 1] *= gamma;
        vectors.combination(-gamma, g, history, 2 * count, weights, direction);
    }

    /** d = −γDq + Σ weight·s. As D changes, its products with y cannot be kept, so each half of the history is read twice. */
    private void fromDiagonal(SecantScaling diagonal, double[] g, double[] direction) {
        double gamma = scaled ? sy[newest][newest] / diagonal.square(history[2 * newest + 1]) : 1;
        for (int i = 0; i < count; i++) ofHalf[i] = -weights[2 * i + 1];
        vectors.combination(1, g, half(1), count, ofHalf, direction);
        diagonal.apply(direction);
        vectors.dots(half(1), count, direction, ofHalf);
        secondLoop(gamma);
        for (int i = 0; i < count; i++) ofHalf[i] = weights[2 * i];
        vectors.combination(-gamma, direction, half(0), count, ofHalf, direction);
    }

    /** Finds the weights of s, from the products of each y with q or Dq. */
    private void secondLoop(double gamma) {
        for (int age = count - 1; age >= 0; age--) {
            int i = slot(age);
            double product = gamma * ofHalf[i];
            for (int older = age + 1; older < count; older++) product -= weights[2 * slot(older)] * sy[slot(older)][i];
            weights[2 * i] = product / sy[i][i] - weights[2 * i + 1];
        }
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
        if (scaling != null) scaling.restart();
    }

    private static Direction of(Run run, Settings settings) {
        return new Lbfgs(
                run,
                (int) settings.get(Parameter.MEMORY),
                settings.get(Parameter.SCALED) == 1,
                settings.get(Parameter.ADAPTIVE) == 1);
    }

    /** Under bounds the path has corners, at which strongWolfe cannot level the slope. */
    private static Configured<SearchDescriptor> defaultSearch(boolean bounded) {
        return (bounded ? Halving.Wolfe.WOLFE : MoreThuente.STRONG_WOLFE).withDefaults();
    }
}
