package dev.nadir.solver.starts;

import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Runs;
import dev.nadir.syntax.internal.Cancellation;
import java.util.BitSet;

/**
 * A fit under {@code auto}. The starts that were not given are searched for. Where the run from a given start goes wrong,
 * all of them are, and a second run follows the first.
 */
abstract class SearchedCourse implements Course {
    final Runs runs;
    final double[] start;
    final BitSet given;
    private Loop loop;
    private Stage stage;
    private String account = "";
    private boolean searched;

    private enum Stage {
        BEFORE,
        FIRST_RUN,
        LAST_RUN
    }

    /** The start holds the values that were {@code given}, and defaults for the rest. */
    SearchedCourse(Runs runs, double[] start, BitSet given) {
        this.runs = runs;
        this.start = start;
        this.given = given;
        loop = runs.from(start, 0);
        stage = given.cardinality() == start.length ? Stage.FIRST_RUN : Stage.BEFORE;
    }

    /** Searches for the starts that were not given, and says whether it has called {@link #beginAt}. */
    abstract boolean fillStart();

    /** Looks for a better run than the one that has ended, and says whether it is now under way. */
    abstract boolean improve();

    /** Takes a run to its next iterate, and says whether there is one. */
    boolean advance(Loop run) {
        return run.advance();
    }

    @Override
    public final boolean advance() {
        if (stage == Stage.BEFORE) {
            stage = Stage.FIRST_RUN;
            Cancellation.unlessStopped(this::fillStart);
        }
        if (advance(loop)) return true;
        if (stage == Stage.LAST_RUN || loop.wasLimited()) return false;
        stage = Stage.LAST_RUN;
        return Cancellation.unlessStopped(this::improve).orElse(false) && advance(loop);
    }

    /** Makes the first run begin at a point that was searched for. */
    final void beginAt(double[] found) {
        loop = runs.from(found, 0);
        loop.note("the start was searched for");
        searched = true;
        account = given.isEmpty() ? "The start was searched for." : "The starts that were not given were searched for.";
    }

    final void searchedInVain() {
        account = "A start was searched for in vain.";
    }

    /**
     * Repeats the best run for the observers unless it is the one that has just ended, and says whether it does.
     *
     * @param trouble what went wrong with the run from the given start, or nothing
     */
    final boolean continueWith(Loop best, String trouble) {
        if (best.equals(loop)) {
            if (!trouble.isEmpty()) account = "A search for another start found no better fit.";
            return false;
        }
        if (!trouble.isEmpty()) account = "The given start " + trouble + ", so another was searched for.";
        searched = true;
        loop = runs.from(best.run().start, loop.current().iteration() + 1);
        loop.note("began again at a start that was searched for");
        return true;
    }

    @Override
    public final Loop loop() {
        return loop;
    }

    @Override
    public final boolean searched() {
        return searched;
    }

    @Override
    public final String account() {
        return account;
    }
}
