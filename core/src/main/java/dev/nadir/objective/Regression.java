package dev.nadir.objective;

import dev.nadir.bind.Goal;
import dev.nadir.compile.Data;
import dev.nadir.expr.Expr;
import java.util.function.Function;

/** A least-squares fit as rows, on a sample of which a start can be searched for. */
public final class Regression {
    private final Goal.Fitted sides;
    private final int n;
    private final Data data;
    private final Function<Expr, Elements> elements;
    private final Function<Integer, SampleCode> code;

    /** Takes the compiled forms, by the side and by the sample's size, from where a model keeps them. */
    public Regression(Goal.Fitted sides, int n, Data data, Function<Expr, Elements> elements, Function<Integer, SampleCode> code) {
        this.sides = sides;
        this.n = n;
        this.data = data;
        this.elements = elements;
        this.code = code;
    }

    public double[] weights() {
        return elements.apply(sides.weight()).at(data, new double[n]);
    }

    public double[] observed(double[] x) {
        return elements.apply(sides.observed()).at(data, x);
    }

    public double[] predicted(double[] x) {
        return elements.apply(sides.model()).at(data, x);
    }

    /** Returns Σ w·(y − ȳ)², which is what the best constant leaves. */
    public double total(double[] x) {
        double[] observed = observed(x);
        double[] weights = weights();
        double weightSum = 0;
        double mean = 0;
        double total = 0;
        for (int i = 0; i < observed.length; i++) {
            if (!(weights[i] > 0)) continue;
            weightSum += weights[i];
            double deviation = observed[i] - mean;
            mean += weights[i] / weightSum * deviation;
            total += weights[i] * deviation * (observed[i] - mean);
        }
        return total;
    }

    /** Returns the fit on these rows alone, counted from 0 and in order. The table has {@code stride} rows for each of them. */
    public Sample sample(int[] rows, double stride) {
        return code.apply(rows.length).on(data, rows, stride);
    }
}
