package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.Evaluations;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.Stop;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Growth;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Curvature;
import dev.nadir.solver.stopping.GivenTests;
import dev.nadir.solver.stopping.Saddle;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Drives one run under constraints: lets a stepper step, has its arrivals judged, and begins again where it fails. */
final class ConstrainedRun implements ConstrainedCourse {
    /** Moves from stationary points that are no minima, after which the run gives up. */
    private static final int MOST_JUMPS = 50;

    /** Unknowns that have grown by this factor, and to this size, are on their way to infinity. */
    private static final double RUNAWAY = 1e18;

    /** Beyond this factor, rounding may hide a conflict between rows. */
    private static final double FAR = 1e9;

    private static final Ending NO_PROGRESS =
            Ending.of(Status.STALLED, "no step leads on, and the conditions for a minimum do not hold");
    private static final Ending NOT_RESTORED = Ending.of(Status.STALLED, "no feasible point was found");

    private final ConstrainedRuns problem;
    private final Options options;
    private final Nlp nlp;
    private final double[] start;
    private final boolean persistent;
    private final int maxIterations;
    private final Growth growth = new Growth();
    private final KktPoint shown;
    private final Candidates candidates;
    private @Nullable Attempts attempts;
    private @Nullable ConstrainedStepper stepper;
    private Solution.Means means = InteriorPoint.MEANS;
    private @Nullable Ending ending;
    private Point kind = Point.UNCHECKED;
    private int iteration;
    private int attemptBegan;
    private int jumps;
    private double length;
    private String note = "";
    private String nextNote = "";

    /** A point far out at which f has no floor, kept while the run makes sure that any point is feasible. */
    private @Nullable KktPoint bottomless;

