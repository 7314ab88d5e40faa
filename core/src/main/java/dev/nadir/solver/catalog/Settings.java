package dev.nadir.solver.catalog;

import dev.nadir.NadirException;
import dev.nadir.objective.Choice;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The parameters of one method or line search, in their order, with their values. It is immutable. */
public final class Settings {
    private final String owner;

    /** NaN stands for a parameter with no value. */
    private final Map<Parameter, Double> defaults;

    private final Map<Parameter, Double> given;

    public Settings(String owner) {
        this(owner, Map.of(), Map.of());
    }

    private Settings(String owner, Map<Parameter, Double> defaults, Map<Parameter, Double> given) {
        this.owner = owner;
        this.defaults = defaults;
        this.given = given;
    }

    /** Returns settings with one more parameter. */
    public Settings and(Parameter parameter, double byDefault) {
        Map<Parameter, Double> more = new LinkedHashMap<>(defaults);
        more.put(parameter, byDefault);
        return new Settings(owner, more, given);
    }

    /** Returns settings with one more parameter, which has no default. */
    public Settings and(Parameter parameter) {
        return and(parameter, Double.NaN);
    }

    public String owner() {
        return owner;
    }

    /** Says whether this is one of the parameters, and has neither a value nor a default. */
    public boolean isOpen(Parameter parameter) {
        return defaults.containsKey(parameter) && Double.isNaN(get(parameter));
    }

    /** Returns NaN for a parameter that has no value, or that these settings do not have. */
    public double get(Parameter parameter) {
        Double value = given.get(parameter);
        return value != null ? value : defaults.getOrDefault(parameter, Double.NaN);
    }

    public double get(Parameter parameter, double otherwise) {
        double value = get(parameter);
        return Double.isNaN(value) ? otherwise : value;
    }

    public Settings with(Parameter parameter, double value) {
        return with(Span.NONE, parameter, value, Numbers.exact(value));
    }

    private Settings with(Span span, Parameter parameter, double value, String written) {
        if (!defaults.containsKey(parameter))
            throw new NadirException(span, owner + " has no parameter " + parameter.spelling(), "it is " + signature());
        if (!parameter.allows(value))
            throw new NadirException(
                    span,
                    "in " + owner + ", " + parameter.spelling() + " must be " + parameter.range() + ", not " + written,
                    Suggestions.advice(written, parameter.words(), ""));
        Map<Parameter, Double> more = new LinkedHashMap<>(given);
        more.put(parameter, value);
        return new Settings(owner, defaults, more);
    }

    /** Takes arguments as they were written, by position or by name. */
    public Settings with(List<Choice.Argument> arguments) {
        List<Parameter> parameters = new ArrayList<>(defaults.keySet());
        Settings result = this;
        for (int k = 0; k < arguments.size(); k++) {
            Choice.Argument argument = arguments.get(k);
            if (argument.name().isEmpty() && k >= parameters.size())
                throw new NadirException(argument.span(), owner + " has too many arguments", "it is " + signature());
            Parameter parameter = parameters.get(
                    argument.name().isEmpty()
                            ? k
                            : Words.require(
                                    argument.span(),
                                    "parameter of " + owner,
                                    argument.name(),
                                    parameters.stream().map(Parameter::spelling).toList()));
            if (result.given.containsKey(parameter))
                throw new NadirException(argument.span(), parameter.spelling() + " is given twice", "");
            double value =
                    parameter.words().isEmpty() ? argument.number() : Words.find(argument.word(), parameter.words());
            result = result.with(
                    argument.span(),
                    parameter,
                    value,
                    argument.word().isEmpty() ? Numbers.exact(argument.number()) : argument.word());
        }
        return result;
    }

    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Parameter parameter : defaults.keySet()) {
            if (!Double.isNaN(get(parameter))) values.put(parameter.spelling(), get(parameter));
        }
        return Collections.unmodifiableMap(values);
    }

    /** Returns the name with every parameter and its default. */
    public String signature() {
        StringJoiner text = new StringJoiner(", ", owner + "(", ")").setEmptyValue(owner);
        defaults.forEach((parameter, value) ->
                text.add(parameter.spelling() + (value.isNaN() ? "" : " = " + parameter.show(value))));
        return text.toString();
    }

    /** Returns the name with the parameters that were given, as the language writes them. */
    @Override
    public String toString() {
        if (given.isEmpty()) return owner;
        StringJoiner text = new StringJoiner(", ", owner + "(", ")");
        for (Parameter parameter : defaults.keySet()) {
            boolean bare = parameter == Parameter.BETA || parameter.compareTo(Parameter.A) >= 0;
            if (given.containsKey(parameter))
                text.add((bare ? "" : parameter.spelling() + " = ") + parameter.show(get(parameter)));
        }
        return text.toString();
    }
}
