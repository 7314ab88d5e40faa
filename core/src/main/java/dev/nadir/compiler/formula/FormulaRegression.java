package dev.nadir.compiler.formula;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Sample;
import java.util.function.Function;

/** A least-squares fit as rows, on a sample of which a start can be searched for. */
public final class FormulaRegression implements Regression {
    private final Goal.Fitted sides;
    private final int n;
    private final Data data;
    private final Function<Expr, Elements> elements;
    private final Function<Integer, SampleCode> code;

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
        return elements.apply(sides.weight()).at(data, new double[n]);
    }

    @Override
    public double[] observed(double[] x) {
        return elements.apply(sides.observed()).at(data, x);
    }

    @Override
    public double[] predicted(double[] x) {
        return elements.apply(sides.model()).at(data, x);
    }

    @Override
    public Sample sample(int[] rows, double stride) {
        return code.apply(rows.length).on(data, rows, stride);
    }
}
