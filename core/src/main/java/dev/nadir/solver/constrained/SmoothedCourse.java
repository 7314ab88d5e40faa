package dev.nadir.solver.constrained;

import dev.nadir.Status;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.SmoothForm;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run on the smooth form of a problem with kinks, seen in the problem's own unknowns and rows. */
public final class SmoothedCourse implements ConstrainedCourse {
    private final Runs runs;
    private final @Nullable Constraints written;
    private final ConstrainedCourse run;

    /** For values that are only shown, and so are neither counted nor limited. */
    private final CountedObjective plain;

    private @Nullable Solution solution;

    /** Takes the runs and the constraints, if any, of the problem as it was written. */
    public SmoothedCourse(
            Runs runs, @Nullable Constraints written, SmoothForm form, double[] start, boolean persistent) {
        this.runs = runs;
        this.written = written;
        int threads = runs.options().threads();
        plain = runs.f().copy(threads);
        double[] extended = form.extended(start);
        FeasibleSet bounds = FeasibleSet.everywhere().narrowed(extended.length, box -> {
            for (int j = 0; j < start.length; j++) {
                box.lower()[j] = runs.feasible().lower(j);
                box.upper()[j] = runs.feasible().upper(j);
            }
        });
        CountedObjective f = new CountedObjective(form.function(threads), form.variables(), bounds.stencil(extended));
        f.count(runs.f().evaluations());
        Runs smooth = new Runs(f, runs.sign(), bounds, runs.pairing(), runs.options(), runs.interruption(), false);
        run = new ConstrainedRuns(smooth, form.constraints(threads)).from(extended, persistent);
    }

    @Override
    public boolean advance() {
        return run.advance();
    }

    @Override
    public Place current() {
        return own(run.current());
    }

    private Place own(Place place) {
        double[] x = Arrays.copyOf(place.x(), plain.n);
        double value = Cancellation.unlessStopped(() -> plain.reported(runs.sign(), plain.value(x)))
                .orElse(place.value());
        return new Place(
                place.iteration(), x, value, place.gradientNorm(), place.step(), place.note(), List.of(), violation(x));
    }

    private double violation(double[] x) {
        if (written == null) return 0;
        double[] c = new double[written.size()];
        written.values(x, c);
        Box limits = written.limits();
        double worst = 0;
        for (int i = 0; i < c.length; i++)
            worst = Math.max(worst, Nlp.beyond(c[i], limits.lower()[i], limits.upper()[i]));
        return worst;
    }

    @Override
    public void cancel() {
        run.cancel();
    }

    @Override
    public Solution solution() {
        if (solution == null) solution = own(run.solution());
        return solution;
    }

    private Solution own(Solution smooth) {
        int m = written == null ? 0 : written.size();
        Outcome outcome = smooth.outcome();
        Ending ending = outcome.ending();
        if (written == null
                && ending.status() == Status.CONVERGED
                && !(ending.criterion() == Criterion.GTOL || ending.criterion() == Criterion.TARGET))
            ending = Ending.of(new Verdict.Passed(Criterion.KINK, "the slopes on all sides of the kinks balance"));
        String reason = runs.pairing().automatic() ? "the kinks of f have an exact smooth form with constraints" : "";
        return new Solution(
                new Outcome(ending, own(outcome.place()), outcome.evaluations(), outcome.curvature(), outcome.fall()),
                smooth.point(),
                smooth.convex(),
                plain,
                runs.feasible(),
                written,
                Arrays.copyOf(smooth.multipliers(), m),
                Arrays.copyOf(smooth.active(), m),
                new Solution.Means(
                        smooth.means().method(),
                        smooth.means().lineSearch(),
                        written == null ? reason : smooth.means().reason()));
    }
}