    private boolean everFeasible;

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
        candidates = new Candidates(nlp);
    }

    @Override
    public boolean advance() {
        if (ending != null) return false;
        try {
            return attempts == null ? begin() : step(attempts);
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
        shown.set(attempts.origin());
        stepper = attempts.first();
        shown.set(attempts.origin());
        if (stepper == null || !Double.isFinite(nlp.f.form().offset()))
            ending = Ending.of(Status.INVALID_START, nlp.blame(shown));
        else means = stepper.means();
        nlp.f.limit(options.mostEvaluations(), problem.runs.interruption());
        return true;
    }

    private boolean step(Attempts ways) {
        if (reachedTarget(ways)) return false;
        while (ending == null) {
            if (iteration >= maxIterations) throw new Stop(Status.ITERATION_LIMIT);
            ConstrainedStepper method = requireNonNull(stepper);
            int steps = iteration - attemptBegan;
            boolean overdue = steps >= ways.longest(method);
            if (method instanceof InteriorPoint barrier && barrier.isSlow()) {
                ConstrainedStepper rescaled = ways.rescaled(barrier.point());
                if (rescaled != null) {
                    begin(rescaled, "rescaled");
                    continue;
                }
            }
            if (steps > 0 && !(method instanceof Restoration) && isRunaway(ways, method.point())) {
                ranAway(ways, method.point());
                continue;
            }
            ConstrainedStepper.Report report = overdue ? ConstrainedStepper.Report.STUCK : method.step();
            if (report == ConstrainedStepper.Report.STEPPED) {
                if (!(method instanceof Restoration)) means = method.means();
                return show(ways, method.point(), method.length(), method.note());
            }
            if (arrived(ways, method, report, overdue)) return true;
        }
        return false;
    }

    private boolean show(Attempts ways, KktPoint p, double step, String how) {
        shown.set(p);
        iteration++;
        length = step;
        note = nextNote.isEmpty() ? how : nextNote;
        nextNote = "";
        growth.update(ways.growth(p), p.f);
        everFeasible |= ways.growth(p) < FAR && nlp.violation(p) == 0;
        return true;
    }

    private boolean reachedTarget(Attempts ways) {
        if (!(problem.runs.sign() * (reported(shown.f) - options.get(Option.TARGET)) <= 0)) return false;
        if (!nlp.differentiate(shown) || !Optimality.isFeasible(nlp, ways.units(), shown)) return false;
        ending = Ending.of(GivenTests.passed(options, Criterion.TARGET));
        return true;
    }

    /** Acts on any report but a step, and says whether that has made a new iterate. */
    private boolean arrived(
            Attempts ways, ConstrainedStepper method, ConstrainedStepper.Report report, boolean overdue) {
        KktPoint p = method.point();
        if (report == ConstrainedStepper.Report.INFEASIBLE) {
            ConstrainedStepper rescaled = bottomless == null ? ways.rescaled(p) : null;
            if (rescaled != null) {
                begin(rescaled, "rescaled");
                return false;
            }
            candidates.offer(p, false, Ending.of(Status.INFEASIBLE, Conflict.of(nlp, ways.units(), p)));
            bottomless = null;
            begin(nlp.rows.convex() ? null : ways.fresh(iteration), "from another start");
            return false;
        }
        if (method instanceof Restoration) {
            restored(ways, p, report == ConstrainedStepper.Report.NEAR && ways.growth(p) < FAR);
            return false;
        }
        KktMatrix matrix = ways.matrix();
        Judge.Finding finding = matrix == null || !nlp.differentiate(p)
                ? null
                : new Judge(nlp, ways.units(), matrix, problem.iterationCost())
                        .examine(p, method.sides(), report == ConstrainedStepper.Report.STUCK);
        if (finding == null && report == ConstrainedStepper.Report.SOLVED) finding = Judge.solved(nlp, p);
        if (finding instanceof Judge.Minimum minimum) {
            kind = minimum.kind();
            show(ways, minimum.point(), 1, "Newton's method on the active set");
            ending = checked(ways, minimum.passed());
            return true;
        }
        if (finding instanceof Judge.Lower lower) {
            candidates.offer(lower.point(), true, Ending.of(Saddle.NOT_LOWEST));
            begin(
                    jumps++ < MOST_JUMPS ? ways.below(lower.point(), lower.fall()) : null,
                    "moved to a lower point nearby");
        } else if (finding instanceof Judge.Refused refused) {
            candidates.offer(refused.point(), true, Ending.of(refused.refusal()));
            begin(nlp.isConvex() ? null : ways.fresh(iteration), "from another start");
        } else if (report == ConstrainedStepper.Report.STUCK) {
            stuck(ways, p, overdue);
        }
        return false;
    }

    private void stuck(Attempts ways, KktPoint p, boolean overdue) {
        boolean feasible = Optimality.isFeasible(nlp, ways.units(), p) && (everFeasible || ways.growth(p) < FAR);
        boolean lowest = candidates.offer(p, feasible, feasible ? NO_PROGRESS : NOT_RESTORED);
        if (feasible && isBottomlessOnBounds(ways, p)) {
            unbounded(p);
            return;
        }
        if (growth.endless() && ways.growth(p) > FAR) {
            ranAway(ways, p);
            return;
        }
        ConstrainedStepper next = ways.resumed(p, overdue && lowest && feasible);
        if (next == null && !feasible && persistent) next = ways.restoring(p);
        begin(next != null ? next : ways.fresh(iteration), "began again");
    }

    /** Says whether f is −∞ on the bounds that the point has all but reached, as log(x) is at 0. */
    private boolean isBottomlessOnBounds(Attempts ways, KktPoint p) {
        double[] x = p.x.clone();
        for (int j = 0; j < nlp.n; j++) {
            double near = Optimality.TOLERANCE * ways.units().size(p, j);
            x[j] = x[j] - nlp.lower[j] <= near ? nlp.lower[j] : nlp.upper[j] - x[j] <= near ? nlp.upper[j] : x[j];
        }
        return nlp.f.value(x) == Double.NEGATIVE_INFINITY;
    }

    private void restored(Attempts ways, KktPoint p, boolean feasible) {
        if (feasible && bottomless != null) {
            unbounded(bottomless);
            return;
        }
        bottomless = null;
        candidates.offer(p, feasible, feasible ? NO_PROGRESS : NOT_RESTORED);
        ConstrainedStepper onwards = feasible && !everFeasible ? ways.resumed(p, true) : null;
        everFeasible |= feasible;
        if (onwards != null) begin(onwards, "began again");
        else begin(ways.fresh(iteration), "from another start");
    }

    private static boolean isRunaway(Attempts ways, KktPoint p) {
        return p.f < -1e250 || (ways.growth(p) > RUNAWAY && Arrays.stream(p.x).anyMatch(u -> Math.abs(u) > RUNAWAY));
    }

    /** So far out, rounding hides a conflict between rows, so a feasible point of ordinary size must be known too. */
    private void ranAway(Attempts ways, KktPoint p) {
        boolean feasible = nlp.differentiate(p) && Optimality.infeasibility(nlp, ways.units(), p) <= 1e-6;
        if (feasible && (growth.endless() || ways.isFarBelowStart(p))) {
            ConstrainedStepper check = everFeasible ? null : ways.restoring(ways.origin());
            bottomless = new KktPoint(nlp).set(p);
            if (check == null) unbounded(p);
            else begin(check, "back to the start");
            return;
        }
        candidates.offer(p, feasible, feasible ? Ending.of(Judge.ASYMPTOTE) : NOT_RESTORED);
        ConstrainedStepper check = feasible || everFeasible ? null : ways.restoring(ways.origin());
        if (check != null) begin(check, "back to the start");
        else begin(feasible ? null : ways.fresh(iteration), "from another start");
    }

    private void unbounded(KktPoint p) {
        shown.set(p);
        ending = Ending.unbounded(problem.runs.sign());
    }

    /** Hands over to another stepper or, where there is none, ends at the best point at which one has stopped. */
    private void begin(@Nullable ConstrainedStepper next, String how) {
        stepper = next;
        attemptBegan = iteration;
        nextNote = how;
        if (next != null) return;
        shown.set(candidates.best);
        ending = wrongGradient().orElse(candidates.ending());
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
        if (candidates.isBetterThan(shown)) shown.set(candidates.best);
    }

    @Override
    public void cancel() {
        if (ending == null) limited(Status.CANCELLED);
    }

    private double reported(double value) {
        return problem.runs.sign() * (value + nlp.f.form().offset()) + 0.0;
    }

    @Override
    public Loop.Place current() {
        boolean known = attempts != null
                && Double.isFinite(shown.f)
                && Cancellation.unlessStopped(() -> nlp.differentiate(shown)).orElse(false);
        double norm = known ? nlp.gradientNorm(shown, requireNonNull(attempts).units()) : Double.NaN;
        return new Loop.Place(
                iteration, shown.x, reported(shown.f), norm, length, note, List.of(), nlp.violation(shown));
    }

    @Override
    public Solution solution() {
        Ending end = requireNonNull(ending);
        if (end.status() == Status.INFEASIBLE) Arrays.fill(shown.y, 0);
        Evaluations evaluations = nlp.f.evaluations();
        nlp.f.limit(Long.MAX_VALUE, () -> null);
        Loop.Place place = current();
        double fall = attempts == null ? 0 : attempts.origin().f - shown.f;
        RowReport rows = new RowReport(nlp, attempts == null ? null : attempts.units(), shown);
        return new Solution(
                new Loop.Outcome(end, place, evaluations, Curvature.UNKNOWN, fall),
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
