package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.Status;
import dev.nadir.solver.constrained.ConstrainedStepper.Report;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import dev.nadir.solver.stopping.GivenTests;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stepper of a run under constraints. On a face, some rows are held and a method for
 * problems with no constraints steps; only there do the stopping tests apply. In an attempt, the interior point or an augmented
 * Lagrangian seeks the face on which the minimum lies. A start inside all rows is on a face already, that of no rows.
 */
public final class ConstrainedMethod implements Stepper {
    /** The steps after which an attempt is given up, and those of one that is to keep to its basin. */
    private static final int LONGEST = 500;

    private static final int LONGEST_LOCAL = 200;

    /** Only an iterate that fails by less than this share of a row's unit is worth a closer look for whether it is feasible. */
    private static final double NEARLY_FEASIBLE = 1e-6;

    private static final Obstacle OUTSIDE = Obstacle.stall("no feasible point was found");

    private final Run run;
    private final Nlp nlp;
    private final Pairing pairing;
    private final Supplier<@Nullable Status> interruption;
    private final boolean persistent;
    private final MethodLog log;
    private @Nullable Parts parts;
    private @Nullable Remedies remedies;

    private State state = State.IN_ATTEMPT;
    private @Nullable FaceSteps face;

    private @Nullable ConstrainedStepper attempt;

    /** f at the last stationary point from which the run has jumped. */
    private double leftAt = Double.NaN;

    private boolean triedProgram;
    private int attemptBegan;
    private String nextNote = "";

    /** Where the run is, which decides what follows once it cannot go on. */
    private enum State {
        /** On the face of no rows since the start, under the method that f alone would have. An attempt follows a constraint. */
        UNHINDERED,

        /** On a face that no attempt has just found. An attempt follows. */
        ON_FACE,

        /** In an attempt. A remedy follows. */
        IN_ATTEMPT,

        /** On the face that an attempt has found. The rest of that attempt follows. */
        ATTEMPT_PAUSED,

        /** On the face on which an attempt has ended. A remedy follows. */
        ATTEMPT_ENDED,

        /** Far out on an asymptote. Nothing follows. */
        RAN_OFF
    }

    /** What needs the evaluated start. */
    private record Parts(Attempts attempts, Runaway runaway, Crossover crossover) {}

    /** A run that is not {@code persistent} keeps to the basin of its start, and tries no remedy. */
    public ConstrainedMethod(
            Run run,
            Formulation formulation,
            Pairing pairing,
            Supplier<@Nullable Status> interruption,
            boolean persistent) {
        this.run = run;
        this.pairing = pairing;
        this.interruption = interruption;
        this.persistent = persistent;
        nlp = new Nlp(run.objective, run.constraints, formulation);
        log = new MethodLog(pairing, run.constraints);
    }

    private Parts parts() {
        return requireNonNull(parts);
    }

    @Override
    public @Nullable Obstacle begin() {
        Attempts attempts = new Attempts(nlp, run, pairing, interruption);
        Runaway runaway = new Runaway(nlp, attempts);
        parts = new Parts(attempts, runaway, new Crossover(run, nlp, attempts, runaway, pairing));
        KktPoint origin = attempts.origin;
        run.here.testable = false;
        run.here.feasible = false;
        if (!attempts.startIsDefined && !attempts.enterDomain(persistent ? 3 * Remedies.STARTS : 0))
            return new Obstacle(Status.INVALID_START, nlp.blame(origin));
        face = parts().crossover.inside();
        if (face != null) state = State.UNHINDERED;
        parts().runaway.observe(origin, nlp.violation(origin) == 0);
        if (face != null) return null;
        run.setTrial(origin.x, origin.f, nlp.gradientNorm(origin, attempts.units), nlp.violation(origin) == 0);
        run.adoptTrial();
        return null;
    }

    @Override
    public @Nullable Obstacle step() {
        if (face != null) {
            Obstacle obstacle = face.step(state == State.ATTEMPT_ENDED);
            if (!FaceSteps.BLOCKED.equals(obstacle) || state == State.ATTEMPT_PAUSED || state == State.ATTEMPT_ENDED)
                return obstacle;
            leaveFace("met a constraint");
        } else if (run.iteration() == 0 && remedies == null) {
            face = parts().crossover.shortCut(log);
            if (face != null) return ontoFace(State.ON_FACE);
            leaveFace("");
        }
        return stepAttempt();
    }

