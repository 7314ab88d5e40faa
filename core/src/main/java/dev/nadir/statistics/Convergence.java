package dev.nadir.statistics;

import dev.nadir.Analysis;
import dev.nadir.Analysis.Order;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.state.History;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.stopping.Curvature;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Analysis} of an ended run. */
public final class Convergence {
    private Convergence() {}

    /** Takes the settings of the line search where that is Armijo's, whose bound on the rate differs. */
    public static Analysis of(Run run, Outcome outcome, @Nullable Settings armijo) {
        History history = run.history();
        if (history.interrupted)
            return none("rates and bounds are not worked out where constraints have been in the way");
        Order order = order(history);
        Curvature curvature = outcome.curvature();
        boolean convex = curvature.least() > 0 && curvature.point() != Point.DEGENERATE;
        double m = convex ? curvature.least() : Double.NaN;
        double greatest = curvature.greatest();
        double norm = run.here.norm;
        double gap = norm / m * norm / 2;
        double share = armijo == null
                ? m / greatest
                : 2 * armijo.get(Parameter.C1) * Math.min(m, armijo.get(Parameter.SHRINK) * m / greatest);
        double reached = Math.max(gap, Math.pow(Math.ulp(1.0), 2) * outcome.fall());
        double iterations = Math.ceil(
                Math.log((outcome.fall() + gap) / reached) / -Math.log1p(-Math.min(share, 1 - Math.ulp(1.0))));
        double fixedBound = Double.NaN;
        if (convex
                && history.sameStep()
                && history.leastCosine() > 1 - 1e-9
                && run.iteration() > 1
                && history.firstStep() * greatest <= 1 + 1e-9) {
            double[] travelled = new double[run.n];
            run.vectors.combine(1, run.start, -1, run.here.x, travelled);
            fixedBound = Math.pow(run.vectors.norm(travelled) + 2 * norm / m, 2)
                    / (2 * run.iteration() * history.firstStep());
        }
        return new Analysis(
                order,
                known(order == Order.LINEAR ? ratio(history) : Double.NaN),
                known(greatest / m),
                known(Math.pow((greatest - m) / (greatest + m), 2)),
                known(iterations),
                known(fixedBound),
                known(history.leastCosine()),
                known(gap),
                known(2 * norm / m),
                convex && run.f.form().quadratic() && !curvature.estimated(),
                remark(outcome, convex));
    }

    /** Returns the analysis of a run that has none. */
    static Analysis none(String remark) {
        OptionalDouble none = OptionalDouble.empty();
        return new Analysis(Order.UNKNOWN, none, none, none, none, none, none, none, none, false, remark);
    }

    static boolean skippedEigenvalues(Outcome outcome) {
        return Double.isNaN(outcome.curvature().least()) && outcome.curvature().point() == Point.UNCHECKED;
    }

    private static String remark(Outcome outcome, boolean convex) {
        Curvature curvature = outcome.curvature();
        if (Double.isNaN(curvature.least())) {
            if (!skippedEigenvalues(outcome)) return "";
            return "eigenvalues skipped: "
                    + (outcome.ending().status() == Status.CONVERGED
                            ? "they would cost too much beside the solve"
                            : "the run did not converge");
        }
        return !convex
                ? "the Hessian is not positive definite, so there are no bounds"
                : curvature.estimated()
                        ? "eigenvalues estimated by Lanczos; the true condition number is no smaller"
                        : "";
    }

    private static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The mean over an even number of steps, as steepest descent alternates between two ratios. */
    private static double ratio(History history) {
        int span = Math.max(2, Math.min(20, history.count() / 2) & ~1);
        return Math.pow(history.move(0) / history.move(span), 1.0 / span);
    }

    private static Order order(History history) {
        int count = history.count();
        if (count < 4) return Order.UNKNOWN;
        double last = history.move(0) / history.move(1);
        double before = history.move(1) / history.move(2);
        double earlier = history.move(2) / history.move(3);
        // With ‖s₊‖ = C‖s‖², each ratio is the square of the one before, though C may vary with the direction.
        if (before < 0.5
                && last <= Math.pow(before, 1.8)
                && last < 0.05
                && (before <= Math.pow(Math.min(earlier, 1), 1.5) || last <= Math.pow(before, 2.5)))
            return Order.QUADRATIC;
        int span = Math.min(4, (count - 1) / 2);
        double recent = Math.pow(history.move(0) / history.move(span), 1.0 / span);
        double older = Math.pow(history.move(span) / history.move(2 * span), 1.0 / span);
        if (recent < 0.2 && recent < 0.6 * older) return Order.SUPERLINEAR;
        int power = 31 - Integer.numberOfLeadingZeros(count);
        if (power >= 5) {
            // Over twice as many steps, a linear rate falls twice as far; a power of k falls the same.
            double first = Math.log(history.milestone(power - 2) / history.milestone(power - 1));
            double second = Math.log(history.milestone(power - 1) / history.milestone(power));
            if (second > 0 && second < 3 && second < 1.3 * first && ratio(history) > 0.9) return Order.SUBLINEAR;
        }
        // A short run shows a linear rate only where its ratios repeat, if perhaps in a zigzag.
        boolean settled = count >= 16 || Math.abs(Math.log(last / earlier)) < Math.log(2);
        return settled && ratio(history) < 1 ? Order.LINEAR : Order.UNKNOWN;
    }
}
