package dev.nadir.solver.method;

import static java.util.Objects.requireNonNull;

import dev.nadir.Direction;
import dev.nadir.NadirException;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Descriptor;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** All that is known of a built-in method outside its own file, where this is made. {@link MethodCatalog} lists them. */
public final class MethodDescriptor extends Descriptor {
    private final Set<Trait> traits;
    private final Objection objection;
    private final Steps steps;

    /** What the rest of the solver may need to know of a method. */
    public enum Trait {
        /** It keeps to bounds. */
        BOUNDS,
        /** It takes constraints itself, and needs no augmented Lagrangian. */
        CONSTRAINTS,
        /** It leaves the method of each run to Nadir. */
        AUTOMATIC,
        /** It is slowed by a large condition number, which diagonal scaling may lower. */
        FIRST_ORDER,
        /** Its direction need not point downhill. */
        SUBGRADIENT,
        /** It treats a penalty Σ μⱼ|xⱼ| apart, and can take no other kink. */
        PROXIMAL
    }

    interface DefaultSearch {
        Configured<SearchDescriptor> of(Settings method, boolean bounded);
    }

    interface Objection {
        /** Returns why the method cannot work with a search, or nothing. The search is null where it is the user's own. */
        String to(@Nullable SearchDescriptor search);
    }

    private sealed interface Steps {}

    private record AlongLine(BiFunction<Run, Settings, Direction> rule, DefaultSearch search) implements Steps {}

    private record OwnSteps(BiFunction<Run, Pairing, Stepper> stepper) implements Steps {}

    private MethodDescriptor(Builder builder, Steps steps, Objection byDefault) {
        super(builder.summary, builder.defaults);
        traits = builder.traits;
        objection = builder.objection != null ? builder.objection : byDefault;
        this.steps = steps;
    }

    /** Takes the name as the language writes it, and a line for {@code nadir methods}. */
    static Builder named(String name, String summary) {
        return new Builder(name, summary);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Returns the direction rule of a method that takes a line search. */
    public Direction direction(Run run, Settings settings) {
        if (!(steps instanceof AlongLine line))
            throw new NadirException(name() + " chooses its own steps, so it has no direction rule to lend");
        Direction rule = line.rule.apply(run, settings);
        return DiagonalScaling.isAskedFor(settings) ? new DiagonalScaling(run, rule) : rule;
    }

    /** Returns null for a method that takes no search. */
    public @Nullable Configured<SearchDescriptor> defaultSearch(Settings settings, boolean bounded) {
        return steps instanceof AlongLine line ? line.search.of(settings, bounded) : null;
    }

    String objectionTo(@Nullable SearchDescriptor search) {
        return objection.to(search);
    }

    Stepper stepper(Run run, Settings settings, Pairing pairing) {
        if (steps instanceof OwnSteps own) return own.stepper.apply(run, pairing);
        return pairing.along(
                run, direction(run, settings), requireNonNull(defaultSearch(settings, run.feasible.restricts())));
    }

    /** The objection of every method whose direction is not −g. */
    static String unlessAnyDirectionWillDo(@Nullable SearchDescriptor search) {
        return search != null && search.alongGradientOnly()
                ? "that step length is derived for the direction -g, so use gradientDescent or subgradient"
                : "";
    }

    /** Parameters are given in the order in which the language takes them. */
    static final class Builder {
        private final String summary;
        private Settings defaults;
        private Set<Trait> traits = Set.of();
        private @Nullable Objection objection;

        private Builder(String name, String summary) {
            this.summary = summary;
            defaults = new Settings(name);
        }

        Builder parameter(Parameter parameter, double byDefault) {
            defaults = defaults.and(parameter, byDefault);
            return this;
        }

        Builder parameter(Parameter parameter, boolean byDefault) {
            return parameter(parameter, byDefault ? 1 : 0);
        }

        Builder parameter(Parameter parameter, Enum<?> byDefault) {
            return parameter(parameter, byDefault.ordinal());
        }

        Builder optional(Parameter parameter) {
            return parameter(parameter, Double.NaN);
        }

        Builder traits(Trait... all) {
            traits = Set.of(all);
            return this;
        }

        /** Replaces the objection that follows from the way in which the method steps. */
        Builder objection(Objection own) {
            objection = own;
            return this;
        }

        /** Ends the description of a method that gives a direction, along which a line search finds the step. */
        MethodDescriptor alongLine(BiFunction<Run, Settings, Direction> rule, DefaultSearch search) {
            return new MethodDescriptor(this, new AlongLine(rule, search), MethodDescriptor::unlessAnyDirectionWillDo);
        }

        MethodDescriptor alongLine(BiFunction<Run, Settings, Direction> rule, SearchDescriptor search) {
            return alongLine(rule, (settings, bounded) -> search.withDefaults());
        }

        /** Ends the description of a method that makes whole steps. */
        MethodDescriptor ownSteps(BiFunction<Run, Pairing, Stepper> stepper) {
            return new MethodDescriptor(this, new OwnSteps(stepper), search -> "it sets the length of its own steps");
        }
    }
}
