package dev.nadir.compiler.formula;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Sample;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A least-squares fit as rows, on a sample of which a start can be searched for. */
public final class FormulaRegression implements Regression {
    private final Goal.Fitted sides;
    private final int n;
    private final Data data;
    private final Function<Expr, Elements> elements;
    private final Function<Integer, SampleCode> code;
    private double @Nullable [] weights;
    private double @Nullable [] observed;
    private double total = Double.NaN;

    /** Takes the compiled forms, by the side and by the sample's size, from where a model keeps them. */
    public FormulaRegression(
            Goal.Fitted sides,
            int n,
            Data data,
            Function<Expr, Elements> elements,
            Function<Integer, SampleCode> code) {
        this.sides = sides;
        this.n = n;
        this.data = data;
        this.elements = elements;
        this.code = code;
    }

    @Override
    public double[] weights() {
        if (weights == null) weights = elements.apply(sides.weight()).at(data, new double[n]);
        return weights;
    }

    @Override
    public double[] observed(double[] x) {
        if (observed == null || sides.observed().active())
            observed = elements.apply(sides.observed()).at(data, x);
        return observed;
    }

    @Override
    public boolean observesData() {
        return !sides.observed().active();
    }

    @Override
    public double[] predicted(double[] x) {
        return elements.apply(sides.model()).at(data, x);
    }

    @Override
    public Sample sample(int[] rows, double stride) {
        return code.apply(rows.length).on(data, rows, stride);
    }

    @Override
    public double total(double[] x) {
        if (Double.isNaN(total) || sides.observed().active()) total = Regression.super.total(x);
        return total;
    }
}
