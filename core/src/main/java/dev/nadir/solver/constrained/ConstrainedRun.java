package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.Evaluations;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.Stop;
import dev.nadir.solver.constrained.ConstrainedStepper.Report;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Curvature;
import dev.nadir.solver.stopping.GivenTests;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Drives one run under constraints: lets a stepper step, has its arrivals judged, and leaves its failures to {@link Recovery}. */
final class ConstrainedRun implements ConstrainedCourse {
    private final ConstrainedRuns problem;
    private final Options options;
    private final Nlp nlp;
    private final double[] start;
    private final boolean persistent;
    private final int maxIterations;
    private final KktPoint shown;
    private @Nullable Attempts attempts;
    private @Nullable Recovery recovery;
    private @Nullable ConstrainedStepper stepper;
    private Solution.Means means = InteriorPoint.MEANS;
    private @Nullable Ending ending;
    private Point kind = Point.UNCHECKED;
    private int iteration;
    private int attemptBegan;
    private double length;
    private String note = "";
    private String nextNote = "";

    ConstrainedRun(ConstrainedRuns problem, double[] start, boolean persistent) {
        this.problem = problem;
        this.start = start;
        this.persistent = persistent;
        options = problem.runs.options();
        nlp = problem.nlp();
        maxIterations = options.maxIterations(nlp.n);
        shown = new KktPoint(nlp);
        System.arraycopy(start, 0, shown.x, 0, nlp.n);
        Arrays.fill(shown.c, Double.NaN);
    }

    @Override
    public boolean advance() {
        if (ending != null) return false;
        try {
            return attempts == null ? begin() : step(attempts, requireNonNull(recovery));
        } catch (Stop stop) {
            limited(stop.status());
        } catch (Cancelled stopped) {
            limited(stopped.timedOut() ? Status.TIME_LIMIT : Status.CANCELLED);
        }
        return false;
    }

    private boolean begin() {
        // The start is evaluated even where the time is up, so that there is a point to report.
        nlp.f.limit(options.mostEvaluations(), () -> null);
        attempts = new Attempts(problem, nlp, start, persistent);
        recovery = new Recovery(nlp, attempts, problem.runs.sign());
        shown.set(attempts.origin());
        stepper = attempts.first();
        shown.set(attempts.origin());
        if (stepper == null || !Double.isFinite(nlp.f.form().offset()))
            ending = Ending.of(Status.INVALID_START, nlp.blame(shown));
        else means = stepper.means();
        nlp.f.limit(options.mostEvaluations(), problem.runs.interruption());
        return true;
    }

    private boolean step(Attempts ways, Recovery failures) {
        if (reachedTarget(ways)) return false;
        while (ending == null) {
            if (iteration >= maxIterations) throw new Stop(Status.ITERATION_LIMIT);
            ConstrainedStepper method = requireNonNull(stepper);
            int steps = iteration - attemptBegan;
            ConstrainedStepper rescaled = method.isSlow() ? ways.rescaled(method.point()) : null;
            if (rescaled != null) {
                follow(new Recovery.Again(rescaled, "rescaled"));
            } else if (steps > 0 && !(method instanceof Restoration) && failures.isRunaway(method.point())) {
                follow(failures.ranAway(method.point()));
            } else if (moved(ways, failures, method, steps >= ways.longest(method))) {
                failures.observe(shown);
                return true;
            }
        }
        return false;
    }

    private void show(KktPoint p, double step, String how) {
        shown.set(p);
        iteration++;
        length = step;
        note = nextNote.isEmpty() ? how : nextNote;
        nextNote = "";
    }

    private boolean reachedTarget(Attempts ways) {
        if (!(problem.runs.sign() * (reported(shown.f) - options.get(Option.TARGET)) <= 0)) return false;
        if (!nlp.differentiate(shown) || !Optimality.isFeasible(nlp, ways.units(), shown)) return false;
        ending = Ending.of(GivenTests.passed(options, Criterion.TARGET));
        return true;
    }

    /** Asks for a step, acts on the report, and says whether that has made a new iterate. */
    private boolean moved(Attempts ways, Recovery failures, ConstrainedStepper method, boolean overdue) {
        Report report = overdue ? Report.STUCK : method.step();
        KktPoint p = method.point();
        if (report == Report.STEPPED) {
            if (!(method instanceof Restoration)) means = method.means();
            show(p, method.length(), method.note());
            return true;
        }
        if (report == Report.INFEASIBLE || method instanceof Restoration) {
            follow(report == Report.INFEASIBLE ? failures.infeasible(p) : failures.restored(p, report == Report.NEAR));
            return false;
        }
        Judge.Finding finding = judged(ways, method, report);
        if (finding instanceof Judge.Minimum minimum) {
            kind = minimum.kind();
            show(minimum.point(), 1, "Newton's method on the active set");
            ending = checked(ways, minimum.passed());
            return true;
        }
        if (finding instanceof Judge.Lower lower) follow(failures.lower(lower));
        else if (finding instanceof Judge.Refused refused) follow(failures.refused(refused));
        else if (report == Report.STUCK) follow(failures.stuck(p, overdue));
        return false;
    }

