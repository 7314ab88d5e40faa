package dev.nadir;

import dev.nadir.objective.Choice;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.method.MethodCatalog;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.state.Run;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A built-in method with its parameters. Each setting returns a new one, and refuses a parameter that the method lacks. */
public final class StandardMethod implements Method {
    private final MethodDescriptor kind;
    private final Settings settings;
    private final @Nullable Consumer<StandardMethod> listener;

    StandardMethod(MethodDescriptor kind) {
        this(kind, kind.defaults(), null);
    }

    private StandardMethod(MethodDescriptor kind, Settings settings, @Nullable Consumer<StandardMethod> listener) {
        this.kind = kind;
        this.listener = listener;
        this.settings = settings;
    }

    static StandardMethod of(Choice choice) {
        MethodDescriptor kind = MethodCatalog.find(choice.span(), choice.name());
        return new StandardMethod(kind, kind.defaults().with(choice.arguments()), null);
    }

    Configured<MethodDescriptor> configured() {
        return new Configured<>(kind, settings);
    }

    StandardMethod with(Parameter parameter, double value) {
        StandardMethod changed = new StandardMethod(kind, settings.with(parameter, value), listener);
        if (listener != null) listener.accept(changed);
        return changed;
    }

    /** Returns this method with a listener, which is shown each one that settings make from it. It serves the Kotlin DSL. */
    public StandardMethod whenChanged(Consumer<StandardMethod> listener) {
        return new StandardMethod(kind, settings, listener);
    }

    /** For {@code cg}: the steps between restarts; 0 is never. */
    public StandardMethod restart(int steps) {
        return with(Parameter.RESTART, steps);
    }

    /** For {@code lbfgs}: how many pairs it keeps. */
    public StandardMethod memory(int pairs) {
        return with(Parameter.MEMORY, pairs);
    }

    /** For {@code bfgs}, {@code dfp}, {@code broyden} and {@code lbfgs}: whether the identity is scaled to the curvature seen. */
    public StandardMethod scaled(boolean scaled) {
        return with(Parameter.SCALED, scaled ? 1 : 0);
    }

    /** For {@code gradientDescent}: whether the direction has length 1. */
    public StandardMethod normalized(boolean normalized) {
        return with(Parameter.NORMALIZED, normalized ? 1 : 0);
    }

    /** For {@code gradientDescent}, {@code cg} and the quasi-Newton methods: how the unknowns are measured. */
    public StandardMethod scaling(Scaling scaling) {
        return with(Parameter.SCALING, scaling.ordinal());
    }

    /** For {@code lbfgs}: whether it learns a scale for each unknown from its steps. */
    public StandardMethod adaptive(boolean adaptive) {
        return with(Parameter.ADAPTIVE, adaptive ? 1 : 0);
    }

    /** For {@code global}: the most local runs. Without it the search ends once it keeps finding one lowest value. */
    public StandardMethod starts(int runs) {
        return with(Parameter.STARTS, runs);
    }

    /** For {@code global}: the seed of its draws, in place of the model's. */
    public StandardMethod seed(long seed) {
        return with(Parameter.SEED, (double) seed);
    }

    /** Returns the name with every parameter and its default. */
    public String signature() {
        return settings.signature();
    }

    /** Returns what the method does, in a line. */
    public String summary() {
        return kind.summary();
    }

    /** Returns the search that is used where none is given and there are no bounds; empty for a method that needs none. */
    public Optional<StandardSearch> defaultLineSearch() {
        return Optional.ofNullable(kind.defaultSearch(settings, false))
                .map(search -> new StandardSearch(search.kind(), search.settings()));
    }

    /** Lends the direction rule to a method of your own, given the step that the solver passed to that. */
    @Override
    public Direction start(Step step) {
        if (!(step instanceof Run run))
            throw new IllegalArgumentException("a built-in method needs the solver's own step");
        return kind.direction(run, settings);
    }

    /** Returns the method as the language writes it, with the parameters that were given. */
    @Override
    public String name() {
        return settings.toString();
    }

    @Override
    public String toString() {
        return name();
    }
}