    /** Begins an attempt where the run stands. */
    private void leaveFace(String why) {
        Attempts attempts = parts().attempts;
        handOver(why);
        ConstrainedStepper program = triedProgram ? null : attempts.forProgram();
        triedProgram = true;
        follow(
                program != null
                        ? program
                        : Double.isNaN(leftAt)
                                ? attempts.from(run.here.x, entry())
                                : attempts.below(run.here.x, leftAt - run.here.value),
                "");
    }

    /** Takes note of why the method so far ends, and returns what may follow. */
    private Remedies handOver(String why) {
        if (run.iteration() > 0) unhindered().ifPresent(own -> log.stepped(own.used(), 0));
        log.ended(why);
        Attempts attempts = parts().attempts;
        if (remedies == null) remedies = new Remedies(run, nlp, attempts, Arrays.equals(run.here.x, attempts.origin.x));
        return remedies;
    }

    private Attempts.Entry entry() {
        return persistent ? Attempts.COLD : Attempts.LOCAL;
    }

    private void follow(@Nullable ConstrainedStepper next, String note) {
        state = State.IN_ATTEMPT;
        face = null;
        attempt = next;
        attemptBegan = run.iteration();
        nextNote = note;
    }

    private @Nullable Obstacle stepAttempt() {
        Attempts attempts = parts().attempts;
        while (attempt != null) {
            ConstrainedStepper method = attempt;
            int steps = run.iteration() - attemptBegan;
            if (steps > 0 && method.used().isPresent() && parts().runaway.hasRunAway(method.point(), false))
                return ranAway(method.point());
            if (method.isSlow() && rescaled(method.point())) continue;
            Report report =
                    steps >= method.mostSteps(persistent ? LONGEST : LONGEST_LOCAL) ? Report.STUCK : method.step();
            KktPoint p = method.point();
            switch (report) {
                case STEPPED -> {
                    stepped(method);
                    return null;
                }
                case NEAR -> {
                    face = parts().crossover.near(method, false);
                    if (face != null) return ontoFace(State.ATTEMPT_PAUSED);
                }
                case RESTORED -> follow(attempts.again(p.x, Attempts.WARM), "began again");
                case UNSUITED -> follow(attempts.from(attempts.origin.x, entry()), "back to the start");
                case STUCK -> {
                    return stuck(method);
                }
                case INFEASIBLE -> {
                    if (!rescaled(p))
                        return stop(p, false, new Obstacle(Status.INFEASIBLE, Conflict.of(nlp, attempts.units, p)));
                }
            }
        }
        return run.here.feasible ? Obstacle.NO_WAY_ON : OUTSIDE;
    }

    /** Begins again where the units no longer suit, and says whether it has. */
    private boolean rescaled(KktPoint p) {
        Attempts attempts = parts().attempts;
        ConstrainedStepper again =
                run.iteration() > attemptBegan && attempts.units.areStale(p) ? attempts.again(p.x, entry()) : null;
        if (again != null) follow(again, "rescaled");
        return again != null;
    }

    private void stepped(ConstrainedStepper method) {
        KktPoint p = method.point();
        method.used().ifPresent(used -> log.stepped(used, run.iteration()));
        run.setTrial(p.x, p.f, method.gradientNorm(), isFeasible(p));
        run.accept(method.length());
        run.note(nextNote.isEmpty() ? method.note() : nextNote);
        nextNote = "";
        parts().runaway.observe(p, run.here.feasible);
        // A short step says little while the barrier still holds the point off its limits, so it counts only on a face.
        face = GivenTests.toleranceIsMet(run) ? parts().crossover.early(method) : null;
        if (face == null) return;
        state = State.ATTEMPT_PAUSED;
        run.adoptTrial();
    }

    private boolean isFeasible(KktPoint p) {
        Units units = parts().attempts.units;
        for (int i = 0; i < nlp.m; i++) {
            if (!(Math.abs(nlp.excess(p, i)) <= NEARLY_FEASIBLE * units.of[nlp.n + i])) return false;
        }
        if (nlp.violation(p) == 0) return true;
        return nlp.differentiate(p)
                && new Feasibility(nlp, units, p).holds()
                && parts().runaway.isCredible(p);
    }

    /** Makes the point on the new face the next iterate. */
    private @Nullable Obstacle ontoFace(State next) {
        state = next;
        run.accept(1);
        run.note("onto the active constraints");
        return null;
    }

