package dev.nadir.solver.runs;

import dev.nadir.Status;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.stopping.Verdict;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs on one form of a problem with kinks and, where those neither converge nor meet a limit, on the other. They share one count
 * of iterations and its limit. The better of them is the answer.
 */
public final class Fallback implements RunSequence {
    private final RunSequence first;
    private final Function<Place, Optional<RunSequence>> other;
    private final boolean firstIsPlain;

    /** Where the user has set no limit, the first form gets half of the default one. */
    private final int halfway;

    private RunSequence current;
    private boolean decided;
    private boolean ended;

    /** The other form follows the first one's last place, and may turn out not to exist. */
    public Fallback(RunSequence first, boolean firstIsPlain, Function<Place, Optional<RunSequence>> other, Runs runs) {
        this.first = first;
        this.firstIsPlain = firstIsPlain;
        this.other = other;
        current = first;
        Options options = runs.options();
        halfway = options.has(Option.MAX_ITER) ? Integer.MAX_VALUE : options.maxIterations(runs.f().n) / 2;
    }

    @Override
    public boolean advance() {
        if (!decided && first.loop().iteration() >= halfway) {
            decided = true;
            other.apply(first.loop().current()).ifPresent(next -> {
                first.loop().refuse(Ending.of(Obstacle.stall("it has used half of the iterations")));
                current = next;
            });
        }
        if (current.advance()) return true;
        if (!decided && !isSettled(first.outcome().ending())) {
            decided = true;
            current = other.apply(first.outcome().place()).orElse(first);
            if (current.advance()) return true;
        }
        decided = true;
        ended = true;
        return false;
    }

    /** A plain run that has found the cause of its stall, such as an asymptote, would only hand that on. */
    private boolean isSettled(Ending ending) {
        boolean explained = ending.cause() != null && ending.cause() != Verdict.Cause.UNRESOLVED;
        return ending.status() != Status.STALLED || (explained && firstIsPlain);
    }

    /** The plain form has the better diagnosis, so the smooth one replaces it only with an answer, or where a limit ends it lower. */
    private RunSequence shown() {
        if (!ended || current.equals(first)) return current;
        Status status = current.outcome().ending().status();
        boolean lower = current.loop().isFeasible()
                && current.loop().run().sign
                                * (current.outcome().place().value()
                                        - first.outcome().place().value())
                        < 0;
        boolean limited = status == Status.ITERATION_LIMIT || current.loop().wasLimited();
        return status == Status.CONVERGED
                        || (limited
                                ? lower
                                : !firstIsPlain
                                        && (current.loop().isFeasible()
                                                || !first.loop().isFeasible()))
                ? current
                : first;
    }

    @Override
    public Loop loop() {
        return shown().loop();
    }

    @Override
    public Outcome outcome() {
        Outcome best = shown().outcome();
        Outcome last = current.outcome();
        Ending ending = current.loop().wasLimited() ? last.ending() : best.ending();
        return new Outcome(
                ending,
                best.place().after(last.place().iteration()),
                last.evaluations(),
                best.curvature(),
                best.fall());
    }

    @Override
    public MethodUsed method() {
        if (shown().equals(first)) return first.method();
        String how = firstIsPlain ? "took over on the smooth form of the kinks" : "took over on the kinks as they are";
        return first.method().then("stalled", first.outcome().place().iteration(), current.method(), how);
    }

    @Override
    public SearchReport search() {
        return shown().search().triedOthers() ? shown().search() : first.search();
    }
}
