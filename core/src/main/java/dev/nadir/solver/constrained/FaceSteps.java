package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds a run on a {@link Face}, where a method for problems with no constraints steps and the stopping test applies. */
final class FaceSteps {
    /** A multiplier within this share of its terms is 0. */
    private static final double NO_FORCE = 16 * Run.EPSILON;

    /** Letting go of rows changes the other multipliers, so it is repeated up to this number of times. */
    private static final int MOST_RELEASES = 4;

    static final Obstacle BLOCKED = Obstacle.stall("a constraint is in the way of every step");

    private final Run run;
    private final Nlp nlp;
    private final Units units;
    private final Function<Run, Optional<Stepper>> method;
    private final boolean factorises;
    private @Nullable Elimination held;
    private @Nullable ReducedFunction function;
    private @Nullable Face face;
    private int rowsTakenOn;
    private Optional<Stepper> stepper = Optional.empty();

    /** A run that {@code factorises} has a KKT matrix at hand, which then serves the look at the curvature too. */
    FaceSteps(Run run, Nlp nlp, Units units, Function<Run, Optional<Stepper>> method, boolean factorises) {
        this.run = run;
        this.nlp = nlp;
        this.units = units;
        this.method = method;
        this.factorises = factorises;
    }

    /** Begins at the run's own start, which is inside all rows. */
    void holdNothing(KktPoint start) {
        Elimination none = new Elimination(nlp, units, start, new byte[nlp.size], j -> false);
        confine(none, new ReducedFunction(none), run.bounds);
        run.here.feasible = true;
        run.here.testable = true;
    }

    /**
     * Holds the guessed rows that push the point, and leaves it evaluated as the run's trial. Returns false, with the run
     * unchanged, where the point cannot be made feasible.
     *
     */
    boolean hold(KktPoint from, byte[] guess) {
        byte[] sides = guess.clone();
        KktPoint p = from;
        for (int count = 0; ; count++) {
            Elimination rows = elimination(p, sides);
            ReducedFunction along = new ReducedFunction(rows);
            if (!along.visit(p.x) || !rows.feasibility().holds()) return false;

            p = rows.p;

            if (count < MOST_RELEASES && release(rows, along, sides)) continue;
            confine(rows, along, resting(rows, along));
            System.arraycopy(p.x, 0, run.trial.x, 0, nlp.n);
            run.evaluate(run.trial);
            run.trial.testable = run.trial.finite() && isHeldSoundly(run.trial.x);

            return true;
        }
    }

    /** No unknown follows that a bound or the kink of a penalty holds. */
    private Elimination elimination(KktPoint p, byte[] sides) {
        double[] penalty = run.penalty;
        return new Elimination(
                nlp,
                units,
                p,
                sides.clone(),
                j -> sides[j] != 0 || nlp.onBound(p, j) || (penalty != null && penalty[j] > 0 && p.x[j] == 0));
    }

    /** Lets go of the rows that pull, and of those with no force, which could hide a way down. Says whether there were any. */
    private boolean release(Elimination rows, ReducedFunction along, byte[] sides) {
        // A convex problem has no such way.
        double least = nlp.isConvex() ? -NO_FORCE : NO_FORCE;
        boolean any = false;
        for (int i : rows.rows) {
            if (pushes(rows, along, i, least)) continue;
            sides[nlp.n + i] = 0;
            any = true;
        }
        return any;
    }

    /** Says whether a row pushes by more than this share of its multiplier's terms. An equation always does. */
    private boolean pushes(Elimination rows, ReducedFunction along, int i, double share) {
        double push = rows.sides[nlp.n + i] * rows.p.y[i];
        return nlp.isFixed(nlp.n + i) || (share < 0 && push >= 0) || push > share * along.rounding().ofMultipliers[i];
    }

    /** Returns the bounds, each moved onto an unknown that rests next to it. On the bound itself f may be infinitely steep. A cone stays at its apex. */
    private FeasibleSet resting(Elimination rows, ReducedFunction along) {
        KktPoint p = rows.p;
        double[] slopes = new double[nlp.n];
        nlp.slopes(p, true, slopes);
        return run.bounds.narrowed(nlp.n, box -> {
            for (int j = 0; j < nlp.n; j++) {
                if (nlp.cones.holds(p.x, j)) {
                    box.lower()[j] = 0;
                    box.upper()[j] = 0;
                }
                if (rows.sides[j] != 0
                        && !nlp.onBound(p, j)
                        && rows.feasibility().restsOnBound(j, slopes[j], along.rounding().ofValue + Math.abs(p.f)))
                    (slopes[j] > 0 ? box.lower() : box.upper())[j] = p.x[j];
            }
        });
    }

