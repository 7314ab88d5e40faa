package dev.nadir.solver.session;

import dev.nadir.Status;
import dev.nadir.solver.constrained.ConstrainedCourse;
import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Iterates;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.stopping.Verdict;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One course and, where that neither converges nor meets a limit of the user's, another. The better of them is the answer. */
final class Fallback implements Iterates {
    private final Iterates first;
    private final Supplier<@Nullable Iterates> other;
    private final Runs runs;
    private Iterates current;
    private boolean decided;

    /** The other course may turn out not to exist. */
    Fallback(Iterates first, Supplier<@Nullable Iterates> other, Runs runs) {
        this.first = first;
        this.other = other;
        this.runs = runs;
        current = first;
    }

    @Override
    public boolean advance() {
        if (current.advance()) return true;
        if (decided) return false;
        decided = true;
        Iterates next = isSettled(outcome(first).ending()) ? null : other.get();
        if (next == null) return false;
        current = next;
        return current.advance();
    }

    /** A plain run that has found the cause of its stall, such as an asymptote, would only hand that on. */
    private boolean isSettled(Ending ending) {
        if (ending.status() == Status.ITERATION_LIMIT) return runs.options().has(Option.MAX_ITER);
        boolean explained = ending.cause() != null && ending.cause() != Verdict.Cause.UNRESOLVED;
        return ending.status() != Status.STALLED || (explained && first instanceof Course);
    }

    /** Once there are no more iterates, returns the course to report. */
    Iterates answer() {
        Outcome last = outcome(current);
        boolean lower =
                runs.sign() * (last.place().value() - outcome(first).place().value()) < 0;
        // A course with no constraints has the better diagnosis, so the other replaces it only with an answer.
        boolean answers = last.ending().status() == Status.CONVERGED;
        return answers || (current instanceof Course && (lower || last.ending().status() != Status.ITERATION_LIMIT))
                ? current
                : first;
    }

    private static Outcome outcome(Iterates ended) {
        return ended instanceof ConstrainedCourse constrained
                ? constrained.solution().outcome()
                : ((Course) ended).loop().outcome();
    }

    @Override
    public Place current() {
        return current.current();
    }

    @Override
    public void cancel() {
        current.cancel();
    }
}
