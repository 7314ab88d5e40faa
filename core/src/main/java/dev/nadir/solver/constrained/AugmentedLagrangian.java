package dev.nadir.solver.constrained;

import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Stop;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import dev.nadir.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * The method of multipliers: any method with any line search minimises the {@link AugmentedFunction}, the multipliers take
 * their new estimates, and the weights rise wherever that has not brought the rows nearer their limits.
 */
final class AugmentedLagrangian implements ConstrainedStepper {
    /** The first and the greatest weight, in natural units. */
    private static final double FIRST_WEIGHT = 10;

    private static final double GREATEST_WEIGHT = 1e14;

    /** A round should lower the residual to this share. */
    private static final double EXPECTED = 0.25;

    /** Early rounds end at this share of their first gradient, until the residual is below {@link #CLOSE}. */
    private static final double ROUGH = 1e-3;

    private static final double CLOSE = 1e-5;
    private static final double NEAR = 1e-8;

    /** A violation that grows by this factor shows that the weights are too low to give the function a floor. */
    private static final double ESCAPED = 1e6;

    private static final int MOST_ROUNDS = 100;

    private final Nlp nlp;
    private final Units units;
    private final Runs runs;
    private final boolean keepsBounds;
    private final AugmentedFunction function;
    private final KktPoint here;

    /** Where the round began. */
    private final double[] origin;

    private @Nullable Loop inner;
    private Solution.Means means;
    private double weight = FIRST_WEIGHT;
    private double residual = Double.POSITIVE_INFINITY;
    private double firstViolation;
    private double lastError = Double.POSITIVE_INFINITY;
    private boolean exact;
    private int rounds;
    private int failures;
    private @Nullable Report pending;
    private double length;
    private String note = "";

    AugmentedLagrangian(Nlp nlp, Units units, Runs outer, Pairing pairing, KktPoint start) {
        this.nlp = nlp;
        this.units = units;
        keepsBounds = pairing.has(MethodDescriptor.Trait.BOUNDS);
        function = new AugmentedFunction(nlp);
        here = new KktPoint(nlp).set(start);
        origin = start.x.clone();
        FeasibleSet bounds = !keepsBounds ? FeasibleSet.everywhere() : nlp.bounds();
        CountedObjective counted = new CountedObjective(function, nlp.f.variables, bounds.stencil(origin));
        Options options =
                Options.DEFAULTS.with(Span.NONE, Option.THREADS, outer.options().threads());
        runs = new Runs(counted, 1, bounds, pairing, options, outer.interruption(), false);
        means = new Solution.Means(pairing.methodName(), Stepper.NO_SEARCH, "");
    }

    @Override
    public Report step() {
        while (pending == null) {
            Loop round = inner != null ? inner : begin();
            if (round.advance()) {
                function.visit(round.run().here.x);
                if (scaledViolation(function.last) <= ESCAPED * firstViolation) return stepped(round);
                retreat();
            } else {
                Report report = end(round);
                if (report != null) return report;
            }
        }
        Report report = pending;
        pending = null;
        return report;
    }

    private Report stepped(Loop round) {
        here.set(function.last);
        length = round.run().step;
        note = round.run().iteration() == 1 && rounds > 1 ? "new multipliers" : round.run().note;
        means = new Solution.Means(round.stepper().method(), round.stepper().lineSearch(), "");
        return Report.STEPPED;
    }

    private Loop begin() {
        rounds++;
        for (int k = keepsBounds ? nlp.n : 0; k < nlp.size; k++)
            function.weights[k] = nlp.isFree(k) ? 0 : weight * units.f / units.of[k] / units.of[k];
        function.changed();
        double[] gradient = new double[nlp.n];
        function.gradient(origin, gradient);
        firstViolation = Math.max(1, scaledViolation(function.last));
        exact |= residual <= CLOSE;
        Options options = runs.options();
        double norm = new Vectors(nlp.n).norm(gradient);
        if (!exact && Double.isFinite(norm))
            options = options.with(Span.NONE, Option.GTOL, ROUGH * norm)
                    .with(Span.NONE, Option.MAX_ITER, 200 + 2.0 * nlp.n);
        Loop round = runs.on(runs.f(), options, runs.interruption()).from(origin.clone(), 0);
        round.advance();
        inner = round;
        return round;
    }

