package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.syntax.Span;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a run sets out: from its start and, where that ends badly, again from where it got to, by another
 * method, and from points around the start. Starts of 0 often lie where a row is level, as x² + y² = 1 is.
 */
final class Attempts {
    /** The first μ in units of f, and the share of its unit that a start keeps from a bound. */
    private record Entry(double mu, double margin) {}

    private static final Entry COLD = new Entry(0.1, 0.01);
    private static final Entry BRIEF = new Entry(1e-3, 0.01);
    private static final Entry WARM = new Entry(1e-4, 1e-4);

    private static final int MOST_RESUMPTIONS = 2;

    /** Each brings the units down by a factor of 10⁴ or more, and doubles span 10⁶⁰⁰. */
    private static final int MOST_RENEWALS = 60;

    /** An interior-point attempt that takes more steps than this is begun again, in units that suit where it has got to. */
    private static final int LONGEST_ATTEMPT = 500;

    private static final int LONGEST_BRIEF = 200;

    /** How far the other starts lie from the given one, in the unknowns' units. */
    private static final double[] RADII = {0.1, 1, 1, 1, 3, 3, 1, 10, 0.3, 3, 10, 100};

    /** Beyond the first, other starts are tried while the run has cost less than so many nanoseconds. */
    private static final double PATIENCE = 1e9;

    /** Nor after so many steps, so that a hopeless run ends with its own verdict before the iteration limit. */
    private static final int MOST_STEPS = 4000;

    /** Whether there may be more than one attempt. */
    final boolean persistent;

    private final ConstrainedRuns problem;
    private final Nlp nlp;
    private final double[] start;
    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable KktMatrix matrix;
    private boolean direct;
    private Units units;
    private final Units firstUnits;

    /** The point from which the first attempt set out. */
    private final KktPoint first;

    private int resumptions;
    private int renewals;
    private int others;
    private boolean methodChanged;

    Attempts(ConstrainedRuns problem, Nlp nlp, double[] start, boolean persistent) {
        this.problem = problem;
        this.nlp = nlp;
        this.persistent = persistent;
        first = new KktPoint(nlp);
        Arrays.setAll(first.v, k -> k < nlp.n ? nlp.nearest(k, start[k]) : 0);
        this.start = Arrays.copyOf(first.v, nlp.n);
        units = Units.atStart(nlp, first, nlp.evaluate(first) && nlp.differentiate(first));
        firstUnits = units;
    }

    /** Returns the stepper of the first attempt, or null where no point near the start is within the domain. */
    @Nullable
    ConstrainedStepper first() {
        Pairing pairing = problem.runs.pairing();
        boolean named = pairing.has(MethodDescriptor.Trait.CONSTRAINTS);
        direct = (named || pairing.choosesFreely()) && matrix() != null;
        if (named && !direct)
            throw new NadirException(
                    Span.NONE,
                    "interiorPoint cannot hold the Hessian of these " + nlp.n + " unknowns, as it is not sparse",
                    "use auto or lbfgs, or give each long sum an unknown of its own with ==");
        Entry entry = persistent ? COLD : BRIEF;
        KktPoint p = entered(start, entry);
        // A default start of 0 is often outside the domain, as for log(x), and a positive one most often inside.
        for (int count = 0; p == null && persistent && count < 3 * RADII.length; count++)
            p = entered(scattered(RADII[count / 3], count % 3 == 0), entry);
        if (p == null) return null;
        first.set(p);
        return stepper(p, entry);
    }

    /** Returns the steps after which an attempt is given up. A method that the user named has all there are. */
    int longest(ConstrainedStepper attempt) {
        int steps = persistent ? LONGEST_ATTEMPT : LONGEST_BRIEF;
        if (!(attempt instanceof AugmentedLagrangian)) return steps;
        return persistent && !direct ? Integer.MAX_VALUE : 5 * steps;
    }

    KktPoint origin() {
        return first;
    }

    Units units() {
        return units;
    }

    /** Returns by what factor the unknowns have outgrown their first units. */
    double growth(KktPoint p) {
        double growth = 0;
        for (int j = 0; j < nlp.n; j++) growth = Math.max(growth, growth(p, j));
        return growth;
    }

    double growth(KktPoint p, int j) {
        return Math.abs(p.x[j]) / firstUnits.of[j];
    }

