package dev.nadir.solver.loop;

import static java.util.Objects.requireNonNull;

import dev.nadir.Evaluations;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.Stop;
import dev.nadir.solver.state.EvaluatedPoint;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Curvature;
import dev.nadir.solver.stopping.DefaultTest;
import dev.nadir.solver.stopping.GivenTests;
import dev.nadir.solver.stopping.Saddle;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Drives one run: tests the iterate, lets the method step, and decides the status. Limits are statuses, not exceptions. */
public final class Loop {
    /** Jumps from points that are no minima, after which the run gives up. */
    private static final int MOST_JUMPS = 200;

    /** Newton steps after the test has passed, for the last digits. */
    private static final int POLISHES = 2;

    private static final double FEW_DIGITS = 1e-3;

    private final Run run;
    private final Options options;
    private final Stepper stepper;
    private final Supplier<@Nullable Status> interruption;
    private final int maxIterations;
    private int firstIteration;
    private final UnaryOperator<Place> stated;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Outcome outcome;
    private @Nullable Progress progress;
    private final DefaultTest defaultTest;
    private @Nullable Ending ending;
    private Curvature curvature = Curvature.UNKNOWN;
    private long curvatureStamp = -1;
    private int polishes;
    private int jumps;

    private final Stalls stalls = new Stalls();

    /** Makes a loop that nobody watches, for a part of another run's work. */
    public Loop(Run run, Stepper stepper, Supplier<@Nullable Status> interruption) {
        this(run, stepper, interruption, 0, UnaryOperator.identity());
    }

    /**
     * Makes a loop that has not yet evaluated its start.
     *
     * @param firstIteration the number of the start, where the run follows others
     * @param stated gives an iterate in the problem as it was stated, with its violation
     */
    public Loop(
            Run run,
            Stepper stepper,
            Supplier<@Nullable Status> interruption,
            int firstIteration,
            UnaryOperator<Place> stated) {
        this.stated = stated;
        this.run = run;
        this.options = run.options;
        this.stepper = stepper;
        this.interruption = interruption;
        this.firstIteration = firstIteration;
        maxIterations = options.maxIterations(run.n);
        defaultTest = new DefaultTest(run, this::saddle);
    }

