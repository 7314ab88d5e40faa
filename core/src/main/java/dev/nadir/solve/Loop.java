package dev.nadir.solve;

import static java.util.Objects.requireNonNull;

import dev.nadir.Evaluations;
import dev.nadir.Status;
import dev.nadir.objective.Stop;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives one run: tests the iterate, lets the method step, and decides the status. Limits are statuses, not exceptions. */
public final class Loop {
    /** Jumps from points that are no minima, after which the run gives up. */
    private static final int MOST_JUMPS = 200;

    private final Run run;
    private final Options options;
    private final Stepper stepper;
    private final BooleanSupplier cancelled;
    private final int maxIterations;
    private final long startNanos = System.nanoTime();
    private final double timeLimit;
    private @Nullable Progress progress;
    private @Nullable Judge judge;
    private @Nullable Ending ending;
    private Curvature curvature = Curvature.UNKNOWN;
    private long curvatureStamp = -1;
    private double startValue;
    private int polishes;
    private int jumps;

    /** The last iterate, or the best one where the run did not converge, with the objective in the user's sign. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Place(
            int iteration,
            double[] x,
            double value,
            double gradientNorm,
            double step,
            String note,
            List<Double> trials) {}

    public Loop(Run run, Stepper stepper, BooleanSupplier cancelled, boolean observed) {
        this.run = run;
        this.options = run.options;
        this.stepper = stepper;
        this.cancelled = cancelled;
        maxIterations = options.maxIterations(run.n);
        timeLimit = options.get(Option.TIME_LIMIT);
        if (observed) run.trials = new ArrayList<>();
    }

    /** Goes on to the next iterate, the start being the first, and says whether there is one. */
    public boolean advance() {
        if (ending != null) return false;
        if (progress == null) return begin();
        run.note = "";
        if (run.trials != null) run.trials.clear();
        try {
            ending = iterate(progress);
            if (ending == null) progress.update();
        } catch (Stop stop) {
            ending = limit(stop.status());
        } catch (Cancelled stopped) {
            ending = stopped(stopped, options);
        }
        return ending == null;
    }

    /** Ends the run for an observer. */
    public void cancel() {
        if (ending == null) ending = limit(Status.CANCELLED);
    }

    private boolean begin() {
        try {
            run.evaluate(run.here);
            run.size = run.vectors.norm(run.here.x);
        } catch (Cancelled stopped) {
            ending = stopped(stopped, options);
            return false;
        }
        startValue = run.here.value;
        progress = new Progress(run);
        if (!run.here.finite() || !Double.isFinite(run.f.offset()))
            ending = Ending.of(
                    Status.INVALID_START,
                    Cancellation.unlessStopped(() -> run.f.blame(run.here.x))
                            .orElse("f or its gradient is not finite there"));
        run.f.limit(
                options.has(Option.MAX_EVALS) ? (long) options.get(Option.MAX_EVALS) : Long.MAX_VALUE,
                this::interruption);
        return true;
    }

