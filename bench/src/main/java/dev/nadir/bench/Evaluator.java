package dev.nadir.bench;

import dev.nadir.Model;
import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.Tensor;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/** A model's compiled value and gradient at its start, as a solver calls it, on one thread. */
final class Evaluator {
    private final Gradient function;
    private final double[] x;
    private final double[] gradient;

    Evaluator(Model model, Map<String, Tensor> params) {
        Binder binder = new Binder(model.statements(), new Inputs(params, Set.of(), false, null, null, 1), false);
        Goal goal = binder.goals().get(0);
        function = new Compiled(goal.objective(), 1, goal.unknowns()).function(binder.data(), 1);
        x = goal.unknowns().stream()
                .flatMapToDouble(unknown -> Arrays.stream(binder.data().of(unknown.start())))
                .toArray();
        gradient = new double[x.length];
    }

    double evaluate() {
        return function.gradient(x, gradient);
    }
}
