package dev.nadir.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The default stopping test. It compares each element of the gradient with the bound on its own rounding error, and
 * Newton's step with the unknown that it would move, so no unit of f or x enters. It trusts no method's own model.
 */
final class Judge {
    /** Newton's step may be this share of an unknown. A gradient this far above its rounding cannot give such a step. */
    private static final double STEP = 1e-12;

    private static final double HOPELESS = 1e-11;

    /** The same two, for a method that can do no better. */
    private static final double STUCK_STEP = 1e-8;

    private static final double STUCK_HOPELESS = 1e-7;

    /** The bound on rounding is to first order, and counts one rounding for each sum. */
    private static final double NOISE = 8 * Run.EPSILON;

    private static final Verdict ROUNDING =
            Verdict.pass("rounding", "the gradient is as small as its own rounding error");
    private static final Verdict STATIONARY = Verdict.pass("rounding", "the gradient is exactly 0");

    private final Run run;
    private final int n;

    /** The largest that each unknown has been. */
    private final double[] peak;

    private final Drift drift;
    private double peakSize;
    private double[] step = {};
    private double lastShare = Double.POSITIVE_INFINITY;
    private double waitsForNorm = Double.POSITIVE_INFINITY;
    private int waitsForIteration;

    Judge(Run run) {
        this.run = run;
        this.n = run.n;
        peak = new double[n];
        drift = new Drift(run);
    }

    /** Looks at the current iterate where that is worth its cost. */
    Verdict judge(boolean stuck) {
        int iteration = run.iteration();
        if (n <= LocalModel.LARGEST || Integer.bitCount(iteration) <= 1) {
            for (int j = 0; j < n; j++) peak[j] = Math.max(peak[j], Math.abs(run.here.x[j]));
        }
        if (n <= LocalModel.LARGEST) drift.update();
        peakSize = Math.max(peakSize, run.size);
        if (!stuck && run.here.norm > 0 && !due()) return Verdict.UNDECIDED;
        double excess = excess(run.here, false);
        waitsForNorm = run.here.norm * Math.max(1e-3, Math.min(0.5, (dense() ? HOPELESS : NOISE) / excess));
        waitsForIteration = iteration + (excess <= HOPELESS ? 1 : 10) + iteration / 8;
        Verdict verdict = examine(run.here, stuck);
        if (verdict.passed() || verdict.lowerNearby()) return verdict;
        Verdict atZero = withZeros(stuck, true);
        if (!atZero.passed() && stuck) atZero = withZeros(true, false);
        if (atZero.passed() || atZero.lowerNearby()) return atZero;
        return stuck && run.f.hasKinks() && run.penalty == null && n <= LocalModel.LARGEST
                ? Kinks.judge(run, scales())
                : verdict;
    }

    private boolean due() {
        if (run.iteration() == 0 || (run.here.norm > waitsForNorm && run.iteration() < waitsForIteration)) return false;
        return run.moved <= 1e-7 * run.size
                || run.size <= 1e-8 * peakSize
                || run.here.norm <= 1e-10 * run.before.norm
                || Math.abs(run.here.value - run.before.value) <= 100 * run.band();
    }

    private boolean dense() {
        return n <= LocalModel.LARGEST && run.f.hessianCost() <= Math.max(1e8, run.spent());
    }

    /**
     * An unknown on its way to exactly 0 never settles relative to itself. So those that have all but vanished are set
     * to 0, and if that point passes the test, it is the answer.
     */
    private Verdict withZeros(boolean stuck, boolean onlyUnsettled) {
        double[] noise = run.noise(run.here);
        double band = run.band();
        boolean any = false;
        for (int j = 0; j < n; j++) {
            double x = run.here.x[j];
            boolean vanished = x != 0
                    && Math.abs(x) <= (stuck ? 1e-4 : 1e-8) * peak[j]
                    && (!onlyUnsettled || Math.abs(run.here.reduced[j]) > NOISE * noise[j]);
            run.trial.x[j] = vanished ? 0 : x;
            any |= vanished;
        }
        if (!any || !(run.tryTrial() <= band)) return Verdict.UNDECIDED;
        Site zeroed = run.trial;
        run.adoptTrial();
        if (run.here.norm > 0 && !stuck && excess(zeroed, false) > HOPELESS) {
            run.adoptTrial();
            return Verdict.UNDECIDED;
        }
        // The examination uses the trial site for its probes.
        double[] original = run.trial.x.clone();
        Verdict verdict = examine(zeroed, stuck);
        if (verdict.passed() || verdict.lowerNearby()) return verdict;
        System.arraycopy(original, 0, run.trial.x, 0, n);
        run.evaluate(run.trial);
        run.adoptTrial();
        return verdict;
    }

    /**
     * Returns the greatest ratio of an element of the gradient to the bound on its rounding. Where {@code floored},
     * the elements of an array are known only to the precision of a small share of its largest.
     */
    private double excess(Site site, boolean floored) {
        double[] noise = run.noise(site);
        if (floored) {
            double[] raised = site.x.clone();
            double[] floors = arrayFloors(site.x);
            for (int j = 0; j < n; j++) raised[j] = Math.copySign(Math.max(Math.abs(raised[j]), floors[j]), raised[j]);
            if (!Arrays.equals(raised, site.x)) {
                if (run.box != null) run.box.project(raised);
                run.f.rounding(raised, floors);
                for (int j = 0; j < n; j++)
                    floors[j] = Double.isFinite(floors[j]) ? Math.max(floors[j], noise[j]) : noise[j];
                noise = floors;
            }
        }
        double excess = 0;
        for (int j = 0; j < n; j++)
            excess = site.reduced[j] == 0 ? excess : Math.max(excess, Math.abs(site.reduced[j]) / noise[j]);
        return excess;
    }