    private void confine(Elimination rows, ReducedFunction along, FeasibleSet bounds) {
        held = rows;
        function = along;
        stepper = Optional.empty();
        face = new Face(rows, bounds, factorises ? new InertiaTest(rows, along)::at : x -> Optional.empty());
        run.confine(
                rows.rows.length == 0
                        ? run.objective
                        : new CountedObjective(along, nlp.f.variables, bounds.stencil(run.start)),
                face);
        run.multipliers = new double[nlp.m];
    }

    /** Says whether no row pulls at x, and none is missed by enough to matter. The run takes note of the multipliers. */
    private boolean isHeldSoundly(double[] x) {
        Elimination rows = requireNonNull(held);
        ReducedFunction along = requireNonNull(function);
        if (rows.rows.length == 0) return true;
        if (!along.visit(x) || !Arrays.stream(rows.rows).allMatch(i -> pushes(rows, along, i, -NO_FORCE))) return false;
        for (int i : rows.rows)
            run.multipliers[i] = nlp.isFixed(nlp.n + i) || rows.sides[nlp.n + i] * rows.p.y[i] > 0 ? rows.p.y[i] : 0;
        double[] slopes = new double[nlp.n];
        nlp.slopes(rows.p, true, slopes);
        return nlp.cones.pull(x, slopes, along.rounding().ofSlopes) <= NO_FORCE
                && rows.feasibility().missesAreFree(run.multipliers, along.rounding().ofObjective);
    }

    /** Returns nothing where no method is to step on this face. */
    Optional<Stepper> stepper() {
        if (stepper.isEmpty()) stepper = method.apply(run);
        return stepper;
    }

    /**
     * Takes a step and returns null, or says why there is none: {@link #BLOCKED} where it would violate another row.
     *
     * @param takesOnRows whether such a row is then held too, where that raises f by no more than rounding
     */
    @Nullable
    Obstacle step(boolean takesOnRows) {
        double moved = run.moved;
        double length = run.step;
        Obstacle obstacle = stepper().isPresent() ? stepper.orElseThrow().step() : Obstacle.NO_WAY_ON;
        if (obstacle != null) return obstacle;
        if (requireNonNull(face).contains(run.here.x)) {
            review();
            return null;
        }
        double[] outside = run.here.x.clone();
        run.retract(moved, length);
        if (!takesOnRows || rowsTakenOn++ > nlp.n + MOST_RELEASES || !takeOnRows(outside)) return BLOCKED;
        run.accept(1);
        run.note("onto another constraint");
        return null;
    }

    private boolean takeOnRows(double[] outside) {
        Elimination rows = requireNonNull(held);
        KktPoint p = new KktPoint(nlp).set(rows.p);
        System.arraycopy(outside, 0, p.v, 0, nlp.n);
        ActiveSet set = new ActiveSet(nlp, units, rows.rowSides());
        if (!set.project(p)) return false;
        ReducedFunction along = new ReducedFunction(elimination(p, set.sides));
        double[] ignored = new double[nlp.n];
        return along.value(p.x) <= run.here.value + NO_FORCE * along.rounding(p.x, ignored) && hold(p, set.sides);
    }

    /** Is told that the stopping test has moved the run to a lower point. */
    void jumped() {
        stepper.ifPresent(Stepper::jumped);
        review();
    }

    /** Lets go of any row that pulls at the run's new point. */
    private void review() {
        Elimination rows = requireNonNull(held);
        run.here.testable = isHeldSoundly(run.here.x);
        if (run.here.testable || !requireNonNull(function).visit(run.here.x)) return;
        byte[] sides = rows.rowSides();
        if (release(rows, function, sides) && hold(rows.p, sides)) run.adoptTrial();
    }

    /** Where the multipliers are needlessly large, so that their rounding would fail the test, returns the point with smaller ones. */
    Optional<KktPoint> withSmallerMultipliers() {
        Elimination rows = requireNonNull(held);
        if (rows.rows.length == 0 || !requireNonNull(function).rounding().oversized) return Optional.empty();
        KktPoint p = new KktPoint(nlp).set(rows.p);
        new SmallestMultipliers(nlp, units, p, rows.feasibility(), i -> rows.sides[nlp.n + i] != 0, run.bounds, nlp.m)
                .approach();
        return Optional.of(p);
    }

    /** Says whether the multipliers of the rows that are held are the only ones that balance the gradient. */
    boolean determines(int row) {
        Elimination rows = requireNonNull(held);
        return rows.sides[nlp.n + row] != 0 && rows.isRegular();
    }
}
