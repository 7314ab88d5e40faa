package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.VectorModule;
import dev.nadir.objective.Diagnosis;
import dev.nadir.objective.Smoothness;
import java.util.Optional;

/** Looks inside a formula with the interpreter. */
final class FormulaDiagnosis implements Diagnosis {
    private final FormulaObjective objective;
    private final Compiled compiled;

    FormulaDiagnosis(FormulaObjective objective) {
        this.objective = objective;
        compiled = objective.compiled;
    }

    private Inspection at(double[] x) {
        return new Inspection(compiled.original, objective.data, x);
    }

    @Override
    public String blame(double[] x) {
        return compiled.locked(() -> at(x).blame()).orElse(Diagnosis.super.blame(x));
    }

    @Override
    public boolean onKink(double[] x) {
        return compiled.smoothness != Smoothness.SMOOTH && compiled.locked(() -> at(x).onKink());
    }

    @Override
    public boolean saturated(double[] x, boolean[] unknowns, boolean wholly) {
        return compiled.locked(() -> at(x).saturated(unknowns, wholly));
    }

    @Override
    public boolean underBranch(boolean[] unknowns) {
        return compiled.locked(() -> Inspection.underBranch(compiled.original, unknowns));
    }

    @Override
    public Optional<String> cancellation(double[] x) {
        return compiled.locked(() -> Inspection.affordable(compiled.original)
                ? LostDifference.in(compiled.original, objective.data, x)
                : Optional.<String>empty());
    }

    @Override
    public Optional<String> speedAdvice() {
        return VectorModule.isLeftOut()
                ? Optional.of(
                        "a solve of this size is two to three times as fast with the JVM option --add-modules jdk.incubator.vector")
                : Optional.empty();
    }

    @Override
    public boolean guardInfinities() {
        return objective.take(Compiled.Care.INFINITIES);
    }
}