    private double[] arrayFloors(double[] x) {
        double[] floors = new double[n];
        int from = 0;
        for (int end : run.f.blockEnds()) {
            double largest = 0;
            for (int j = from; j < end; j++) largest = Math.max(largest, Math.abs(x[j]));
            Arrays.fill(floors, from, end, (n > LocalModel.LARGEST ? 1e-3 : 1e-6) * largest);
            from = end;
        }
        return floors;
    }

    /** Returns a length for each unknown, against which moves are measured where it is near 0. */
    private double[] scales() {
        double[] scales = arrayFloors(run.here.x);
        for (int j = 0; j < n; j++) scales[j] = Math.max(Math.max(scales[j], 1e-4 * peak[j]), Math.abs(run.here.x[j]));
        return scales;
    }

    private Verdict examine(Site site, boolean stuck) {
        if (!dense()) {
            double excess = site.norm == 0 ? 0 : excess(site, true);
            if (excess > (stuck ? STEP : NOISE)) return Verdict.UNDECIDED;
            return level(site, null)
                    ? plateau()
                    : site.norm == 0
                            ? STATIONARY
                            : excess <= NOISE
                                    ? ROUNDING
                                    : Verdict.pass(
                                            "step", "the gradient is within 1e-12 of the terms that cancel in it");
        }
        double excess = site.norm == 0 ? 0 : excess(site, stuck);
        if (excess > (stuck ? STUCK_HOPELESS : HOPELESS)) return Verdict.UNDECIDED;
        LocalModel model = run.model(site);
        if (level(site, model)) return plateau();
        Verdict verdict = site.norm == 0
                ? STATIONARY
                : model.finite ? byNewton(site, model, excess, stuck) : excess <= NOISE ? ROUNDING : Verdict.UNDECIDED;
        if (!verdict.passed()) return verdict;
        if (model.finite && drift.along(model))
            return Verdict.refusal("f has levelled out towards a limit while x keeps growing, so this is no minimum");
        boolean kink = run.penalty == null && run.f.onKink(site.x);
        boolean lower = ((kink || !model.finite) && Probe.alongAxes(run, scales()))
                || (model.finite && Probe.alongFlats(run, model, scales()));
        return lower ? Verdict.LOWER_NEARBY : verdict;
    }

    /** Says whether f is level in some unknown only because a term has underflowed. */
    private boolean level(Site site, @Nullable LocalModel model) {
        double[] noise = run.noise(site);
        boolean[] level = new boolean[n];
        boolean any = false;
        for (int j = 0; j < n; j++) {
            level[j] =
                    !site.held[j] && (model != null ? model.scale[j] < 1e-140 : site.reduced[j] == 0 && noise[j] == 0);
            any |= level[j];
        }
        if (any && run.f.saturated(site.x, level, false)) return true;
        return model != null && model.finite && model.singular() && run.f.saturated(site.x, model.flatUnknowns(), true);
    }

    private static Verdict plateau() {
        return Verdict.refusal("f is level here only because a term has underflowed; start nearer the answer");
    }

    private Verdict byNewton(Site site, LocalModel model, double excess, boolean stuck) {
        if (step.length == 0) step = new double[n];
        model.newtonStep(site.reduced, step);
        double[] noise = run.noise(site);
        double share = 0;
        for (int a = 0; a < model.size; a++) {
            int j = model.free[a];
            // Near 0 an unknown is known no better than the rounding of its own gradient allows.
            if (step[j] != 0)
                share = Math.max(
                        share,
                        Math.abs(step[j])
                                / Math.max(Math.abs(site.x[j]), 0.01 * noise[j] / model.unit(a) / model.unit(a)));
        }
        boolean settled = stuck || share > lastShare / 2;
        lastShare = share;
        // Along a direction without curvature the step says nothing, and the method may see more than the Hessian does.
        if (model.singular() && !(excess <= NOISE && (stuck || run.moved <= 1e-9 * run.size || share <= STEP)))
            return Verdict.UNDECIDED;
        if (share <= STEP)
            return new Verdict(
                    "step",
                    "Newton's step would change no unknown by more than 1e-12 of its size",
                    false,
                    share > 2 * Run.EPSILON);
        if (!settled) return Verdict.UNDECIDED;
        double[] scales = scales();
        double floored = 0;
        for (int j = 0; j < n; j++) floored = step[j] == 0 ? floored : Math.max(floored, Math.abs(step[j]) / scales[j]);
        if (excess <= NOISE && Math.min(share, floored) <= 1e-3) return ROUNDING;
        return stuck && Math.min(share, floored) <= STUCK_STEP
                ? Verdict.pass(
                        "step",
                        "the method can do no better, and Newton's step would change no unknown by more than 1e-8 of its size")
                : Verdict.UNDECIDED;
    }
}
