package dev.nadir.method;

import dev.nadir.solve.Run;
import dev.nadir.solve.Stepper;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the stages that {@link Strategy} lists for this objective, going on to the next when one stalls. */
final class Auto implements Stepper {
    /**
     * One method in its turn.
     *
     * @param fromStart whether it begins again at the start, and not where the last one stalled
     * @param outstayed says whether the next stage should take over although this one still makes progress
     */
    record Stage(String reason, Supplier<Stepper> stepper, boolean fromStart, BooleanSupplier outstayed) {}

    private final Run run;
    private final Iterator<Stage> stages;
    private Stage stage;
    private Stepper current;
    private String reason;
    private boolean returning;

    /** The pairing is given where the user chose a line search. */
    Auto(Run run, @Nullable Pairing pairing) {
        this.run = run;
        Strategy strategy = new Strategy(run);
        stages = (pairing == null ? strategy.stages() : strategy.around(pairing)).iterator();
        stage = stages.next();
        current = stage.stepper().get();
        reason = stage.reason();
    }

    @Override
    public @Nullable String step() {
        if (stages.hasNext() && stage.outstayed().getAsBoolean()) change("was slow");
        if (!returning) return current.step();
        returning = false;
        if (Arrays.equals(run.here.x, run.start)) return current.step();
        System.arraycopy(run.start, 0, run.trial.x, 0, run.n);
        run.evaluate(run.trial);
        run.accept(1);
        run.note("back to the start");
        return null;
    }

    @Override
    public boolean fallBack() {
        if (!stages.hasNext()) return false;
        change("stalled");
        return true;
    }

    private void change(String why) {
        String last = current.method();
        stage = stages.next();
        current = stage.stepper().get();
        returning = stage.fromStart();
        reason += "; " + last + " " + why + " at step " + run.iteration() + ", so " + stage.reason();
        run.note("changed to " + current.method());
    }

    @Override
    public String method() {
        return current.method();
    }

    @Override
    public String lineSearch() {
        return current.lineSearch();
    }

    @Override
    public String reason() {
        return reason;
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
}
