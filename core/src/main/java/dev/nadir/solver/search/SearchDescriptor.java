package dev.nadir.solver.search;

import dev.nadir.LineSearch;
import dev.nadir.NadirException;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Descriptor;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that is known of a built-in line search outside its own file, where this is made. {@link SearchCatalog} lists them. */
public final class SearchDescriptor extends Descriptor {
    private final Rule rule;
    private final boolean alongGradientOnly;
    private final @Nullable Parameter required;
    private final double example;
    private final Function<Settings, LineSearch> create;

    /** How a search comes by its step. */
    enum Rule {
        /** It tries steps until f has fallen. */
        DESCENT,
        /** It takes the minimiser of a model of f, whether f falls there or not. */
        MODEL,
        /** It sets the step beforehand, with no look along the line. */
        SCHEDULE
    }

    private SearchDescriptor(Builder builder, Rule rule, Function<Settings, LineSearch> create) {
        super(builder.summary, builder.defaults.and(Parameter.MAX_STEP));
        alongGradientOnly = builder.alongGradientOnly;
        required = builder.required;
        example = builder.example;
        this.rule = rule;
        this.create = create;
    }

    /** Takes the name as the language writes it, and a line for {@code nadir methods}. */
    static Builder named(String name, String summary) {
        return new Builder(name, summary);
    }

    public Configured<SearchDescriptor> withDefaults() {
        return new Configured<>(this, defaults());
    }

    public Configured<SearchDescriptor> with(Parameter parameter, double value) {
        return new Configured<>(this, defaults().with(parameter, value));
    }

    public LineSearch create(Settings settings) {
        check(Span.NONE, settings);
        return create.apply(settings);
    }

    /** Checks what no single parameter shows. */
    public void check(Span span, Settings settings) {
        double c1 = settings.get(Parameter.C1);
        double c2 = settings.get(Parameter.C2);
        if (c1 >= c2)
            throw new NadirException(
                    span,
                    name() + " needs 0 < c1 < c2 < 1, but c1 is " + Numbers.exact(c1) + " and c2 is "
                            + Numbers.exact(c2),
                    "");
        if (required != null && Double.isNaN(settings.get(required)))
            throw new NadirException(
                    span,
                    name() + " needs its parameter " + required.spelling(),
                    "write " + name() + "(" + Numbers.exact(example) + ")");
    }

    /** Says whether the step is set beforehand, with no look along the line. */
    public boolean isSchedule() {
        return rule == Rule.SCHEDULE;
    }

    /** Says whether the search makes sure that f falls. */
    public boolean testsDecrease() {
        return rule == Rule.DESCENT;
    }

    /** Says whether the step is derived for the direction −g. */
    public boolean alongGradientOnly() {
        return alongGradientOnly;
    }

    /** Parameters are given in the order in which the language takes them. Every search ends with {@code maxStep}. */
    static final class Builder {
        private final String summary;
        private Settings defaults;
        private boolean alongGradientOnly;
        private @Nullable Parameter required;
        private double example;

        private Builder(String name, String summary) {
            this.summary = summary;
            defaults = new Settings(name);
        }

        Builder parameter(Parameter parameter, double byDefault) {
            defaults = defaults.and(parameter, byDefault);
            return this;
        }

        Builder optional(Parameter parameter) {
            return parameter(parameter, Double.NaN);
        }

        /** The example is shown to a user who leaves the parameter out. */
        Builder required(Parameter parameter, double example) {
            required = parameter;
            this.example = example;
            return optional(parameter);
        }

        Builder alongGradientOnly() {
            alongGradientOnly = true;
            return this;
        }

        SearchDescriptor build(Rule rule, Function<Settings, LineSearch> create) {
            return new SearchDescriptor(this, rule, create);
        }
    }
}
