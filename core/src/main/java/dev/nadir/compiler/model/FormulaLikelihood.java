package dev.nadir.compiler.model;

import dev.nadir.compiler.binding.Density;
import dev.nadir.compiler.binding.Domain;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.formula.FormulaRegression;
import dev.nadir.compiler.formula.Stages;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.objective.Box;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Regression;
import dev.nadir.objective.ScalarFunction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fit by maximum likelihood behind the door. Nothing is compiled before it is asked for. */
final class FormulaLikelihood implements Likelihood {
    private final BoundModel model;
    private final Goal.Fitted fit;
    private final Density density;
    private final List<Unknown> unknowns;
    private final int n;

    /** All rows, where those here are a sample. */
    private final @Nullable ClusterSum all;

    FormulaLikelihood(
            BoundModel model,
            Goal.Fitted fit,
            Density density,
            List<Unknown> unknowns,
            int n,
            @Nullable ClusterSum all) {
        this.all = all;
        this.model = model;
        this.fit = fit;
        this.density = density;
        this.unknowns = unknowns;
        this.n = n;
    }

    private Stages code() {
        return model.cache.stages(fit, density);
    }

    private double[] rows(Expr expr, Data data, double[] x) {
        return model.cache.elements(expr, fit.rows()).at(data, x);
    }

    @Override
    public int stages() {
        return code().list.size();
    }

    @Override
    public BitSet unknowns(int stage) {
        return (BitSet) code().list.get(stage).unknowns().clone();
    }

    @Override
    public Regression imitation(int number, double[] x, double shrink) {
        Stages.Stage stage = code().list.get(number);
        double[] weights = weights();
        double[] hints = rows(stage.hint(), model.data, x);
        double sum = 0;
        for (int i = 0; i < hints.length; i++) sum += weights[i] > 0 ? weights[i] * hints[i] : 0;
        double mean = sum / Arrays.stream(weights).sum();
        Arrays.setAll(hints, i -> (1 - shrink) * hints[i] + shrink * mean);
        double[] targets = rows(stage.target(), model.data.with(code().values, hints), x);
        for (int i = 0; i < targets.length; i++) {
            if (Double.isFinite(targets[i])) continue;
            targets[i] = 0;
            weights[i] = 0;
        }
        Goal.Fitted sides = stage.sides();
        return new FormulaRegression(
                sides,
                n,
                with(weights, targets),
                side -> model.cache.elements(side, sides.rows()),
                size -> model.cache.sampleCode(sides, n, size));
    }

    private Data with(double[] weights, double[] targets) {
        return model.data.with(code().values, targets).with(code().weights, weights);
    }

    @Override
    public void confine(Box box) {
        Stages.directUnknowns(density, (j, domain) -> {
            if (domain == Domain.POSITIVE) return;
            if (box.upper()[j] >= 0) box.lower()[j] = Math.max(box.lower()[j], 0);
            if (domain == Domain.PROBABILITY && box.lower()[j] <= 1) box.upper()[j] = Math.min(box.upper()[j], 1);
        });
    }

    @Override
    public double[] weights() {
        return rows(fit.weight(), model.data, new double[n]);
    }

    @Override
    public long rows() {
        return all == null ? Likelihood.super.rows() : all.statistics().counted();
    }

    @Override
    public @Nullable ScalarFunction ofSample() {
        return all == null || !all.isLong() ? null : new ClusterObjective(all, all.ofSample(), all::passOverSample);
    }

    @Override
    public long separated(double[] x, double[] near, double still) {
        long here = Likelihood.super.separated(x, near, still);
        return all == null || here < 0 ? here : all.separated(x, near, still);
    }

    @Override
    public double[] losses(double[] x) {
        return rows(code().loss, model.data, x);
    }

    @Override
    public double[] predictor(double[] x) {
        return rows(code().list.get(0).sides().model(), model.data, x);
    }

    @Override
    public double[] extremes() {
        return rows(code().extreme, model.data, new double[n]);
    }

    @Override
    public ScalarFunction squares(double[] weights, double[] targets) {
        return model.cache.objective(code().squares, 1, unknowns).function(with(weights, targets), 1);
    }
}