    /** Says whether f has fallen by more than any limit that it might be approaching would allow. */
    boolean isFarBelowStart(KktPoint p) {
        return first.f - p.f > 1e9 * (Math.abs(first.f) + firstUnits.f);
    }

    /** Returns null where it is too large. */
    @Nullable
    KktMatrix matrix() {
        KktPattern pattern = matrix == null ? problem.pattern(nlp) : null;
        if (pattern != null) matrix = new KktMatrix(nlp, pattern);
        return matrix;
    }

    /** Returns an attempt from a point where one has stopped, in units that suit that point, or null after too many. */
    @Nullable
    ConstrainedStepper resumed(KktPoint end, boolean stillGaining) {
        if (!persistent || (direct && !nlp.isSmooth())) return null;
        return stillGaining || renews(end) || resumptions++ < MOST_RESUMPTIONS ? from(end, WARM) : null;
    }

    /** Returns an attempt from a point at which one is still under way, if its units no longer suit. */
    @Nullable
    ConstrainedStepper rescaled(KktPoint p) {
        return renews(p) ? from(p, persistent ? COLD : BRIEF) : null;
    }

    private boolean renews(KktPoint p) {
        if (renewals == MOST_RENEWALS || !units.areStale(p)) return false;
        renewals++;
        return true;
    }

    /** Returns an attempt from a point that is lower than a stationary one by this much. */
    @Nullable
    ConstrainedStepper below(KktPoint lower, double fall) {
        resumptions = 0;
        return from(lower, new Entry(Math.max(1e-10, Math.min(WARM.mu, 0.01 * fall / units.f / nlp.size)), 1e-6));
    }

    private @Nullable ConstrainedStepper from(KktPoint end, Entry entry) {
        units = units.renewed(end);
        KktPoint p = entered(end.x, entry);
        return p == null ? null : stepper(p, entry);
    }

    /** Returns an attempt to do no more than reach a feasible point from this one, or null where there is no way to. */
    @Nullable
    ConstrainedStepper restoring(KktPoint from) {
        KktMatrix kkt = matrix();
        units = from.equals(first) ? firstUnits.copy() : units.renewed(from);
        KktPoint p = kkt == null ? null : entered(from.x, WARM);
        if (kkt == null || p == null) return null;
        Restoration.placeSlacks(nlp, units, p, WARM.margin);
        Units own = units;
        return new Restoration(nlp, units, kkt, p, reached -> Optimality.isFeasible(nlp, own, reached));
    }

    /** Returns an attempt that begins anew, or null where none is left or worth its cost after so many iterations. */
    @Nullable
    ConstrainedStepper fresh(int iterations) {
        resumptions = 0;
        if (!persistent) return null;
        if (direct && !methodChanged && problem.runs.pairing().automatic() && (others == 1 || !nlp.isSmooth())) {
            methodChanged = true;
            units = firstUnits.copy();
            units.measure(first);
            resumptions = MOST_RESUMPTIONS;
            return new AugmentedLagrangian(nlp, units, problem.runs, problem.runs.pairing(), first);
        }
        while (others < RADII.length
                && (others == 0 || iterations < Math.min(MOST_STEPS, PATIENCE / problem.iterationCost()))) {
            units = firstUnits.copy();
            KktPoint p = entered(scattered(RADII[others++], false), COLD);
            if (p != null) return stepper(p, COLD);
        }
        return null;
    }

    private double[] scattered(double radius, boolean upwards) {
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

    /** Returns the evaluated point, moved within the bounds as the method needs; null outside the domain. */
    private @Nullable KktPoint entered(double[] x, Entry entry) {
        KktPoint p = new KktPoint(nlp);
        boolean interior = direct
                || entry.equals(WARM)
                || !Double.isFinite(first.f + Arrays.stream(first.gradient).sum());
        for (int j = 0; j < nlp.n; j++)
            p.v[j] = interior ? Barrier.inside(nlp, j, x[j], units.of[j], entry.margin) : nlp.nearest(j, x[j]);
        if (!nlp.evaluate(p) || !nlp.differentiate(p)) return null;
        units.measure(p);
        return p;
    }

    private ConstrainedStepper stepper(KktPoint p, Entry entry) {
        return direct
                ? new InteriorPoint(nlp, units, requireNonNull(matrix), p, entry.mu, entry.margin)
                : new AugmentedLagrangian(nlp, units, problem.runs, problem.runs.pairing(), p);
    }
}
