package dev.nadir.solver.method;

import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages that {@link Strategy} lists for this objective. A method that stalls hands over to the next. One that
 * merely takes long is challenged: each rival gets a short turn, and whichever lowers f faster goes on. If that does not
 * end the crawl, each restart gets a turn from the start, and goes on if it has got lower.
 */
public final class Auto implements Stepper {
    public static final MethodDescriptor METHOD = MethodDescriptor.named("auto", "chosen from the structure of f")
            .traits(Trait.AUTOMATIC, Trait.BOUNDS)
            .objection(search -> "")
            .ownSteps(Auto::of);

    /** The steps of a first turn. Newton's method ends 33 of Moré, Garbow and Hillstrom's 35 problems within it. */
    private static final int FIRST_TURN = 100;

    /** A challenger's turn is this much shorter, so that a crawl which nothing can hasten takes under twice its steps. */
    private static final int CHALLENGE = 4;

    /** Steps after which a method is probably following a valley to infinity, and another way from the start is tried. */
    private static final int PATIENCE = 2000;

    private final Run run;
    private final List<Stage> rivals = new ArrayList<>();
    private final Deque<Stage> openers = new ArrayDeque<>();
    private final Deque<Stage> restarts = new ArrayDeque<>();

    /** The value of f at which each rival last stalled. */
    private final Map<Stage, Double> stalledAt = new HashMap<>();

    private final Deque<Stage> challengers = new ArrayDeque<>();
    private Stage stage;
    private Stepper current;
    private MethodUsed used;
    private Turn turn;
    private Stage holder;
    private double holdersRate;
    private int turnLength = FIRST_TURN;
    private int lastRestart;
    private boolean restartsTried;

    /** Where the next step jumps to. */
    private double @Nullable [] destination;

    /** Where the holder stood when a restart began its turn, and f there. */
    private double @Nullable [] leftAside;

    private double valueLeftAside;

    static Stepper of(Run run, Pairing pairing) {
        return new Auto(run, pairing.searches() ? pairing : null);
    }

    /** The pairing is given where the user chose a line search. */
    Auto(Run run, @Nullable Pairing pairing) {
        this.run = run;
        Strategy strategy = new Strategy(run);
        for (Stage listed : pairing == null ? strategy.stages() : strategy.around(pairing)) {
            switch (listed.role()) {
                case OPENER -> openers.add(listed);
                case RIVAL -> rivals.add(listed);
                case RESTART -> restarts.add(listed);
            }
        }
        stage = openers.isEmpty() ? rivals.get(0) : openers.remove();
        holder = stage;
        current = stage.stepper().get();
        turn = new Turn(run, turnLength);
        used = current.used().because(stage.reason());
    }

    @Override
    public @Nullable Obstacle step() {
        if (stage.role() == Stage.Role.OPENER) {
            if (stage.outstayed().getAsBoolean()) handOver("was slow");
        } else if (run.iteration() - lastRestart >= PATIENCE && !restarts.isEmpty() && leftAside == null) {
            restart("was slow");
        } else if (turn.over()) {
            endTurn();
        }
        double[] to = destination;
        destination = null;
        if (to == null || Arrays.equals(run.here.x, to)) return current.step();
        System.arraycopy(to, 0, run.trial.x, 0, run.n);
        run.evaluate(run.trial);
        run.accept(1);
        run.note(Arrays.equals(to, run.start) ? "back to the start" : "back to the lowest point");
        return null;
    }

    @Override
    public boolean fallBack(boolean deadEnd) {
        if (goesOn()) return true;
        if (stage.role() == Stage.Role.RIVAL) stalledAt.put(stage, run.here.value);
        if (!deadEnd && !stage.equals(holder)) {
            nextChallenger("stalled");
            return true;
        }
        return (!deadEnd && handOver("stalled")) || restart("stalled");
    }

    @Override
    public boolean goesOn() {
        if (leftAside == null) return false;
        if (run.here.value <= valueLeftAside + run.band()) {
            win();
            return false;
        }
        nextChallenger("got no lower");
        return true;
    }

    private void endTurn() {
        if (leftAside != null) {
            if (goesOn()) return;
        } else if (stage.equals(holder)) {
            holdersRate = turn.rate();
            challengers.addAll(others());
            if (run.iteration() >= 2 * FIRST_TURN && !restartsTried) challengers.addAll(restarts);
        } else if (turn.rate() > holdersRate) {
            holder = stage;
            holdersRate = turn.rate();
        }
        nextChallenger("was slow");
    }

    /** A restart that has got lower than the holder takes its place. */
    private void win() {
        restarts.remove(stage);
        holder = stage;
        leftAside = null;
        challengers.clear();
    }

    private void nextChallenger(String why) {
        Stage next = challengers.poll();
        if (next == null) {
            turnLength *= 2;
            destination = leftAside;
            leftAside = null;
            if (stage.equals(holder)) turn = new Turn(run, turnLength);
            else change(why, holder, turnLength);
        } else if (next.role() == Stage.Role.RESTART) {
            if (leftAside == null) {
                leftAside = run.here.x.clone();
                valueLeftAside = run.here.value;
            }
            restartsTried = true;
            destination = run.start;
            change(why, next, FIRST_TURN);
        } else {
            change(why, next, turnLength / CHALLENGE);
        }
    }

    /** Returns the rivals after this one that have not stalled where the run now stands. */
    private List<Stage> others() {
        List<Stage> others = new ArrayList<>(rivals);
        Collections.rotate(others, -(rivals.indexOf(stage) + 1));
        others.remove(stage);
        double clearlyAbove = run.here.value + Math.max(run.band(), 1e-6 * Math.abs(run.here.value));
        others.removeIf(rival -> stalledAt.getOrDefault(rival, Double.POSITIVE_INFINITY) <= clearlyAbove);
        return others;
    }

    private boolean handOver(String why) {
        if (openers.isEmpty() && others().isEmpty()) return false;
        take(why, openers.isEmpty() ? others().get(0) : openers.remove());
        return true;
    }

    private boolean restart(String why) {
        if (restarts.isEmpty()) return false;
        stalledAt.clear();
        lastRestart = run.iteration();
        turnLength = FIRST_TURN;
        destination = run.start;
        take(why, restarts.remove());
        return true;
    }

    private void take(String why, Stage next) {
        holder = next;
        challengers.clear();
        change(why, next, turnLength);
    }

    private void change(String why, Stage next, int steps) {

        stage = next;
        current = next.stepper().get();
        turn = new Turn(run, steps);
        String how = Arrays.equals(destination, run.start) ? next.reason() : "took over";
        used = used.then(why, run.iteration(), current.used(), how);
        run.note("changed to " + used.name());
    }

    @Override
    public MethodUsed used() {
        return used;
    }

    @Override
    public boolean descends() {
        return current.descends();
    }

    @Override
    public boolean trustsGradient() {
        return current.trustsGradient();
    }

    @Override
    public boolean thorough() {
        return true;
    }

    @Override
    public void jumped() {
        current.jumped();
    }

    /** A stretch of steps, and how fast f fell in its second half, by when a method has got into its stride. */
    private static final class Turn {
        private final Run run;
        private final int first;
        private final int length;
        private double halfway = Double.NaN;

        Turn(Run run, int length) {
            this.run = run;
            this.first = run.iteration();
            this.length = length;
        }

        boolean over() {
            if (Double.isNaN(halfway) && 2 * (run.iteration() - first) >= length) halfway = run.here.value;
            return run.iteration() - first >= length;
        }

        double rate() {
            return (halfway - run.here.value) / length;
        }
    }
}
