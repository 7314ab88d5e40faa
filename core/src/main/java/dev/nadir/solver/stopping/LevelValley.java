package dev.nadir.solver.stopping;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells a valley of minima from one that only levels out. Where the run has ended, both are level to rounding. So each
 * is walked both ways: the first stays level or ends at a wall, and the second rises gently on one side alone.
 */
final class LevelValley implements Refusal {
    /** A direction is suspect where a move by the unknowns' own lengths raises f by less than this multiple of its rounding. */
    private static final double FAINT = 1e6;

    /** A curvature within this multiple of the Hessian's resolution may be rounding. */
    private static final double UNRESOLVED = 100;

    /** Below this share of the greatest, a curvature may come from what is left of the gradient, where the run ended badly. */
    private static final double WEAK = 1e-5;

    private static final int MOST_DIRECTIONS = 6;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        LocalModel model = point.model().orElse(null);
        if (model == null || (run.f.form().quadratic() && run.f.residuals() != null) || run.penalty != null)
            return Verdict.UNDECIDED;
        Profile profile = new Profile(run);
        Verdict verdict = Verdict.UNDECIDED;
        for (double[] direction : directions(point, model)) {
            if (!profile.affordable()) break;
            Verdict found = new ValleyWalk(run, profile, direction, point.lengths()).verdict();
            if (found instanceof Verdict.Lower) return found;
            if (verdict instanceof Verdict.Undecided) verdict = found;
        }
        return verdict;
    }

    /** Where there are several, the first is the part of x that lies in them, along which a run would have drifted. */
    private static List<double[]> directions(Candidate point, LocalModel model) {
        Run run = point.run;
        List<double[]> directions = new ArrayList<>();
        double[] drift = new double[run.n];
        for (int k = 0; k < model.size; k++) {
            double[] direction = model.direction(k);
            if (!isLevel(point, model.spectrum, k, direction)) continue;
            double along = 0;
            for (int a = 0; a < model.size; a++)
                along += model.spectrum.vector(k, a) * model.unit(a) * run.here.x[model.free[a]];
            run.vectors.combine(1, drift, along, direction, drift);
            if (directions.size() < MOST_DIRECTIONS) directions.add(direction);
        }
        if (directions.size() > 1 && run.vectors.norm(drift) > 0) directions.add(0, drift);
        return directions;
    }

    private static boolean isLevel(Candidate point, Spectrum spectrum, int k, double[] direction) {
        Run run = point.run;
        double curvature = spectrum.value(k);
        if (curvature <= UNRESOLVED * spectrum.resolution()) return true;
        double rise = FAINT * run.band();
        double step = Math.sqrt(2 * rise / curvature);
        boolean doubtful = curvature <= WEAK * spectrum.greatestValue() && (point.stuck || RunOff.any(run));
        if (!doubtful && step * Probe.longestShare(direction, point.lengths()) < 1) return false;
        // An unknown that is merely near 0 has a short length too, but there values bear the curvature out on both
        // sides.
        for (double side : new double[] {step, -step}) {
            run.vectors.move(run.here.x, side, direction, run.trial.x);
            boolean barred = run.feasible.firstHit(run.here.x, scaled(run, side, direction)) < 1;
            if (!barred && !(Math.abs(run.tryTrial() / rise - 1) < 0.5)) return true;
        }
        return false;
    }

    private static double[] scaled(Run run, double factor, double[] direction) {
        double[] move = new double[run.n];
        run.vectors.scale(factor, direction, move);
        return move;
    }
}
