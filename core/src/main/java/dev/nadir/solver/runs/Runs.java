package dev.nadir.solver.runs;

import static java.util.Objects.requireNonNull;

import dev.nadir.Status;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.MatrixRows;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Stop;
import dev.nadir.solver.constrained.ConstrainedMethod;
import dev.nadir.solver.constrained.Formulation;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Start;
import dev.nadir.solver.state.Stepper;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes runs of one problem, which share its limits. It is immutable. */
public final class Runs {
    /**
     * The problem as the runs see it.
     *
     * @param smooth null where the runs are on the problem as it is stated
     * @param formulation null where the method steps with no constraints around it
     */
    private record Posed(
            @Nullable SmoothForm smooth,
            Constraints rows,
            @Nullable Formulation formulation) {}

    private final CountedObjective f;
    private final double sign;
    private final Constraints constraints;
    private final FeasibleSet feasible;
    private final Pairing pairing;
    private final Posed form;
    private final Options options;
    private final Supplier<@Nullable Status> interruption;
    private final int firstIteration;

    private Runs(
            CountedObjective f,
            double sign,
            Constraints constraints,
            FeasibleSet feasible,
            Pairing pairing,
            Posed form,
            Options options,
            Supplier<@Nullable Status> interruption,
            int firstIteration) {
        this.f = f;
        this.sign = sign;
        this.constraints = constraints;
        this.feasible = feasible;
        this.pairing = pairing;
        this.form = form;
        this.options = options;
        this.interruption = interruption;
        this.firstIteration = firstIteration;
    }

    /** The interruption gives a status once the solve is cancelled or out of time. */
    public static Runs of(
            CountedObjective f,
            double sign,
            Constraints constraints,
            FeasibleSet declared,
            double[] start,
            Pairing pairing,
            Options options,
            Supplier<@Nullable Status> interruption) {
        boolean free = constraints.written().isEmpty() && !pairing.has(MethodDescriptor.Trait.CONSTRAINTS);
        Formulation formulation = free ? null : Formulation.of(f, constraints, declared, start);
        FeasibleSet bounds = formulation == null ? declared : formulation.bounds();
        return new Runs(
                f,
                sign,
                constraints,
                bounds,
                pairing,
                new Posed(null, constraints, formulation),
                options,
                interruption,
                0);
    }

    public CountedObjective f() {
        return f;
    }

    /** Returns −1 where the user maximises. */
    public double sign() {
        return sign;
    }

    /** Returns the constraints as they are stated, for the solving thread. */
    public Constraints constraints() {
        return constraints;
    }

    /** Returns the bounds: those declared, and those that constraints on one unknown set. */
    public FeasibleSet feasible() {
        return feasible;
    }

    public Pairing pairing() {
        return pairing;
    }

    public Options options() {
        return options;
    }

    public Supplier<@Nullable Status> interruption() {
        return interruption;
    }

    /** Says whether the runs have rows to keep to: stated ones, or those of a smooth form. */
    public boolean haveRows() {
        return form.formulation != null;
    }

    /** Says whether f and the constraints are proved convex, so that there is one basin. */
    public boolean areConvex() {
        return f.form().convex() && constraints.convex();
    }

    /** Returns runs on a smooth form of the problem, whose iterates are shown in the problem's own unknowns. */
    public Runs on(SmoothForm smooth, FeasibleSet declared) {
        int n = smooth.variables().size;
        FeasibleSet bounds = FeasibleSet.everywhere().narrowed(n, box -> {
            for (int j = 0; j < f.n; j++) {
                box.lower()[j] = declared.lower(j);
                box.upper()[j] = declared.upper(j);
            }
        });
        Constraints rows = smooth.constraints(options.threads());
        return new Runs(
                f,
                sign,
                constraints,
                feasible,
                pairing,
                new Posed(smooth, rows, new Formulation(rows, bounds, n)),
                options,
                interruption,
                firstIteration);
    }