    private @Nullable Status interruption() {
        if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) return Status.CANCELLED;
        // The time before the first evaluation counts too, beyond a moment of grace.
        if (timeLimit >= 0) Cancellation.check();
        return timeLimit >= 0 && seconds() >= timeLimit ? Status.TIME_LIMIT : null;
    }

    public double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** Returns null after a step. */
    private @Nullable Ending iterate(Progress watch) {
        if (!stepper.descends() && (watch.explodes() || (watch.runaway() && run.here.value > startValue)))
            return Ending.of(Status.DIVERGED, "the steps drive f up without end");
        String obstacle = watch.runaway()
                ? "f keeps falling towards a limit as x grows without end"
                : stepper.descends() && watch.stalled() ? "neither f nor its gradient gets any smaller" : null;
        while (true) {
            Verdict verdict = watch.runaway() ? Verdict.UNDECIDED : test(obstacle != null);
            boolean mayStep = run.iteration() < maxIterations;
            boolean mayJump = stepper.thorough() && mayStep && jumps < MOST_JUMPS;
            if (verdict.passed()) {
                if (mayJump && !verdict.test().equals("target") && leavesSaddle())
                    return jump("left a saddle or a maximum");
                if (!(verdict.improvable() && mayJump && obstacle == null && polishes++ < 2))
                    return new Ending(Status.CONVERGED, verdict.test(), verdict.why());
            } else if (verdict.lowerNearby() && mayJump) {
                return jump("moved to a lower point nearby");
            }
            if (obstacle != null || verdict.lowerNearby()) {
                if (LineStepper.LEFT_DOMAIN.equals(obstacle) && !watch.bottomless())
                    return Ending.of(Status.DIVERGED, LineStepper.LEFT_DOMAIN);
                if (watch.bottomless()) return unbounded();
                if (!stepper.fallBack())
                    return Ending.of(
                            Status.STALLED, verdict.why().isEmpty() ? requireNonNull(obstacle) : verdict.why());
                watch.reset();
            }
            if (!mayStep)
                return !options.has(Option.MAX_ITER) && watch.bottomless()
                        ? unbounded()
                        : limit(Status.ITERATION_LIMIT);
            obstacle = stepper.step();
            if (obstacle == null) return null;
        }
    }

    private Verdict test(boolean stuck) {
        boolean stepped = run.iteration() > 0;
        if (run.here.norm <= options.get(Option.GTOL))
            return Verdict.pass(
                    "gtol", "the gradient's norm is within gtol = " + Numbers.exact(options.get(Option.GTOL)));
        if (run.sign * (run.reported(run.here.value) - options.get(Option.TARGET)) <= 0)
            return Verdict.pass("target", "f has reached the target " + Numbers.exact(options.get(Option.TARGET)));
        if (stepped && run.moved <= options.get(Option.XTOL))
            return Verdict.pass("xtol", "the last move was within xtol = " + Numbers.exact(options.get(Option.XTOL)));
        if (run.iteration() > 1 && run.step <= options.get(Option.STEP_RATIO) * run.history.firstStep()) {
            return Verdict.pass(
                    "stepRatio",
                    "the step has shrunk to stepRatio = " + Numbers.exact(options.get(Option.STEP_RATIO))
                            + " of the first");
        }
        // A method that cannot move at all has met any test on its steps, if the point is really a minimum.
        boolean applies =
                options.usesDefaultTest() || (stuck && (options.has(Option.XTOL) || options.has(Option.STEP_RATIO)));
        if (stepper.trustsGradient() ? !applies : run.here.norm > 0) return Verdict.UNDECIDED;
        if (judge == null) judge = new Judge(run);
        return judge.judge(stuck);
    }

    private boolean leavesSaddle() {
        Curvature found = curvature(options.usesDefaultTest() || run.iteration() < 10);
        Supplier<double[]> down = found.down();
        if (down == null) return false;
        run.widenBand();
        return Probe.downCurve(run, down.get(), found.least());
    }

    private @Nullable Ending jump(String note) {
        jumps++;
        run.note(note);
        run.accept(1);
        stepper.jumped();
        return null;
    }

    private Ending unbounded() {
        return Ending.of(Status.UNBOUNDED, "f " + (run.sign > 0 ? "falls" : "rises") + " without end");
    }

    private Ending limit(Status status) {
        return Ending.of(
                status,
                switch (status) {
                    case ITERATION_LIMIT -> "it reached maxIter = " + maxIterations;
                    case EVALUATION_LIMIT -> "it reached maxEvals = " + Numbers.exact(options.get(Option.MAX_EVALS));
                    case TIME_LIMIT -> "it reached timeLimit = " + Numbers.exact(timeLimit) + " s";
                    default -> "it was asked to stop";
                });
    }

    private static Ending stopped(Cancelled stopped, Options options) {
        return stopped.timedOut()
                ? Ending.of(
                        Status.TIME_LIMIT,
                        "it reached timeLimit = " + Numbers.exact(options.get(Option.TIME_LIMIT)) + " s")
                : Ending.of(Status.CANCELLED, "it was asked to stop");
    }

    /** Returns the outcome of a run that was stopped before it had a loop. */
    public static Outcome unstarted(Cancelled stopped, Options options, double[] x) {
        Place nowhere = new Place(0, x, Double.NaN, Double.NaN, 0, "", List.of());
        return new Outcome(stopped(stopped, options), nowhere, new Evaluations(0, 0, 0, 0), Curvature.UNKNOWN, 0);
    }

    private Curvature curvature(boolean insists) {
        if (curvatureStamp != run.here.stamp) {
            curvature = Curvature.of(run, insists);
            curvatureStamp = run.here.stamp;
        }
        return curvature;
    }

    public Place current() {
        Site here = run.here;
        return new Place(
                run.iteration(),
                here.x,
                run.reported(here.value),
                here.norm,
                run.step,
                run.note,
                run.trials == null ? List.of() : run.trials);
    }

    /** Once the run has ended, returns all that is known of it. */
    public Outcome outcome() {
        Ending end = requireNonNull(ending);
        Evaluations evaluations = run.f.evaluations();
        run.f.limit(Long.MAX_VALUE, () -> null);
        boolean earlier = end.status() != Status.CONVERGED && run.best.value < run.here.value;
        boolean looks = end.status() == Status.CONVERGED
                || (run.f.hasHessian() && (end.status() == Status.STALLED || end.status() == Status.ITERATION_LIMIT));
        Place place = earlier
                ? new Place(
                        run.iteration(),
                        run.best.x,
                        run.reported(run.best.value),
                        run.best.norm,
                        run.step,
                        "",
                        List.of())
                : current();
        return new Outcome(
                end,
                place,
                evaluations,
                looks
                        ? Cancellation.unlessStopped(() -> curvature(false)).orElse(Curvature.UNKNOWN)
                        : Curvature.UNKNOWN,
                startValue - run.here.value);
    }

    /**
     * An ended run.
     *
     * @param fall how far f has come down from the start
     */
    public record Outcome(Ending ending, Place place, Evaluations evaluations, Curvature curvature, double fall) {
        /** Returns the outcome without what refers to the run's working storage. */
        public Outcome detached() {
            return new Outcome(ending, place, evaluations, Curvature.UNKNOWN, fall);
        }
    }
}
