package dev.nadir.objective;

import dev.nadir.Variable;
import dev.nadir.bind.Unknown;
import dev.nadir.compile.Data;
import dev.nadir.compile.Frame;
import dev.nadir.derive.Smoothness;
import dev.nadir.expr.Input;
import dev.nadir.linear.SparsePlan;
import dev.nadir.objective.Compiled.Care;
import dev.nadir.objective.Compiled.Part;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One run's working storage for a {@link Compiled} objective. */
final class FormulaLandscape extends Landscape {
    /** Nanoseconds for a step of a small program, and for one of a large program, which runs in vector lanes. */
    private static final double SCALAR_STEP = 0.5;

    private static final double VECTOR_STEP = 0.05;

    private Compiled compiled;
    private final Set<Care> cares = EnumSet.noneOf(Care.class);
    private @Nullable Residuals residuals;
    private final Data data;
    private final int threads;
    private final @Nullable Frame[] frames = new Frame[Part.values().length];
    private final double[] scalar = new double[1];
    private final double offset;

    /** A dense Hessian takes n products, each of which may be too short to check for itself. */
    private final boolean checksProducts;

    private double[][] columns = {};

    FormulaLandscape(Compiled compiled, Data data, int threads, Set<Care> taken) {
        super(compiled.n);
        cares.addAll(taken);
        this.compiled = compiled;
        this.data = data;
        this.threads = threads;
        this.checksProducts = n > 100;
        this.offset = data.value(compiled.constant);
    }

    Frame frame(Part part, double[] x) {
        Frame frame = frames[part.ordinal()];
        if (frame == null) {
            frame = compiled.program(part).frame(data, threads).with(Compiled.SCALAR, scalar);
            frames[part.ordinal()] = frame;
        }
        return frame.with(Input.POINT, x);
    }

    private double run(Part part, double[] x, double[] vector) {
        frame(part, x).with(Compiled.VECTOR, vector).run();
        return scalar[0];
    }

    @Override
    double computeValue(double[] x) {
        frame(Part.VALUE, x).run();
        return scalar[0];
    }

    @Override
    double computeGradient(double[] x, double[] g) {
        return run(Part.GRADIENT, x, g);
    }

    @Override
    public boolean guardInfinities() {
        return take(Care.INFINITIES);
    }

    /** Changes to a more careful form of the formula, and says whether there was one. */
    boolean take(Care care) {
        Compiled careful = cares.add(care) ? compiled.with(care) : compiled;
        if (careful.equals(compiled)) return false;
        compiled = careful;
        Arrays.fill(frames, null);
        return true;
    }

    Optional<String> offsetData(double[] x, int nulls) {
        return DataOffset.find(compiled, data, x, nulls);
    }

    @Override
    public Landscape copy(int otherThreads) {
        return new FormulaLandscape(compiled, data, otherThreads, cares);
    }

    @Override
    void computeProduct(double[] x, double[] v, double[] out) {
        if (checksProducts) Cancellation.check();
        frame(Part.PRODUCT, x)
                .with(Compiled.DIRECTION, v)
                .with(Compiled.VECTOR, out)
                .run();
    }

    @Override
    void computeHessian(double[] x, double[] h) {
        if (!compiled.fusesHessian) {
            super.computeHessian(x, h);
            return;
        }
        checkpoint();
        if (columns.length == 0) columns = new double[n][n];
        Frame frame = frame(Part.HESSIAN, x);
        for (int j = 0; j < n; j++) frame.with(Compiled.VECTOR + j, columns[j]);
        frame.run();
        for (int j = 0; j < n; j++) System.arraycopy(columns[j], 0, h, j * n, n);
    }

    @Override
    public double rounding(double[] x, double[] bounds) {
        return run(Part.ROUNDING, x, bounds);
    }

    @Override
    public double cost() {
        double work = compiled.program(Part.GRADIENT).work();
        return 20 + Math.min(work, 10_000) * SCALAR_STEP + work * VECTOR_STEP;
    }

    @Override
    public double hessianCost() {
        return compiled.fusesHessian ? (1 + n) * cost() : super.hessianCost();
    }

    @Override
    public double offset() {
        return offset;
    }

    @Override
    public boolean quadratic() {
        return compiled.quadratic;
    }

    @Override
    public Smoothness smoothness() {
        return compiled.smoothness;
    }

    @Override
    public @Nullable Residuals residuals() {
        if (residuals == null && compiled.squares != null) residuals = new Residuals(this, compiled.squares.count());
        return residuals;
    }

    @Override
    public double @Nullable [] penalty() {
        if (compiled.penalty == null) return null;
        double[] weights = new double[n];
        run(Part.PENALTY, new double[n], weights);
        return Arrays.stream(weights).allMatch(weight -> weight >= 0) ? weights : null;
    }

    @Override
    public @Nullable BiConsumer<double[], double[]> curvatureBound() {
        if (compiled.majorant().isEmpty()) return null;
        Frame frame = frame(Part.MAJORANT, new double[n]);
        return (v, out) ->
                frame.with(Compiled.DIRECTION, v).with(Compiled.VECTOR, out).run();
    }

    @Override
    public double sparsePairs() {
        return compiled.sparsePairs();
    }

    @Override
    public @Nullable SparsePlan sparsePlan() {
        return compiled.sparsePlan(data);
    }

    @Override
    public int[] blockEnds() {
        return compiled.unknowns.stream()
                .mapToInt(unknown -> unknown.array().offset() + unknown.array().size())
                .toArray();
    }

    @Override
    public String blame(double[] x) {
        return compiled.locked(() -> new Inspection(compiled, data, x).blame()).orElse(super.blame(x));
    }

    @Override
    public boolean onKink(double[] x) {
        return hasKinks() && compiled.locked(() -> new Inspection(compiled, data, x).onKink());
    }

    @Override
    public boolean saturated(double[] x, boolean[] unknowns, boolean wholly) {
        return compiled.locked(() -> new Inspection(compiled, data, x).saturated(unknowns, wholly));
    }

    @Override
    public Optional<String> cancellation(double[] x) {
        return compiled.locked(() -> Inspection.affordable(compiled) ? LostDifference.in(compiled.original, data, x) : Optional.<String>empty());
    }

    @Override
    public boolean convex() {
        return compiled.convex(data);
    }

    @Override
    public boolean underBranch(boolean[] unknowns) {
        return compiled.locked(() -> Inspection.underBranch(compiled, unknowns));
    }

    @Override
    public String name(int position) {
        for (Unknown unknown : compiled.unknowns) {
            Input array = unknown.array();
            if (position >= array.offset() + array.size()) continue;
            List<Integer> shape = Arrays.stream(array.shape()).boxed().toList();
            return new Variable(unknown.name(), shape, array.offset()).label(position - array.offset());
        }
        throw new IndexOutOfBoundsException(position);
    }
}
