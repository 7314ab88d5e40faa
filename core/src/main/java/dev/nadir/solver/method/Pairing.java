package dev.nadir.solver.method;

import static java.util.Objects.requireNonNull;

import dev.nadir.Direction;
import dev.nadir.LineSearch;
import dev.nadir.Method;
import dev.nadir.NadirException;
import dev.nadir.Step;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Residuals;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.catalog.Words;
import dev.nadir.solver.linear.Lanczos;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.search.Backtracking;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.search.SearchDescriptor;
import dev.nadir.solver.state.LineStepper;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import dev.nadir.syntax.Span;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A method with its line search, each either built in or the user's own.
 *
 * @param custom the user's method, in which case {@code method} is null
 * @param customSearch the user's search, in which case {@code search} is null; both are null for the method's default
 */
public record Pairing(
        @Nullable Configured<MethodDescriptor> method,
        @Nullable Method custom,
        @Nullable Configured<SearchDescriptor> search,
        @Nullable LineSearch customSearch) {
    private static final int LANCZOS_STEPS = 200;

    /** Returns the method that needs the fewest steps on a small problem, with no stages behind it. */
    public static Stepper secondOrder(Run run) {
        Residuals residuals = run.f.residuals();
        return residuals != null && residuals.fitsHeap() ? new LevenbergMarquardt(run, 1) : new TrustRegion(run);
    }

    public static Pairing of(MethodDescriptor method, @Nullable SearchDescriptor search) {
        return new Pairing(
                new Configured<>(method, method.defaults()), null, search == null ? null : search.withDefaults(), null);
    }

    public Pairing withMethod(Configured<MethodDescriptor> builtIn) {
        return new Pairing(builtIn, null, search, customSearch);
    }

    public Pairing withMethod(Method own) {
        return new Pairing(null, own, search, customSearch);
    }

    public Pairing withSearch(Configured<SearchDescriptor> builtIn) {
        return new Pairing(method, custom, builtIn, null);
    }

    public Pairing withSearch(LineSearch own) {
        return new Pairing(method, custom, null, own);
    }

    public Pairing withDefaultSearch() {
        return new Pairing(method, custom, null, null);
    }

    /** Returns the method as the language writes it. */
    public String methodName() {
        return method != null
                ? method.settings().toString()
                : requireNonNull(custom).name();
    }

    boolean searches() {
        return search != null || customSearch != null;
    }

    /** Says whether Nadir chooses the method of each run. */
    public boolean automatic() {
        return has(Trait.AUTOMATIC);
    }

    /** Says whether Nadir chooses the line search too. */
    public boolean choosesFreely() {
        return automatic() && !searches();
    }

    /** A user's own method has no traits. */
    public boolean has(Trait trait) {
        return method != null && method.kind().has(trait);
    }

    /** Says whether this method and this search were asked for by name. */
    public boolean is(MethodDescriptor someMethod, SearchDescriptor someSearch) {
        return method != null && method.kind() == someMethod && search != null && search.kind() == someSearch;
    }

    public boolean scalesDiagonally() {
        return method != null && DiagonalScaling.isAskedFor(method.settings());
    }

    /** Returns the parameters of {@code global}, where that is the method. */
    public @Nullable Settings global() {
        return method != null && method.kind() == Global.METHOD ? method.settings() : null;
    }

    /** Refuses what makes no sense, with the reason. */
    public void check(Span span, boolean bounded) {
        if (search != null) search.kind().check(span, search.settings());
        String name = method != null ? method.settings().owner() : "a custom method";
        if (bounded && !has(Trait.BOUNDS)) {
            throw new NadirException(
                    span,
                    name + " cannot keep to bounds",
                    "use " + Words.alternatives(MethodCatalog.names(other -> other.has(Trait.BOUNDS))));
        }
        if (!objection().isEmpty())
            throw new NadirException(
                    span,
                    name + " does not combine with "
                            + (search != null ? search.settings().owner() : "a line search"),
                    objection());
    }

    /** Returns why the method cannot work with the search, or nothing. */
    public String objection() {
        return method != null && searches() ? method.kind().objectionTo(search == null ? null : search.kind()) : "";
    }

    /** Returns the options with the target that a search's own target implies, as Polyak's does. */
    public Options completed(Options options) {
        if (search == null || Double.isNaN(search.settings().get(Parameter.TARGET)) || options.has(Option.TARGET))
            return options;
        return options.with(Span.NONE, Option.TARGET, search.settings().get(Parameter.TARGET));
    }

    /** Returns the settings of the search where this is gradient descent with Armijo's rule. */
    public @Nullable Settings armijo() {
        if (method == null || method.kind() != GradientDescent.METHOD || customSearch != null) return null;
        return search == null
                ? Backtracking.ARMIJO.defaults()
                : search.kind() == Backtracking.ARMIJO ? search.settings() : null;
    }

    /** Returns the weights of the penalty that the method treats apart, if it does. */
    public double @Nullable [] penalty(CountedObjective f, boolean bounded) {
        if (!has(Trait.PROXIMAL)) return choosesFreely() && !bounded ? f.form().penalty() : null;
        double[] weights = f.form().hasKinks() ? f.form().penalty() : new double[f.n];
        if (weights == null)
            throw new NadirException(
                    "proximal needs a smooth function plus mu*norm1(x) with mu >= 0, and f has other kinks: use auto, bfgs with wolfe, or subgradient");
        return weights;
    }

    public Stepper stepper(Run run) {
        if (method != null) return method.kind().stepper(run, method.settings(), this);
        return along(run, new OnFirstStep(requireNonNull(custom)), MoreThuente.STRONG_WOLFE.withDefaults());
    }

    /** Steps along a direction by the search that was given, or else by the default. */
    Stepper along(Run run, Direction rule, Configured<SearchDescriptor> byDefault) {
        Configured<SearchDescriptor> chosen = search != null ? search : byDefault;
        String name = methodName();
        LineStepper.Kind kind = has(Trait.SUBGRADIENT)
                ? LineStepper.Kind.SUBGRADIENT
                : customSearch == null && chosen.kind().testsDecrease()
                        ? LineStepper.Kind.DESCENT
                        : LineStepper.Kind.UNTESTED;
        if (customSearch != null) return new LineStepper(run, name, rule, customSearch, kind);
        Settings settings = chosen.settings();
        if (settings.isOpen(Parameter.L)) settings = settings.with(Parameter.L, lipschitzConstant(run));
        return new LineStepper(run, name, rule, chosen.kind().create(settings), kind);
    }

    private static double lipschitzConstant(Run run) {
        BiConsumer<double[], double[]> bound = run.f.form().curvatureBound();
        double greatest = bound == null
                ? Double.NaN
                : new Lanczos(run.vectors, bound, new boolean[run.n], Math.min(3 * run.n, LANCZOS_STEPS)).greatest();
        if (greatest > 0) return greatest;
        throw new NadirException(
                "lipschitz can find L only for a convex quadratic, with or without huber, smoothabs or softplus terms: give it, as in lipschitz(100)");
    }

    /** Starts a user's method once the run has its first gradient. */
    private static final class OnFirstStep implements Direction {
        private final Method method;
        private @Nullable Direction rule;

        OnFirstStep(Method method) {
            this.method = method;
        }

        @Override
        public void next(Step step, double[] direction) {
            if (rule == null) rule = method.start(step);
            rule.next(step, direction);
        }

        @Override
        public boolean hasUnitStep() {
            return rule != null && rule.hasUnitStep();
        }

        @Override
        public void restart() {
            if (rule != null) rule.restart();
        }
    }
}
