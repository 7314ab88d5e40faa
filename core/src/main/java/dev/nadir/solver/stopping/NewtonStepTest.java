package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;

/** Compares Newton's step, from the exact Hessian and not from any method's model, with the unknowns that it would move. */
final class NewtonStepTest {
    /** The step may be this share of an unknown. NIST certifies 11 digits, and this reaches 10.7 of them on average. */
    private static final double SHORT = 1e-12;

    /** The share of an unknown that the step may be, for a method that can get no further: values of f alone place a minimum to about √ε. */
    private static final double SHORT_IF_STUCK = 1e-8;

    /** A gradient can give such a step only within ten times that share of its terms, so beyond it no Hessian is computed. */
    static final double HOPELESS = 10 * SHORT;

    /** Where the gradient is mere rounding, a step beyond this share means that x is not determined to three digits. */
    private static final double DETERMINED = 1e-3;

    /** Near 0, an unknown is measured against this share of the length over which its gradient's terms change. */
    private static final double OF_NATURAL_LENGTH = 0.01;

    /** A method that moves by less than this share of ‖x‖ has stopped using a direction that the Hessian cannot see. */
    private static final double AT_REST = 1e-9;

    private double lastShare = Double.POSITIVE_INFINITY;

    Verdict examine(Candidate point) {
        Run run = point.run;
        if (run.here.norm == 0) return RoundingTest.EXACT;
        double gradient = point.gradientShare(point.stuck);
        if (gradient > (point.stuck ? 10 * SHORT_IF_STUCK : HOPELESS)) return Verdict.UNDECIDED;
        boolean rounding = gradient <= RoundingTest.ROUNDING;
        LocalModel model = point.model().orElse(null);
        if (model == null) return rounding ? RoundingTest.PASSED : Verdict.UNDECIDED;
        double[] step = new double[run.n];
        model.newtonStep(run.here.reduced, step);
        double share = share(run, model, step);
        boolean settled = point.stuck || share > lastShare / 2;
        lastShare = share;
        boolean resting = point.stuck || run.moved <= AT_REST * run.size || share <= SHORT;
        // Along a direction without curvature the step says nothing.
        if (model.singular() && !(rounding && resting)) return Verdict.UNDECIDED;
        if (share <= SHORT) return new Verdict.Passed(Criterion.STEP, wouldChange("1e-12"), share > 2 * Run.EPSILON);
        if (!settled) return Verdict.UNDECIDED;
        share = Math.min(share, Probe.longestShare(step, point.lengths()));
        if (rounding && share <= DETERMINED) return RoundingTest.PASSED;
        return point.stuck && share <= SHORT_IF_STUCK
                ? new Verdict.Passed(Criterion.STEP, "the method can do no better, and " + wouldChange("1e-8"))
                : Verdict.UNDECIDED;
    }

    private static double share(Run run, LocalModel model, double[] step) {
        double[] noise = run.noise(run.here);
        double share = 0;
        for (int a = 0; a < model.size; a++) {
            int j = model.free[a];
            double natural = noise[j] / model.unit(a) / model.unit(a);
            double size = Math.max(Math.abs(run.here.x[j]), OF_NATURAL_LENGTH * natural);
            if (step[j] != 0) share = Math.max(share, Math.abs(step[j]) / size);
        }
        return share;
    }

    private static String wouldChange(String share) {
        return "Newton's step would change no unknown by more than " + share + " of its size";
    }
}
