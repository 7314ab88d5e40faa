package dev.nadir;

import dev.nadir.objective.Choice;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchCatalog;
import dev.nadir.solver.search.SearchDescriptor;
import java.util.Map;

/** A built-in line search with its parameters. Each setting returns a new one, and refuses a parameter that the search lacks. */
public final class StandardSearch implements LineSearch {
    private final SearchDescriptor kind;
    private final Settings settings;

    StandardSearch(SearchDescriptor kind) {
        this(kind, kind.defaults());
    }

    StandardSearch(SearchDescriptor kind, Settings settings) {
        this.kind = kind;
        this.settings = settings;
    }

    static StandardSearch of(Choice choice) {
        SearchDescriptor kind = SearchCatalog.find(choice.span(), choice.name());
        Settings settings = kind.defaults().with(choice.arguments());
        kind.check(choice.span(), settings);
        return new StandardSearch(kind, settings);
    }

    Configured<SearchDescriptor> configured() {
        return new Configured<>(kind, settings);
    }

    StandardSearch with(Parameter parameter, double value) {
        return new StandardSearch(kind, settings.with(parameter, value));
    }

    /** For {@code armijo} and the Wolfe searches: the share of the fall that the slope promises, which f must give. */
    public StandardSearch c1(double value) {
        return with(Parameter.C1, value);
    }

    /** For the Wolfe searches: the share of the slope that may be left. It must be above c1. */
    public StandardSearch c2(double value) {
        return with(Parameter.C2, value);
    }

    /** For {@code goldstein}: between 0 and ½. */
    public StandardSearch rho(double value) {
        return with(Parameter.RHO, value);
    }

    /** For {@code armijo} and {@code decrease}: the factor on a step that is too long. */
    public StandardSearch shrink(double value) {
        return with(Parameter.SHRINK, value);
    }

    /** For {@code goldstein}: the factor on a step that is too short. */
    public StandardSearch grow(double value) {
        return with(Parameter.GROW, value);
    }

    /** The first trial of each search, in place of the method's suggestion. */
    public StandardSearch initial(double value) {
        return with(Parameter.INITIAL, value);
    }

    /** A cap on the step. */
    public StandardSearch maxStep(double value) {
        return with(Parameter.MAX_STEP, value);
    }

    /** Returns each parameter that has a value, given or by default, under its name in the language. */
    public Map<String, Double> parameters() {
        return settings.values();
    }

    /** Returns the name with every parameter and its default. */
    public String signature() {
        return settings.signature();
    }

    /** Returns what the search does, in a line. */
    public String summary() {
        return kind.summary();
    }

    @Override
    public double search(Line line) {
        return kind.create(settings).search(line);
    }

    /** Returns the search as the language writes it, with the parameters that were given. */
    @Override
    public String name() {
        return settings.toString();
    }

    @Override
    public String toString() {
        return name();
    }
}
