package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.CompiledVectors;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Frame;
import dev.nadir.compiler.formula.Compiled.Care;
import dev.nadir.compiler.formula.Compiled.Part;
import dev.nadir.compiler.graph.Input;
import dev.nadir.objective.Cost;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.HessianProducts;
import dev.nadir.objective.RoundingBound;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.VectorKernels;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run's working storage for a {@link Compiled} objective, and its way behind the door. */
public final class FormulaObjective
        implements ScalarFunction, Gradient, HessianProducts, RoundingBound, Cost, VectorKernels {
    /** Nanoseconds for a step of a small program, and for one of a large program, which runs in vector lanes. */
    private static final double SCALAR_STEP = 0.5;

    private static final double VECTOR_STEP = 0.05;

    /** A dense Hessian takes n products, each of which may be too short to check for cancellation itself. */
    private static final int CHECKS_PRODUCTS = 100;

    /** Nanoseconds of a gradient for each unknown, from which the solver's own passes are not worth compiling. */
    private static final double OUTWEIGHS_VECTORS = 500;

    final Data data;
    final int n;
    Compiled compiled;
    private final int threads;
    private final Set<Care> cares = EnumSet.noneOf(Care.class);
    private final @Nullable Frame[] frames = new Frame[Part.values().length];
    private final double[] scalar = new double[1];

    /** The capabilities that are objects of their own, since only some formulas have them. */
    private final List<Object> offered = new ArrayList<>();

    FormulaObjective(Compiled compiled, Data data, int threads, Set<Care> taken) {
        this.compiled = compiled;
        this.data = data;
        this.threads = threads;
        n = compiled.n;
        cares.addAll(taken);
        offered.add(new FormulaForm(this));
        offered.add(new FormulaDiagnosis(this));
        if (compiled.fusesHessian) offered.add(new FusedHessian(this));
        if (compiled.squares != null) offered.add(new FormulaResiduals(this, compiled.squares.count()));
    }

    @Override
    public <C> @Nullable C find(Class<C> capability) {
        if (capability.isInstance(this)) return capability.cast(this);
        for (int k = 0; k < offered.size(); k++) {
            if (capability.isInstance(offered.get(k))) return capability.cast(offered.get(k));
        }
        return null;
    }

    Frame frame(Part part, double[] x) {
        Frame frame = frames[part.ordinal()];
        if (frame == null) {
            frame = compiled.program(part).frame(data, threads).with(Compiled.SCALAR, scalar);
            frames[part.ordinal()] = frame;
        }
        return frame.with(Input.POINT, x);
    }

    double run(Part part, double[] x, double[] vector) {
        frame(part, x).with(Compiled.VECTOR, vector).run();
        return scalar[0];
    }

    /** Changes to a more careful form of the formula, and says whether there was one. */
    boolean take(Care care) {
        Compiled careful = cares.add(care) ? compiled.with(care) : compiled;
        if (careful.equals(compiled)) return false;
        compiled = careful;
        Arrays.fill(frames, null);
        return true;
    }

    @Override
    public int size() {
        return n;
    }

    @Override
    public ScalarFunction copy(int otherThreads) {
        return new FormulaObjective(compiled, data, otherThreads, cares);
    }

    @Override
    public double value(double[] x) {
        frame(Part.VALUE, x).run();
        return scalar[0];
    }

    @Override
    public double gradient(double[] x, double[] g) {
        return run(Part.GRADIENT, x, g);
    }

    @Override
    public boolean derived() {
        return true;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        if (n > CHECKS_PRODUCTS) Cancellation.check();
        frame(Part.PRODUCT, x)
                .with(Compiled.DIRECTION, v)
                .with(Compiled.VECTOR, out)
                .run();
    }

    @Override
    public double rounding(double[] x, double[] bounds) {
        return run(Part.ROUNDING, x, bounds);
    }

    @Override
    public double cost() {
        return nanoseconds(compiled.program(Part.GRADIENT).work());
    }

    /** Returns about how long a program of {@code work} steps takes. */
    public static double nanoseconds(double work) {
        return 20 + Math.min(work, 10_000) * SCALAR_STEP + work * VECTOR_STEP;
    }

    @Override
    public Vectors vectors(int forThreads) {
        return cost() > OUTWEIGHS_VECTORS * n ? new Vectors(n) : CompiledVectors.of(n, forThreads);
    }
}