    /** Returns runs on another view of f, with their own limits, for any thread. */
    public Runs on(CountedObjective view, Options otherOptions, Supplier<@Nullable Status> otherInterruption) {
        return new Runs(
                view,
                sign,
                constraints.copy(otherOptions.threads()),
                feasible,
                pairing,
                form,
                otherOptions,
                otherInterruption,
                0);
    }

    /** Returns runs that end after this number of steps. */
    public Runs limitedTo(int steps) {
        return on(f, options.with(Span.NONE, Option.MAX_ITER, steps), interruption);
    }

    /** Returns runs whose evaluations are not counted with those of the solve. */
    public Runs apart() {
        return on(f.copy(options.threads()), options, interruption);
    }

    /** Returns runs within these bounds, and with no other constraint. */
    public Runs onlyWithin(FeasibleSet bounds) {
        return new Runs(
                f,
                sign,
                MatrixRows.NONE,
                bounds,
                pairing,
                new Posed(null, MatrixRows.NONE, null),
                options,
                interruption,
                0);
    }

    /** Returns runs whose start has this number, since they follow others. */
    public Runs startingAt(int iteration) {
        return new Runs(f, sign, constraints, feasible, pairing, form, options, interruption, iteration);
    }

    /** Returns a run that does all it can to reach a minimum. */
    public Loop from(Start start) {
        return from(start, true);
    }

    /** Returns a run that keeps to the basin of its start, as far as it has constraints that could take it elsewhere. */
    public Loop local(Start start) {
        return from(start, false);
    }

    private Loop from(Start start, boolean persistent) {
        double[] x = start.x().clone();
        feasible.project(x);
        Formulation formulation = form.formulation;
        SmoothForm smooth = form.smooth;
        FeasibleSet bounds = formulation == null ? feasible : formulation.bounds();
        double[] whole = smooth == null ? x : smooth.extended(x);
        bounds.project(whole);
        CountedObjective objective = objective(whole, bounds);
        Constraints rows = smooth == null ? constraints : form.rows.copy(options.threads());
        Run run =
                new Run(objective, rows, sign, whole, bounds, pairing.penalty(objective, bounds.restricts()), options);
        run.multipliers = start.multipliers();
        Stepper stepper = formulation == null
                ? pairing.stepper(run)
                : new ConstrainedMethod(run, formulation, pairing, interruption, persistent);
        return new Loop(
                run, stepper, interruption, firstIteration, formulation == null ? UnaryOperator.identity() : stated());
    }

    private CountedObjective objective(double[] start, FeasibleSet bounds) {
        SmoothForm smooth = form.smooth;
        return smooth == null
                ? f
                : f.inForm(smooth.function(options.threads()), smooth.variables(), bounds.stencil(start));
    }

    /** Returns what shows an iterate in the stated problem. Values that are only shown are neither counted nor limited. */
    private UnaryOperator<Place> stated() {
        CountedObjective plain = form.smooth == null ? null : f.copy(options.threads());
        return place -> {
            double[] x = plain == null ? place.x() : Arrays.copyOf(place.x(), f.n);
            double value = plain == null
                    ? place.value()
                    : Cancellation.unlessStopped(() -> plain.reported(sign, plain.value(x)))
                            .filter(found -> !Double.isNaN(found))
                            .orElse(place.value());
            double violation = Cancellation.unlessStopped(() ->
                            Math.max(constraints.violation(x), feasible.box(f.n).violation(x)))
                    .orElse(Double.NaN);
            return new Place(
                    place.iteration(),
                    x,
                    value,
                    place.gradientNorm(),
                    place.step(),
                    place.note(),
                    place.trials(),
                    violation);
        };
    }

    /** Returns about how many nanoseconds a step with rows takes. */
    public double iterationCost() {
        Formulation formulation = requireNonNull(form.formulation);
        int n = form.smooth == null ? f.n : form.smooth.variables().size;
        return formulation.iterationCost(objective(new double[n], formulation.bounds()), form.rows);
    }

    /** Throws {@link Stop} once the solve is cancelled or out of time. */
    public void checkpoint() {
        Status status = interruption.get();
        if (status != null) throw new Stop(status);
    }
}
