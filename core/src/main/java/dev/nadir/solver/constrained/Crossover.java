package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.nadir.objective.Residuals;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.method.Lbfgs;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ways onto a face. Each returns null where it finds none. All but {@link #inside} leave their point as the run's trial. */
final class Crossover {
    /** Up to this number of nanoseconds for an iteration, a crossover that fails is tried again with stabilised steps. */
    private static final double CHEAP = 1e6;

    /** The share of the unit of f that it costs to move an unknown by its size, where f does not depend on it. */
    private static final double UNFELT = 1e-12;

    private final Run run;
    private final Nlp nlp;
    private final Attempts attempts;
    private final Runaway runaway;
    private final Pairing pairing;

    /** The multipliers of an earlier run, or none. */
    private final double[] given;

    /** The iteration before which a tolerance leads to no further early crossover. */
    private int waitsFor;

    Crossover(Run run, Nlp nlp, Attempts attempts, Runaway runaway, Pairing pairing) {
        this.runaway = runaway;
        this.run = run;
        this.nlp = nlp;
        this.attempts = attempts;
        this.pairing = pairing;
        given = run.multipliers;
    }

    /** Takes a start that is strictly inside all rows as it is, for the method that f alone would have. */
    @Nullable
    FaceSteps inside() {
        KktPoint p = attempts.origin;
        boolean able = attempts.startIsDefined
                && !pairing.has(MethodDescriptor.Trait.CONSTRAINTS)
                && (pairing.has(MethodDescriptor.Trait.BOUNDS) || !run.bounds.restricts())
                && Arrays.stream(given).allMatch(y -> y == 0);
        int[] limited =
                IntStream.range(nlp.n, nlp.size).filter(k -> !nlp.isFree(k)).toArray();
        if (!able
                || !Arrays.stream(limited)
                        .allMatch(k -> p.c[k - nlp.n] > nlp.lower[k] && p.c[k - nlp.n] < nlp.upper[k])) return null;
        // The minimum of a linear f lies on the boundary.
        if (limited.length > 0 && pairing.choosesFreely() && nlp.hasLinearObjective(p)) return null;
        FaceSteps face = new FaceSteps(run, nlp, attempts.firstUnits, own -> Optional.of(pairing.stepper(own)), false);
        face.holdNothing(p);
        return face;
    }

    /**
     * Goes from the start straight to a face: to that of an earlier run's multipliers or, for a small fit, to the nearest. There
     * it has the Jacobian's method, and keeps to the basin that its start was chosen in.
     */
    @Nullable
    FaceSteps shortCut(MethodLog log) {
        Residuals residuals = nlp.f.residuals();
        boolean fits = pairing.choosesFreely()
                && residuals != null
                && residuals.fitsHeap()
                && nlp.n <= LocalModel.LARGEST
                && nlp.smoothness() == Smoothness.SMOOTH
                && !nlp.f.form().quadratic();
        KktPoint p = given.length > 0 || fits ? attempts.entered(attempts.origin.x, 0) : null;
        if (p == null) return null;
        byte[] sides = new byte[nlp.size];
        if (given.length > 0) {
            guessSides(p, sides);
            FaceSteps face = byNewton(p, sides, true, false);
            if (face != null || !fits) return face;
        }
        ActiveSet set = new ActiveSet(nlp, attempts.units, sides);
        FaceSteps face = set.project(p, harmToFit(p)) ? held(p, set.sides, true) : null;
        if (face != null) log.stepped(face.stepper().orElseThrow().used().because("f is a sum of squares"), 0);
        return face;
    }

    /** Returns the rise of the sum of squares over the square of each unknown's move. One that the data do not feel is nearly free. */
    private IntToDoubleFunction harmToFit(KktPoint p) {
        Triangle jacobian = requireNonNull(nlp.f.residuals()).at(p.x);
        Units units = attempts.units;
        return IntStream.range(0, nlp.n)
                .mapToDouble(
                        j -> Math.pow(jacobian.columnNorm(j), 2) + UNFELT * units.f / Math.pow(units.size(p, j), 2))
                .boxed()
                .toList()::get;
    }

    /** Takes for active what has a given multiplier, or stands on a limit. */
    private void guessSides(KktPoint p, byte[] sides) {
        double[] terms = new Feasibility(nlp, attempts.units, p).terms;
        for (int j = 0; j < nlp.n; j++) sides[j] = (byte) run.bounds.side(j, p.x[j]);
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            double y = i < given.length ? given[i] : 0;
            p.y[i] = Double.isFinite(y > 0 ? nlp.upper[k] : nlp.lower[k]) ? y : 0;
            double near = Feasibility.TOLERANCE * terms[i];
            sides[k] = (byte)
                    (p.y[i] != 0
                            ? Math.signum(y)
                            : p.c[i] >= nlp.upper[k] - near ? 1 : p.c[i] <= nlp.lower[k] + near ? -1 : 0);
        }
    }

    /** Crosses over before the attempt is near, as a tolerance of the user's is met. After a failure it waits for twice the steps. */
    @Nullable
    FaceSteps early(ConstrainedStepper attempt) {
        if (run.iteration() < waitsFor || attempt.used().isEmpty()) return null;
        waitsFor = 2 * run.iteration();
        return near(attempt, false);
    }

    /** Crosses over to the active set that an attempt suggests. At its {@code last} point, any face that can be reached will do. */
    @Nullable
    FaceSteps near(ConstrainedStepper attempt, boolean last) {
        KktPoint p = new KktPoint(nlp).set(attempt.point());
        if (!nlp.differentiate(p)) return null;
        byte[] sides = attempt.sides();
        double[] slopes = new double[nlp.n];
        nlp.slopes(p, true, slopes);
        nlp.cones.balance(p, sides, slopes);
        FaceSteps face = byNewton(p, sides, last || nlp.iterationCost() <= CHEAP, last);
        return face == null && last ? byProjection(p, sides) : face;
    }

    private @Nullable FaceSteps byNewton(KktPoint p, byte[] sides, boolean insists, boolean last) {
        ActiveSetNewton.KktSolution solution = solved(p, sides, insists);
        FaceSteps face = solution == null ? null : held(solution.point(), solution.sides(), last);
        if (solution == null || face == null) return null;
        ActiveSetNewton.KktSolution again = face.withSmallerMultipliers()
                .map(smaller -> solved(smaller, solution.sides(), true))
                .orElse(null);
        return again == null ? face : requireNonNullElse(held(again.point(), again.sides(), last), face);
    }

    private ActiveSetNewton.@Nullable KktSolution solved(KktPoint p, byte[] sides, boolean insists) {
        KktMatrix matrix = nlp.matrix();
        if (matrix == null) return null;
        ActiveSetNewton.KktSolution solution = new ActiveSetNewton(nlp, attempts.units, matrix, p, sides).run(false);
        return solution == null && insists
                ? new ActiveSetNewton(nlp, attempts.units, matrix, p, sides).run(true)
                : solution;
    }

    private @Nullable FaceSteps byProjection(KktPoint p, byte[] sides) {
        ActiveSet set = new ActiveSet(nlp, attempts.units, sides);
        if (set.hasSteepBound(p)) set.holdInPlace();
        KktPoint moved = new KktPoint(nlp).set(p);
        set.clamp(moved);
        // The shortest way onto the rows would move the zeros of a penalty, which their followers do not.
        boolean reached = pairing.has(MethodDescriptor.Trait.PROXIMAL) ? nlp.evaluateRows(moved) : set.project(moved);
        return reached ? held(moved, set.sides, true) : null;
    }

    /** A large face has no method while an attempt can go on, as each of its trials would cost several factorisations. */
    private @Nullable FaceSteps held(KktPoint p, byte[] sides, boolean last) {
        if (!runaway.isCredible(p)) return null;
        double[] penalty = run.penalty;
        if (!pairing.has(MethodDescriptor.Trait.PROXIMAL)) run.penalty = null;
        Function<Run, Optional<Stepper>> method = own -> nlp.suitsDenseAlgebra(p)
                ? Optional.of(Pairing.secondOrder(own))
                : last ? Optional.of(Pairing.of(Lbfgs.METHOD, null).stepper(own)) : Optional.empty();
        FaceSteps face = new FaceSteps(run, nlp, attempts.units, method, true);
        if (face.hold(p, sides)) return face;
        run.penalty = penalty;
        return null;
    }
}