    private double scaledViolation(KktPoint p) {
        double worst = 0;
        for (int k = 0; k < nlp.size; k++) {
            double excess = k < nlp.n ? p.x[k] - nlp.nearest(k, p.x[k]) : nlp.excess(p, k - nlp.n);
            worst = Math.max(worst, Math.abs(excess) / units.of[k]);
        }
        return worst;
    }

    /** Begins the round again with higher weights. */
    private void retreat() {
        inner = null;
        weight *= 100;
        if (weight <= GREATEST_WEIGHT) return;
        function.differentiate(here.x);
        here.set(function.last);
        pending = Report.STUCK;
    }

    /** Updates the multipliers and the weights, and returns what there is to report. */
    private @Nullable Report end(Loop round) {
        Status status = round.ending().status();
        if (status == Status.EVALUATION_LIMIT || status == Status.TIME_LIMIT || status == Status.CANCELLED)
            throw new Stop(status);
        inner = null;
        if (status == Status.DIVERGED || status == Status.INVALID_START) {
            function.differentiate(origin);
            here.set(function.last);
            return Report.STUCK;
        }
        System.arraycopy(round.run().here.x, 0, origin, 0, nlp.n);
        function.differentiate(origin);
        here.set(function.last);
        double before = residual;
        residual = 0;
        for (int k = 0; k < nlp.size; k++) {
            if (function.weights[k] == 0) continue;
            double change = function.estimates[k] - function.multipliers[k];
            residual = Math.max(residual, Math.abs(change) / function.weights[k] / units.of[k]);
            function.multipliers[k] = function.estimates[k];
        }
        units.follow(here);
        Report verdict = exact ? verdict(round) : null;
        boolean slow = residual > EXPECTED * before;
        if (slow && status != Status.ITERATION_LIMIT && residual > 1e3 * Run.EPSILON) weight *= 10;
        if (verdict == null && (weight > GREATEST_WEIGHT || rounds >= MOST_ROUNDS)) verdict = Report.STUCK;
        if (!exact || residual > NEAR) return verdict;
        pending = verdict;
        return Report.NEAR;
    }

    /** A point that minimises the function, and whose multipliers no longer change, is a minimum under the constraints. */
    private @Nullable Report verdict(Loop round) {
        double error =
                Math.max(new Optimality(nlp, units, null, here).primal, Optimality.infeasibility(nlp, units, here));
        boolean settled = error <= Optimality.ROUNDING || (error <= Optimality.TOLERANCE && error > lastError / 2);
        failures = round.converged() ? 0 : error > lastError / 2 || settled ? failures + 1 : failures;
        lastError = error;
        if (!(settled && round.converged())) return failures > 2 ? Report.STUCK : null;
        Point kind = round.outcome().curvature().point();
        return kind == Point.SADDLE || kind == Point.MAXIMUM ? Report.STUCK : Report.SOLVED;
    }

    @Override
    public Solution.Means means() {
        return means;
    }

    @Override
    public KktPoint point() {
        return here;
    }

    @Override
    public byte[] sides() {
        byte[] sides = new byte[nlp.size];
        for (int k = 0; k < nlp.size; k++) {
            sides[k] = (byte) Math.signum(function.multipliers[k]);
            if (k < nlp.n && nlp.onBound(here, k)) sides[k] = (byte) (here.x[k] == nlp.lower[k] ? -1 : 1);
        }
        return sides;
    }

    @Override
    public double length() {
        return length;
    }

    @Override
    public String note() {
        return note;
    }
}