    private @Nullable Obstacle stuck(ConstrainedStepper method) {
        KktPoint p = method.point();
        Runaway runaway = parts().runaway;
        if (runaway.hasRunAway(p, true)) return ranAway(p);
        boolean feasible = isFeasible(p);
        if (feasible && runaway.isBottomlessOnBounds(p)) return stop(p, true, Obstacle.unbounded(run.sign));
        face = parts().crossover.near(method, true);
        return face == null
                ? stop(p, feasible, feasible ? Obstacle.NO_WAY_ON : OUTSIDE)
                : ontoFace(State.ATTEMPT_ENDED);
    }

    /** So far out, rounding hides a conflict between rows, so a feasible point of ordinary size must be known too. */
    private @Nullable Obstacle ranAway(KktPoint p) {
        Attempts attempts = parts().attempts;
        Runaway runaway = parts().runaway;
        boolean feasible = runaway.keepsToRows(p) && p.f < attempts.origin.f;
        ConstrainedStepper check = runaway.everFeasible ? null : attempts.restoring(attempts.origin.x);
        if (check != null) {
            Report report = Report.STEPPED;
            for (int count = 0; report == Report.STEPPED && count < LONGEST; count++) report = check.step();
            if (report == Report.INFEASIBLE)
                return stop(
                        check.point(),
                        false,
                        new Obstacle(Status.INFEASIBLE, Conflict.of(nlp, attempts.units, check.point())));
            feasible &= report == Report.RESTORED && runaway.isCredible(check.point());
        }
        if (!feasible) return stop(p, false, OUTSIDE);
        return stop(p, true, runaway.fellWithoutEnd(p) ? Obstacle.unbounded(run.sign) : Obstacle.ASYMPTOTE);
    }

    /** Ends the attempt, and leaves the run at its last point. */
    private Obstacle stop(KktPoint p, boolean feasible, Obstacle obstacle) {
        attempt = null;
        face = null;
        if (obstacle.equals(Obstacle.ASYMPTOTE)) state = State.RAN_OFF;
        run.setTrial(
                p.x, p.f, nlp.differentiate(p) ? nlp.gradientNorm(p, parts().attempts.units) : Double.NaN, feasible);
        run.adoptTrial();
        return obstacle;
    }

    @Override
    public boolean fallBack(boolean deadEnd) {
        if (unhindered().filter(own -> own.fallBack(deadEnd)).isPresent()) return true;
        // With no constraint in the way, the verdict is that of f alone.
        boolean offBounds = IntStream.range(0, nlp.n).allMatch(j -> run.bounds.side(j, run.here.x[j]) == 0);
        if (state == State.RAN_OFF || run.size > Runaway.HUGE || (state == State.UNHINDERED && offBounds)) return false;
        if (!deadEnd && (state == State.UNHINDERED || state == State.ON_FACE)) {
            leaveFace("stalled");
            return true;
        }
        if (!deadEnd && state == State.ATTEMPT_PAUSED) {
            state = State.IN_ATTEMPT;
            face = null;
            return true;
        }
        Remedies.Remedy remedy = persistent ? handOver("stalled").next(deadEnd) : null;
        if (remedy != null) follow(remedy.attempt(), remedy.note());
        return remedy != null;
    }

    @Override
    public void jumped() {
        FaceSteps held = requireNonNull(face);
        leftAt = run.before.value;
        if (state != State.UNHINDERED) state = State.ON_FACE;
        held.jumped();
    }

    /** Returns the method of f alone, while that runs. */
    private Optional<Stepper> unhindered() {
        return state == State.UNHINDERED ? requireNonNull(face).stepper() : Optional.empty();
    }

    @Override
    public boolean goesOn() {
        return unhindered().map(Stepper::goesOn).orElse(false);
    }

    @Override
    public boolean descends() {
        return unhindered().map(Stepper::descends).orElse(true);
    }

    @Override
    public boolean trustsGradient() {
        return unhindered().map(Stepper::trustsGradient).orElse(true);
    }

    @Override
    public boolean thorough() {
        return unhindered().map(Stepper::thorough).orElse(true);
    }

    @Override
    public MethodUsed used() {
        return unhindered().map(Stepper::used).orElseGet(log::used);
    }

    @Override
    public Optional<Multipliers> multipliers(double[] x, boolean optimal) {
        if (parts == null) return Optional.empty();
        FaceSteps held = Arrays.equals(x, run.here.x) && run.here.testable ? face : null;
        return Optional.of(new Prices(nlp, parts.attempts.units, x, held == null ? new double[nlp.m] : run.multipliers)
                .of(optimal ? held : null));
    }

    @Override
    public boolean objectiveCurvesUp() {
        return parts != null && nlp.isConvexProgram(parts.attempts.origin);
    }
}