    private Judge.@Nullable Finding judged(Attempts ways, ConstrainedStepper method, Report report) {
        KktMatrix matrix = ways.matrix();
        KktPoint p = method.point();
        Judge.Finding finding = matrix == null || !nlp.differentiate(p)
                ? null
                : new Judge(nlp, ways.units(), matrix, problem.iterationCost())
                        .examine(p, method.sides(), report == Report.STUCK);
        return finding == null && report == Report.SOLVED ? Judge.solved(nlp, p) : finding;
    }

    private void follow(Recovery.Decision decision) {
        if (decision instanceof Recovery.Again again) {
            stepper = again.stepper();
            attemptBegan = iteration;
            nextNote = again.note();
        } else if (decision instanceof Recovery.End end) {
            shown.set(end.point());
            ending = end.ending().status() == Status.UNBOUNDED
                    ? end.ending()
                    : wrongGradient().orElse(end.ending());
        }
    }

    private Optional<Ending> wrongGradient() {
        return nlp.f
                .wrongGradient(shown.x, problem.runs.sign())
                .or(() -> nlp.rows.wrongGradient(shown.x))
                .map(fault -> Ending.of(new Verdict.Refused(Verdict.Cause.WRONG_GRADIENT, fault)));
    }

    /** The default test always applies. A tolerance or a target that was given must hold as well. */
    private Ending checked(Attempts ways, Verdict.Passed passed) {
        Optional<Ending> fault = wrongGradient();
        if (fault.isPresent()) return fault.get();
        if (nlp.gradientNorm(shown, ways.units()) <= options.get(Option.GTOL))
            return Ending.of(GivenTests.passed(options, Criterion.GTOL));
        if (reachedTarget(ways)) return requireNonNull(ending);
        boolean missed = (options.has(Option.GTOL) || options.has(Option.TARGET))
                && !(options.has(Option.XTOL) || options.has(Option.STEP_RATIO));
        return !missed
                ? Ending.of(passed)
                : Ending.of(
                        Status.STALLED,
                        options.has(Option.GTOL)
                                ? "rounding allows no gradient within gtol"
                                : "no point nearby is better, and f has not reached the target");
    }

    private void limited(Status status) {
        ending = Ending.ofLimit(status, options, nlp.n);
        if (recovery != null && recovery.candidates.isBetterThan(shown)) shown.set(recovery.candidates.best);
    }

    @Override
    public void cancel() {
        if (ending == null) limited(Status.CANCELLED);
    }

    private double reported(double value) {
        return nlp.f.reported(problem.runs.sign(), value);
    }

    @Override
    public Place current() {
        boolean known = attempts != null
                && Double.isFinite(shown.f)
                && Cancellation.unlessStopped(() -> nlp.differentiate(shown)).orElse(false);
        double norm = known ? nlp.gradientNorm(shown, requireNonNull(attempts).units()) : Double.NaN;
        return new Place(iteration, shown.x, reported(shown.f), norm, length, note, List.of(), nlp.violation(shown));
    }

    @Override
    public Solution solution() {
        Ending end = requireNonNull(ending);
        if (end.status() == Status.INFEASIBLE) Arrays.fill(shown.y, 0);
        Evaluations evaluations = nlp.f.evaluations();
        nlp.f.limit(Long.MAX_VALUE, () -> null);
        Place place = current();
        double fall = attempts == null ? 0 : attempts.origin().f - shown.f;
        RowReport rows = new RowReport(nlp, attempts == null ? null : attempts.units(), shown);
        return new Solution(
                new Outcome(end, place, evaluations, Curvature.UNKNOWN, fall),
                end.status() == Status.CONVERGED ? kind : Point.UNCHECKED,
                Cancellation.unlessStopped(() -> isConvex(end.status())).orElse(false),
                nlp.f,
                problem.runs.feasible(),
                problem.written ? nlp.rows : null,
                rows.multipliers,
                rows.active,
                new Solution.Means(means.method(), means.lineSearch(), reason()));
    }

    /** The form of wᵀSw proves nothing, but its Hessian is the same everywhere. */
    private boolean isConvex(Status status) {
        if (!nlp.rows.convex()) return false;
        if (status == Status.INFEASIBLE || nlp.f.form().convex()) return true;
        KktMatrix matrix =
                status == Status.CONVERGED && persistent && nlp.f.form().quadratic()
                        ? requireNonNull(attempts).matrix()
                        : null;
        return matrix != null && matrix.objectiveCurvesUp(shown);
    }

    private String reason() {
        if (!problem.runs.pairing().automatic()) return "";
        return means.equals(InteriorPoint.MEANS)
                ? "there are constraints"
                : "it suits the augmented Lagrangian of the constraints";
    }
}
