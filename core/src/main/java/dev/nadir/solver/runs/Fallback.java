package dev.nadir.solver.runs;

import dev.nadir.Status;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs on one form of a problem with kinks or edges and, where those are slow or stall, on the other. They share one count of iterations
 * and its limit. The better of them is the answer.
 */
public final class Fallback implements RunSequence {
    /** The form that follows the first. */
    public enum NextForm {
        SMOOTH("took over on the smooth form of the kinks"),
        PLAIN("took over on the kinks as they are"),
        EDGES("took over with the domain of the distribution as constraints");

        private final String clause;

        NextForm(String clause) {
            this.clause = clause;
        }
    }

    private final RunSequence first;
    private final NextForm second;
    private final int patience;
    private final Function<Place, Optional<RunSequence>> other;
    private RunSequence current;

    /** Whether the other form has been asked for, and why and when. */
    private boolean asked;

    private String why = "";
    private int changedAt;
    private boolean ended;

    /**
     * Takes the first form, which is set aside after {@code patience} steps, and goes on if the other then finds no minimum.
     *
     * @param other follows the first form's last place, and may turn out not to exist
     */
    public Fallback(RunSequence first, NextForm second, int patience, Function<Place, Optional<RunSequence>> other) {
        this.first = first;
        this.second = second;
        this.patience = patience;
        this.other = other;
        current = first;
    }

    @Override
    public boolean advance() {
        if (!asked && first.loop().iteration() >= patience && !first.loop().hasEnded())
            change("was slow", first.loop().current());
        if (current.advance()) return true;
        if (!asked && !isSettled(first.outcome().ending())) {
            change("stalled", first.outcome().place());
        } else if (!first.loop().hasEnded() && current.loop().wasLimited()) {
            first.loop().refuse(current.outcome().ending());
        } else if (!first.loop().hasEnded() && !isVerdict(current.outcome().ending())) {
            first.loop().continueFrom(current.loop().iteration());
            current = first;
        }
        ended = !current.advance();
        return !ended;
    }

    private boolean isPlainFirst() {
        return second != NextForm.PLAIN;
    }

    private void change(String reason, Place last) {
        asked = true;
        why = reason;
        changedAt = last.iteration();
        current = Cancellation.unlessStopped(() -> other.apply(last))
                .flatMap(found -> found)
                .orElse(first);
    }

    /** A plain run that has found the cause of its stall, such as an asymptote, would only hand that on. */
    private boolean isSettled(Ending ending) {
        boolean explained = ending.cause() != null && ending.cause() != Verdict.Cause.UNRESOLVED;
        return ending.status() != Status.STALLED
                || (explained
                        && isPlainFirst()
                        && !(second == NextForm.EDGES && ending.cause() == Verdict.Cause.LOST_DIGITS));
    }

    private static boolean isVerdict(Ending ending) {
        return ending.status() == Status.CONVERGED
                || ending.status() == Status.UNBOUNDED
                || ending.status() == Status.INFEASIBLE;
    }

    /** Of two forms that have stalled, the plain one has the better diagnosis. Where a limit ends the second, the lower is shown. */
    private RunSequence shown() {
        if (!ended || current.equals(first) || !first.loop().hasEnded()) return current;
        Loop last = current.loop();
        boolean lower = last.run().sign
                        * (last.answer().value() - first.outcome().place().value())
                < 0;
        boolean better = isVerdict(last.ending())
                || (last.ending().status() == Status.STALLED
                        ? !isPlainFirst() && (last.isFeasible() || !first.loop().isFeasible())
                        : last.isFeasible() && lower);
        return better ? current : first;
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
        return first.method().then(why, changedAt, current.method(), second.clause);
    }

    @Override
    public SearchReport search() {
        return shown().search().triedOthers() ? shown().search() : first.search();
    }
}