    /** Goes on to the next iterate, the start being the first, and says whether there is one. */
    public boolean advance() {
        if (ending != null) return false;
        if (progress == null) return begin();
        run.note = "";
        if (run.trials != null) run.trials.clear();
        try {

            ending = checked(iterate(progress));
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

    /** Ends the run for a reason that only its caller can see. */
    public void refuse(Ending why) {
        if (ending == null) ending = why;
    }

    private boolean begin() {
        Obstacle unfit;
        try {
            // The start is evaluated even where the time is up, so that there is a point to report.
            run.objective.limit(options.mostEvaluations(), () -> null);
            run.evaluate(run.here);
            unfit = stepper.begin();
            run.size = run.vectors.norm(run.here.x);
        } catch (Stop stop) {
            ending = limit(stop.status());
            return false;
        } catch (Cancelled stopped) {
            ending = stopped(stopped, options);
            return false;
        }
        run.startValue = run.here.value;
        progress = new Progress(run);
        if (unfit != null) ending = Ending.of(unfit);
        else if (!run.here.finite() || !Double.isFinite(run.f.form().offset()))
            ending = Ending.of(
                    Status.INVALID_START,
                    Cancellation.unlessStopped(() -> run.f.diagnosis().blame(run.here.x))
                            .orElse("f or its gradient is not finite there"));
        run.objective.limit(options.mostEvaluations(), interruption);
        return true;
    }

    /** Runs to the end. */
    public Loop finish() {
        boolean more = true;
        while (more) more = advance();
        return this;
    }

    /** Says whether rounding is large beside both f and its fall, on a way from the start that was not short. */
    private boolean valueIsRounding() {
        double size = Math.max(Math.abs(run.reported(run.here.value)), run.startValue - run.here.value);
        if (!(run.band() > FEW_DIGITS * size)) return false;
        double[] way = new double[run.n];
        run.vectors.combine(1, run.here.x, -1, run.start, way);
        return run.vectors.norm(way) > FEW_DIGITS * run.size;
    }

    private @Nullable Ending wrongGradient() {
        return run.objective
                .wrongGradient(run.here.x, run.sign)
                .or(() -> run.constraints.wrongGradient(run.here.x))
                .map(fault -> Ending.of(new Verdict.Refused(Verdict.Cause.WRONG_GRADIENT, fault)))
                .orElse(null);
    }

    /** Every test but that of a target rests on the gradient, and a wrong one is the usual cause of a stall. */
    private @Nullable Ending checked(@Nullable Ending end) {
        boolean rests =
                end != null && (end.status() == Status.STALLED || end.status() == Status.INFEASIBLE || end.isOptimal());
        if (!rests || requireNonNull(end).cause() == Verdict.Cause.WRONG_GRADIENT) return end;
        Ending fault = wrongGradient();
        if (fault != null) return fault;
        // A gradient that is wrong by a factor is still 0 at the minimum, so only another point shows that.
        run.objective.wrongGradient(run.start, run.sign).ifPresent(wrong -> warnings.add("at the start, " + wrong));
        if (run.here.testable && valueIsRounding())
            warnings.add(
                    "terms cancel in f, so that its value is known only to about ±" + Numbers.rounded(run.band(), 1));
        return end;
    }

    /** Tests the iterate and steps from it. Returns the ending, or null after a step. */
    private @Nullable Ending iterate(Progress watch) {
        if (run.here.testable
                && !stepper.descends()
                && (watch.explodes() || (watch.runaway() && run.here.value > run.startValue)))
            return Ending.of(Status.DIVERGED, "the steps drive f up without end");
        Obstacle obstacle = obstacle(watch);
        while (true) {
            Verdict verdict = watch.runaway() ? Verdict.UNDECIDED : test(obstacle != null);
            boolean mayStep = iteration() < maxIterations;
            boolean mayJump = stepper.thorough() && jumps < MOST_JUMPS;
            if (verdict instanceof Verdict.Passed passed
                    && !(passed.improvable() && mayJump && mayStep && obstacle == null && polishes++ < POLISHES)) {
                boolean far = passed.criterion() != Criterion.TARGET && (watch.bottomless() || watch.fellAllTheWay());
                if (far && curvature(false).point() != Point.MINIMUM && watch.fallsFurtherOut())
                    return Ending.of(Obstacle.unbounded(run.sign));
                if (!(mayStep && stepper.goesOn())) return Ending.of(passed);
                watch.reset();
                obstacle = null;
            }
            // Probes could lead a run with no gradient at all to the minimum, and hide the fault.
            Ending fault = verdict instanceof Verdict.Lower && jumps == 0 ? wrongGradient() : null;
            if (fault != null) return fault;
            if (verdict instanceof Verdict.Lower lower && mayJump)
                return mayStep ? jump(lower.note()) : limit(Status.ITERATION_LIMIT);
            if (verdict instanceof Verdict.Lower) verdict = Saddle.NOT_LOWEST;
            if (obstacle != null || verdict instanceof Verdict.Refused) {
                Ending end = stall(watch, verdict, obstacle);
                if (end != null) return end;
            }
            if (!mayStep)
                return !options.has(Option.MAX_ITER) && watch.bottomless()
                        ? Ending.of(Obstacle.unbounded(run.sign))
                        : limit(Status.ITERATION_LIMIT);
            obstacle = stepper.step();
            if (obstacle == null) return null;
        }
    }

    /** Returns what the steps so far show to be in the way, if anything. */
    private @Nullable Obstacle obstacle(Progress watch) {
        if (watch.runaway()) return Obstacle.ASYMPTOTE;
        return stepper.descends() && watch.stalled()
                ? Obstacle.stall("neither f nor its gradient gets any smaller")
                : null;
    }

    /** Decides how a run that cannot go on ends, and returns null where another method takes over. */
    private @Nullable Ending stall(Progress watch, Verdict verdict, @Nullable Obstacle obstacle) {
        if (watch.bottomless() || watch.fellAllTheWay()) return Ending.of(Obstacle.unbounded(run.sign));
        if (obstacle != null && obstacle.isFinal()) return Ending.of(obstacle);
        Ending end =
                verdict instanceof Verdict.Refused refused ? Ending.of(refused) : Ending.of(requireNonNull(obstacle));
        if (run.here.feasible) stalls.addFeasible(run, end);
        else stalls.addInfeasible(current(), end);
        boolean deadEnd = verdict instanceof Verdict.Refused || end.status() == Status.INFEASIBLE;
        if (!stepper.fallBack(deadEnd)) return stalls.ending(run);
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
        // Further attempts under constraints would only come back to a minimum that misses the user's test.
        if (!applies && stuck && run.history().interrupted && defaultTest.examine(true) instanceof Verdict.Passed)
            return GivenTests.unmet(options);
        return (stepper.trustsGradient() ? applies : run.here.norm == 0)
                ? defaultTest.examine(stuck)
                : Verdict.UNDECIDED;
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

    private Ending limit(Status status) {
        return Ending.ofLimit(status, options, run.n);
    }

    private static Ending stopped(Cancelled stopped, Options options) {
        return Ending.ofLimit(stopped.timedOut() ? Status.TIME_LIMIT : Status.CANCELLED, options, 0);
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

    /** Returns the iterate, which shares the run's storage. */
    public Place current() {
        EvaluatedPoint here = run.here;
        return stated.apply(new Place(
                iteration(),
                here.x,
                run.reported(here.value),
                here.norm,
                run.step,
                run.note,
                run.trials == null ? List.of() : run.trials));
    }

    /** Once the run has ended, returns all that is known of it. */
    public Outcome outcome() {
        if (outcome == null) outcome = summedUp(requireNonNull(ending));
        return outcome;
    }

    private Outcome summedUp(Ending end) {
        Evaluations before = run.objective.evaluations();
        run.objective.limit(options.mostEvaluations(), () -> null);
        boolean looks = end.status() == Status.CONVERGED
                || (run.here.testable
                        && run.f.hasHessian()
                        && (end.status() == Status.STALLED || end.status() == Status.ITERATION_LIMIT));
        Place place = end.status() == Status.CONVERGED ? current() : best(end.status());
        Curvature found = looks ? lastCurvature() : Curvature.UNKNOWN;
        // The Hessians of the analysis are not counted, but every call of a hand-written function is.
        Evaluations after = run.objective.evaluations();
        Evaluations evaluations =
                new Evaluations(after.f(), after.gradient(), before.hessian(), before.hessianVector());
        return new Outcome(end, place, evaluations, found, run.startValue - run.here.value);
    }

    /** Returns the best point of a run that has not converged. One that a limit cut short keeps the progress of its last iterate. */
    private Place best(Status status) {
        int iteration = iteration();
        boolean gaveUpOutside = !run.here.feasible && (status == Status.STALLED || status == Status.INFEASIBLE);
        if (run.best.exists() && (run.best.value < run.here.value || gaveUpOutside))
            return stated.apply(new Place(
                    iteration, run.best.x, run.reported(run.best.value), run.best.norm, run.step, "", List.of()));
        return gaveUpOutside ? stalls.nearest().orElseGet(this::current).after(iteration) : current();
    }

    /** Once the run has ended, returns how the constraints hold its answer. */
    public Multipliers multipliers() {
        double[] x = run.here.x.clone();
        System.arraycopy(answer().x(), 0, x, 0, answer().x().length);
        return stepper.multipliers(x, ending().isOptimal())
                .orElseGet(() -> Multipliers.ofBounds(run, ending().isOptimal()));
    }

    private Curvature lastCurvature() {
        try {
            return curvature(false);
        } catch (Stop | Cancelled limited) {
            return Curvature.UNKNOWN;
        }
    }

    /** Returns the number of the iterate, which counts the steps of the runs before this one. */
    public int iteration() {
        return firstIteration + run.iteration();
    }

    /** Numbers the steps to come from this iteration on, as another run has taken those between. */
    public void continueFrom(int iteration) {
        firstIteration = iteration - run.iteration();
    }

    public boolean hasEnded() {
        return ending != null;
    }

    /** Has the steps that each line search tries kept, for an observer. */
    public void keepTrials() {
        if (run.trials == null) run.trials = new ArrayList<>();
    }

    public Run run() {
        return run;
    }

    public Stepper stepper() {
        return stepper;
    }

    /** Returns what the reader should know of the run, whatever its ending. */
    public List<String> warnings() {
        return warnings;
    }

    /** Says, on the first iterate, how the start came about. */
    public void note(String text) {
        run.note(text);
    }

    /** Once the run has ended, returns the point that it reports. */
    public Place answer() {
        return outcome().place();
    }

    /** Once the run has ended, returns why. */
    public Ending ending() {
        return requireNonNull(ending);
    }

    public boolean converged() {
        return ending != null && ending.status() == Status.CONVERGED;
    }

    /** Says whether f and its gradient were finite at the start. */
    public boolean began() {
        return progress != null && !(ending != null && ending.status() == Status.INVALID_START);
    }

    /** Once the run has ended, says whether it began, and its answer meets the constraints. */
    public boolean isFeasible() {
        return began()
                && (run.here.feasible
                        || (run.best.exists()
                                && Arrays.equals(
                                        answer().x(), 0, answer().x().length, run.best.x, 0, answer().x().length)));
    }

    /** Says whether the run was ended by the user, or by a limit that the user set and that leaves nothing for another run. */
    public boolean wasLimited() {
        Status status = requireNonNull(ending).status();
        return status == Status.CANCELLED
                || status == Status.TIME_LIMIT
                || run.objective.evaluations().f() >= options.mostEvaluations()
                || (options.has(Option.MAX_ITER) && iteration() >= maxIterations);
    }
}
