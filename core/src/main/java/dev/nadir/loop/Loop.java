package dev.nadir.loop;

import static java.util.Objects.requireNonNull;

import dev.nadir.Evaluations;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.Stop;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import dev.nadir.solve.LineStepper;
import dev.nadir.solve.Option;
import dev.nadir.solve.Options;
import dev.nadir.solve.Run;
import dev.nadir.solve.Site;
import dev.nadir.solve.Stepper;
import dev.nadir.stopping.Criterion;
import dev.nadir.stopping.Curvature;
import dev.nadir.stopping.DefaultTest;
import dev.nadir.stopping.GivenTests;
import dev.nadir.stopping.Saddle;
import dev.nadir.stopping.Verdict;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Drives one run: tests the iterate, lets the method step, and decides the status. Limits are statuses, not exceptions. */
public final class Loop {
    /** Jumps from points that are no minima, after which the run gives up. */
    private static final int MOST_JUMPS = 200;

    /** Newton steps after the test has passed, for the last digits. */
    private static final int POLISHES = 2;

    private static final Verdict.Refused NOT_LOWEST =
            new Verdict.Refused(Verdict.Cause.SADDLE, "the gradient vanishes, but f is lower close by, so this is no minimum");

    private final Run run;
    private final Options options;
    private final Stepper stepper;
    private final BooleanSupplier cancelled;
    private final int maxIterations;
    private final long startNanos = System.nanoTime();
    private final double timeLimit;
    private @Nullable Progress progress;
    private final DefaultTest defaultTest;
    private @Nullable Ending ending;
    private Curvature curvature = Curvature.UNKNOWN;
    private long curvatureStamp = -1;
    private int polishes;
    private int jumps;

    /** Why the lowest point at which a method stalled is no answer, and f there. Later methods may stall higher up. */
    private @Nullable Ending lowestStall;

    private double lowestStallValue = Double.POSITIVE_INFINITY;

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
        defaultTest = new DefaultTest(run, this::saddle);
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
        run.startValue = run.here.value;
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
        if (!stepper.descends() && (watch.explodes() || (watch.runaway() && run.here.value > run.startValue)))
            return Ending.of(Status.DIVERGED, "the steps drive f up without end");
        String obstacle = watch.runaway()
                ? "f keeps falling towards a limit as x grows without end"
                : stepper.descends() && watch.stalled() ? "neither f nor its gradient gets any smaller" : null;
        while (true) {
            Verdict verdict = watch.runaway() ? Verdict.UNDECIDED : test(obstacle != null);
            boolean mayStep = run.iteration() < maxIterations;
            boolean mayJump = stepper.thorough() && jumps < MOST_JUMPS;
            if (verdict instanceof Verdict.Passed passed
                    && !(passed.improvable() && mayJump && mayStep && obstacle == null && polishes++ < POLISHES)) {
                if (watch.fellAllTheWay() && curvature(false).point() != Point.MINIMUM) return unbounded();
                if (!(mayStep && stepper.goesOn())) return Ending.of(passed);
                watch.reset();
                obstacle = null;
            }
            if (verdict instanceof Verdict.Lower lower && mayJump)
                return mayStep ? jump(lower.note()) : limit(Status.ITERATION_LIMIT);
            if (verdict instanceof Verdict.Lower) verdict = NOT_LOWEST;
            if (obstacle != null || verdict instanceof Verdict.Refused) {
                Ending end = stall(watch, verdict, obstacle);
                if (end != null) return end;
            }
            if (!mayStep)
                return !options.has(Option.MAX_ITER) && watch.bottomless()
                        ? unbounded()
                        : limit(Status.ITERATION_LIMIT);
            obstacle = stepper.step();
            if (obstacle == null) return null;
        }
    }

    /** Returns null where another method takes over. */
    private @Nullable Ending stall(Progress watch, Verdict verdict, @Nullable String obstacle) {
        if (watch.bottomless() || watch.fellAllTheWay()) return unbounded();
        if (LineStepper.LEFT_DOMAIN.equals(obstacle)) return Ending.of(Status.DIVERGED, LineStepper.LEFT_DOMAIN);
        Ending end = verdict instanceof Verdict.Refused refused
                ? Ending.of(refused)
                : Ending.of(Status.STALLED, requireNonNull(obstacle));
        double margin = 2 * run.band();
        boolean saysMore = lowestStall == null || lowestStall.cause() == null;
        if (run.here.value < lowestStallValue + (saysMore ? margin : -margin)) {
            lowestStall = end;
            lowestStallValue = run.here.value;
        }
        if (!stepper.fallBack(verdict instanceof Verdict.Refused)) return requireNonNull(lowestStall);
        watch.reset();
        return null;
    }

    private Verdict test(boolean stuck) {
        if (GivenTests.examine(run) instanceof Verdict.Passed passed) {
            Verdict objection = passed.criterion() == Criterion.TARGET ? Verdict.UNDECIDED : saddle();
            return objection instanceof Verdict.Undecided ? passed : objection;
        }
        // A method that cannot move at all has met any test on its steps, if the point is really a minimum.
        boolean applies =
                options.usesDefaultTest() || (stuck && (options.has(Option.XTOL) || options.has(Option.STEP_RATIO)));
        return (stepper.trustsGradient() ? applies : run.here.norm == 0) ? defaultTest.examine(stuck) : Verdict.UNDECIDED;
    }

    private Verdict saddle() {
        if (!stepper.thorough()) return Verdict.UNDECIDED;
        Verdict verdict = Saddle.examine(run, curvature(options.usesDefaultTest() || run.iteration() < 10));
        if (verdict instanceof Verdict.Undecided) curvature = curvature.withoutDescent();
        return verdict;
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
                run.startValue - run.here.value);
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
