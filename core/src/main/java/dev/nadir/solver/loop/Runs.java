package dev.nadir.solver.loop;

import dev.nadir.Status;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Stop;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs of one problem, which share its limits.
 *
 * @param interruption gives a status once the solve is cancelled or out of time
 * @param observed whether the iterates are shown to anyone
 */
public record Runs(
        CountedObjective f,
        double sign,
        FeasibleSet feasible,
        Pairing pairing,
        Options options,
        Supplier<@Nullable Status> interruption,
        boolean observed) {
    /** Returns a run whose start is numbered so, since it follows others. */
    public Loop from(double[] start, int firstIteration) {
        Run run = new Run(f, sign, start, feasible, pairing.penalty(f, feasible.restricts()), options);
        return new Loop(run, pairing.stepper(run), interruption, observed, firstIteration);
    }

    /** Runs to the end with nobody watching. */
    public Loop finished(double[] start) {
        Loop loop = from(start, 0);
        loop.finish();
        return loop;
    }

    /** Returns the same for another view of f, with its own limits. */
    public Runs on(CountedObjective view, Options otherOptions, Supplier<@Nullable Status> otherInterruption) {
        return new Runs(view, sign, feasible, pairing, otherOptions, otherInterruption, false);
    }

    /** Returns the same within other bounds. */
    public Runs within(FeasibleSet bounds) {
        return new Runs(f, sign, bounds, pairing, options, interruption, observed);
    }

    /** Throws {@link Stop} once the solve is cancelled or out of time. */
    public void checkpoint() {
        Status status = interruption.get();
        if (status != null) throw new Stop(status);
    }
}
