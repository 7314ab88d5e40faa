package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.List;
import java.util.function.Supplier;

/**
 * The test that applies where the user sets none. A point must first be stationary along its active constraints, by a measure that no unit of f or x
 * enters, and then survive every {@link Refusal}.
 */
public final class DefaultTest {
    /** Those that may find a lower point come before those that can only refuse. */
    private static final List<Refusal> REFUSALS = List.of(
            new LostDigits(),
            new RunOff(),
            new IllConditioning(),
            new LowerBeyondKink(),
            new ConstantBranch(),
            new FlatSaddle(),
            new WeakBounds(),
            new LevelValley(),
            new LevelPath(),
            new Collapse(),
            new Underflow());

    private final Run run;
    private final Sizes sizes;
    private final TestSchedule schedule;
    private final NewtonStepTest newtonStep = new NewtonStepTest();

    private final Supplier<Verdict> saddle;

    /** Takes the look for a saddle, which only some methods promise to leave. */
    public DefaultTest(Run run, Supplier<Verdict> saddle) {
        this.run = run;
        this.saddle = saddle;
        sizes = new Sizes(run);
        schedule = new TestSchedule(run, sizes);
    }

    /** Looks at the current iterate where that is worth its cost, or where the method can do no better. */
    public Verdict examine(boolean stuck) {
        sizes.update();
        if (!run.here.testable) return Verdict.UNDECIDED;
        Supplier<Verdict> again = () -> smooth(new Candidate(run, sizes, stuck));
        if (schedule.crawls()) {
            Verdict atZero = VanishedUnknowns.examine(new Candidate(run, sizes, stuck), true, again);
            if (!(atZero instanceof Verdict.Undecided)) return atZero;
        }
        if (!stuck && run.here.norm > 0 && !schedule.due()) return Verdict.UNDECIDED;
        Candidate point = new Candidate(run, sizes, stuck);
        schedule.looked(point);
        Verdict verdict = smooth(point);
        if (verdict instanceof Verdict.Passed || verdict instanceof Verdict.Lower) return verdict;
        Verdict atZero = VanishedUnknowns.examine(point, false, again);
        if (!(atZero instanceof Verdict.Undecided)) return atZero;
        if (!stuck || verdict instanceof Verdict.Refused) return verdict;
        if (run.f.form().hasKinks() && run.penalty == null && run.n <= LocalModel.LARGEST)
            verdict = unlessRefused(point, KinkTest.examine(point));
        if (verdict instanceof Verdict.Undecided) verdict = unlessRefused(point, ZeroTest.examine(point));
        return verdict instanceof Verdict.Undecided ? diagnosis(point) : verdict;
    }

    private Verdict smooth(Candidate point) {
        return unlessRefused(point, point.dense ? newtonStep.examine(point) : RoundingTest.examine(point));
    }

    private Verdict unlessRefused(Candidate point, Verdict verdict) {
        if (!(verdict instanceof Verdict.Passed)) return verdict;
        Verdict objection = saddle.get();
        for (int k = 0; k < REFUSALS.size() && objection instanceof Verdict.Undecided; k++)
            objection = REFUSALS.get(k).examine(point);
        if (objection instanceof Verdict.Refused refused && refused.cause() == Verdict.Cause.UNRESOLVED && !point.stuck)
            return Verdict.UNDECIDED;
        return objection instanceof Verdict.Undecided ? verdict : objection;
    }

    /** Says why a run is stuck at a point that is not even stationary, where the formula shows it. */
    private static Verdict diagnosis(Candidate point) {
        Verdict verdict = new LostDigits().examine(point);
        return verdict instanceof Verdict.Undecided ? new Underflow().examine(point) : verdict;
    }
}
