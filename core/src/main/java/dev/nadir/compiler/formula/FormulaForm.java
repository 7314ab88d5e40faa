package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.Frame;
import dev.nadir.objective.Form;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.SparseHessian;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.SparsePlan;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What is proved of a formula, with the values that its params have in one run. */
final class FormulaForm implements Form, SparseHessian {
    private final FormulaObjective objective;
    private final Compiled compiled;
    private final double offset;

    FormulaForm(FormulaObjective objective) {
        this.objective = objective;
        compiled = objective.compiled;
        offset = objective.data.value(compiled.constant);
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
    public boolean convex() {
        return compiled.convex(objective.data);
    }

    @Override
    public boolean hasEdges() {
        return compiled.hasEdges();
    }

    @Override
    public Smoothness smoothness() {
        return compiled.smoothness;
    }

    @Override
    public double @Nullable [] penalty() {
        if (compiled.penalty == null) return null;
        double[] weights = new double[compiled.n];
        objective.run(Compiled.Part.PENALTY, new double[compiled.n], weights);
        return Arrays.stream(weights).allMatch(weight -> weight >= 0) ? weights : null;
    }

    @Override
    public @Nullable BiConsumer<double[], double[]> curvatureBound() {
        if (compiled.majorant().isEmpty()) return null;
        Frame frame = objective.frame(Compiled.Part.MAJORANT, new double[compiled.n]);
        return (v, out) ->
                frame.with(Compiled.DIRECTION, v).with(Compiled.VECTOR, out).run();
    }

    @Override
    public double pairs() {
        return compiled.sparsePairs();
    }

    @Override
    public @Nullable SparsePlan plan() {
        return compiled.sparsePlan(objective.data);
    }

    @Override
    public @Nullable HessianColouring colouring() {
        return compiled.colouring(objective.data);
    }
}
