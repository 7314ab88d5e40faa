package dev.nadir.bench;

import dev.nadir.Model;
import dev.nadir.bind.Binder;
import dev.nadir.bind.Goal;
import dev.nadir.bind.Inputs;
import dev.nadir.bind.Tensor;
import dev.nadir.objective.Compiled;
import dev.nadir.objective.Landscape;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/** A model's compiled value and gradient at its start, as a solver calls it, on one thread. */
final class Evaluator {
    private final Landscape landscape;
    private final double[] x;
    private final double[] gradient;

    Evaluator(Model model, Map<String, Tensor> params) {
        Binder binder = new Binder(model.statements(), new Inputs(params, Set.of(), false, null, null), false);
        Goal goal = binder.goals().get(0);
        landscape = new Compiled(goal.objective(), 1, goal.unknowns()).landscape(binder.data(), 1);
        x = goal.unknowns().stream()
                .flatMapToDouble(unknown -> Arrays.stream(binder.data().of(unknown.start())))
                .toArray();
        gradient = new double[x.length];
    }

    double evaluate() {
        return landscape.gradient(x, gradient);
    }
}
