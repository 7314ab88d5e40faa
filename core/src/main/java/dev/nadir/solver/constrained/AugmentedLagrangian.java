package dev.nadir.solver.constrained;

import dev.nadir.Status;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Stop;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.Span;
import java.util.Optional;
import java.util.function.Supplier;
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
    private final Pairing pairing;
    private final CountedObjective counted;
    private final FeasibleSet bounds;
    private final Options plain;
    private final Supplier<@Nullable Status> interruption;
    private final boolean keepsBounds;
    private final AugmentedFunction function;
    private final KktPoint here;

    /** Where the round began. */
    private final double[] origin;

    private @Nullable Loop inner;
    private MethodUsed used;
    private double gradientNorm;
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

    AugmentedLagrangian(
            Nlp nlp,
            Units units,
            Pairing pairing,
            int threads,
            Supplier<@Nullable Status> interruption,
            KktPoint start) {
        this.pairing = pairing;
        this.interruption = interruption;
        this.nlp = nlp;
        this.units = units;
        keepsBounds = pairing.has(MethodDescriptor.Trait.BOUNDS);
        function = new AugmentedFunction(nlp);
        here = new KktPoint(nlp).set(start);
        origin = start.x.clone();
        bounds = keepsBounds ? nlp.simple.bounds : FeasibleSet.everywhere();
        counted = new CountedObjective(function, nlp.f.variables, bounds.stencil(origin));
        plain = Options.DEFAULTS.with(Span.NONE, Option.THREADS, threads);
        used = MethodUsed.named(pairing.methodName());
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
        used = round.stepper().used();
        gradientNorm = round.run().here.norm;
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
        Options options = plain;
        double norm = new Vectors(nlp.n).norm(gradient);
        if (!exact && Double.isFinite(norm))
            options = options.with(Span.NONE, Option.GTOL, ROUGH * norm)
                    .with(Span.NONE, Option.MAX_ITER, 200 + 2.0 * nlp.n);
        Run run = new Run(counted, 1, origin.clone(), bounds, pairing.penalty(counted, bounds.restricts()), options);
        Loop round = new Loop(run, pairing.stepper(run), interruption);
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
        boolean done = exact && isDone(round);
        boolean slow = residual > EXPECTED * before;
        if (slow && status != Status.ITERATION_LIMIT && residual > 1e3 * Run.EPSILON) weight *= 10;
        Report verdict = done || weight > GREATEST_WEIGHT || rounds >= MOST_ROUNDS ? Report.STUCK : null;
        if (!exact || residual > NEAR) return verdict;
        pending = verdict;
        return Report.NEAR;
    }

    /** Says whether further rounds would change nothing: the multipliers have settled, or rounds keep failing with no gain. */
    private boolean isDone(Loop round) {
        Feasibility rows = new Feasibility(nlp, units, here);
        double error = Math.max(rows.slackness(), rows.failure());
        boolean settled = error <= Feasibility.ROUNDING || (error <= Feasibility.TOLERANCE && error > lastError / 2);
        failures = round.converged() ? 0 : error > lastError / 2 || settled ? failures + 1 : failures;
        lastError = error;
        return (settled && round.converged()) || failures > 2;
    }

    /** A method that the user named has all the steps there are. */
    @Override
    public int mostSteps(int ofNewton) {
        return pairing.choosesFreely() && nlp.matrix() != null ? 5 * ofNewton : Integer.MAX_VALUE;
    }

    @Override
    public Optional<MethodUsed> used() {
        return Optional.of(used.because("it suits the augmented Lagrangian of the constraints"));
    }

    @Override
    public double gradientNorm() {
        return gradientNorm;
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
