package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.Status;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.Span;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Begins the attempts of a run: each is a {@link ConstrainedStepper} from some point, in units that suit that point. */
final class Attempts {
    /** The first μ in units of f, and the share of its unit that a start keeps from a bound. */
    record Entry(double mu, double margin) {}

    /** The entries from anywhere, from a point whose basin is to be kept, and from one near a solution. */
    static final Entry COLD = new Entry(0.1, 0.01);

    static final Entry LOCAL = new Entry(1e-3, 0.01);
    static final Entry WARM = new Entry(1e-4, 1e-4);

    /** The start, or the point near it that is within the domain. */
    final KktPoint origin;

    /** The units at the start, and those of the last attempt. */
    final Units firstUnits;

    Units units;

    private final Nlp nlp;
    private final Pairing pairing;
    private final int threads;
    private final Supplier<@Nullable Status> interruption;
    private final SplittableRandom random = new SplittableRandom(1);

    /** Whether f and the rows are finite at the start. */
    final boolean startIsDefined;

    Attempts(Nlp nlp, Run run, Pairing pairing, Supplier<@Nullable Status> interruption) {
        this.nlp = nlp;
        this.pairing = pairing;
        this.interruption = interruption;
        threads = run.options.threads();
        origin = new KktPoint(nlp);
        System.arraycopy(run.start, 0, origin.v, 0, nlp.n);
        System.arraycopy(run.here.gradient, 0, origin.gradient, 0, nlp.n);
        origin.f = run.here.value;
        boolean differentiated = nlp.evaluateRows(origin) && nlp.differentiate(origin);
        startIsDefined = differentiated
                && Double.isFinite(origin.f + Arrays.stream(origin.gradient).sum());
        firstUnits = Units.atStart(nlp, origin, differentiated);
        units = firstUnits.copy();
    }

    /**
     * Moves an origin that is outside the domain off its bounds or, failing that, to one of this number of points around it. Says
     * whether that worked. A default start of 0 is often outside, as for log(x), and a positive one most often inside.
     */
    boolean enterDomain(int draws) {
        KktPoint p = entered(origin.x, COLD.margin);
        for (int count = 0; p == null && count < draws; count++)
            p = entered(scattered(Remedies.radius(count / 3), count % 3 == 0), COLD.margin);
        if (p != null) origin.set(p);
        return p != null;
    }

    /** Says whether the interior point runs, and not an augmented Lagrangian. Refuses it by name where it cannot. */
    boolean usesBarrier() {
        boolean named = pairing.has(MethodDescriptor.Trait.CONSTRAINTS);
        if (named && nlp.matrix() == null)
            throw new NadirException(
                    Span.NONE,
                    "interiorPoint cannot hold the Hessian of these " + nlp.n + " unknowns, as it is not sparse",
                    "use auto or lbfgs, or give each long sum an unknown of its own with ==");
        return (named || pairing.choosesFreely()) && nlp.matrix() != null;
    }

    /** Returns an attempt in the first units, or larger ones where x has outgrown those; or null outside the domain. */
    @Nullable
    ConstrainedStepper from(double[] x, Entry entry) {
        units = firstUnits.grown(x);
        return stepper(x, entry);
    }

    /** Returns the attempt that is made for a linear or quadratic program, or null where this is none. */
    @Nullable
    ConstrainedStepper forProgram() {
        if (!nlp.hasLinearRows || !nlp.f.form().quadratic() || !usesBarrier()) return null;
        units = firstUnits.copy();
        KktPoint p = entered(origin.x, 0);
        KktMatrix matrix = requireNonNull(nlp.matrix());
        return p != null && nlp.isConvexProgram(p) ? new PredictorCorrector(nlp, units, matrix, p) : null;
    }

    /** Returns an attempt from a point that an earlier one has reached, in units that suit that point. */
    @Nullable
    ConstrainedStepper again(double[] x, Entry entry) {
        units = units.renewed(x);
        return stepper(x, entry);
    }

    /** Returns an attempt from a point that is lower than a stationary one, with a barrier too low to push it back there. */
    @Nullable
    ConstrainedStepper below(double[] x, double fall) {
        return again(x, new Entry(Math.max(1e-10, Math.min(WARM.mu, 0.01 * fall / units.f / nlp.size)), 1e-6));
    }

    /** Returns an attempt from a random point, whose distance from the origin is about this number of units in each unknown. */
    @Nullable
    ConstrainedStepper around(double radius) {
        units = firstUnits.copy();
        return stepper(scattered(radius, false), COLD);
    }

    /** Returns an attempt by the augmented Lagrangian from the origin, where the choice is open and that has not run; or null. */
    @Nullable
    ConstrainedStepper otherMethod() {
        if (!pairing.automatic() || !usesBarrier()) return null;
        units = firstUnits.copy();
        units.measure(origin);
        return new AugmentedLagrangian(nlp, units, pairing, threads, interruption, origin);
    }

    /** Returns an attempt to do no more than reach a feasible point from this one, or null where there is no way to. */
    @Nullable
    ConstrainedStepper restoring(double[] x) {
        KktMatrix matrix = nlp.matrix();
        Units own = Arrays.equals(x, origin.x) ? firstUnits.copy() : units.renewed(x);
        units = own;
        KktPoint p = matrix == null ? null : entered(x, WARM.margin);
        if (matrix == null || p == null) return null;
        Restoration.placeSlacks(nlp.forBarrier(), own, p, WARM.margin);
        return new Restoration(nlp.forBarrier(), own, matrix, p, reached -> new Feasibility(nlp, own, reached).holds());
    }

    private double[] scattered(double radius, boolean upwards) {
        double[] start = origin.x;
        double[] x = new double[nlp.n];
        for (int j = 0; j < nlp.n; j++) {
            double move = radius * firstUnits.of[j] * random.nextGaussian();
            x[j] = start[j] + (upwards ? Math.abs(move) : move);
            if (x[j] != nlp.nearest(j, x[j])) x[j] = start[j] - move;
            if (x[j] != nlp.nearest(j, x[j])) x[j] = random.nextDouble() * (nlp.upper[j] - nlp.lower[j]) + nlp.lower[j];
            if (!Double.isFinite(x[j])) x[j] = start[j];
        }
        return x;
    }

    /** Returns the evaluated point, moved this share of a unit within the bounds, and measures the units there; null outside the domain. */
    @Nullable
    KktPoint entered(double[] x, double margin) {
        KktPoint p = new KktPoint(nlp);
        for (int j = 0; j < nlp.n; j++)
            p.v[j] = margin > 0 ? Barrier.inside(nlp, j, x[j], units.of[j], margin) : nlp.nearest(j, x[j]);
        if (margin > 0) nlp.cones.enter(p.v, units, Math.sqrt(margin));
        if (!nlp.evaluate(p) || !nlp.differentiate(p)) return null;
        units.measure(p);
        return p;
    }

    private @Nullable ConstrainedStepper stepper(double[] x, Entry entry) {
        boolean barrier = usesBarrier();
        KktPoint p = entered(x, barrier || !startIsDefined ? entry.margin : 0);
        if (p == null) return null;
        return barrier
                ? new InteriorPoint(nlp.forBarrier(), units, requireNonNull(nlp.matrix()), p, entry.mu, entry.margin)
                : new AugmentedLagrangian(nlp, units, pairing, threads, interruption, p);
    }
}
