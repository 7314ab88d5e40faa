package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.Stop;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.method.Lbfgs;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.search.Halving;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Start;
import dev.nadir.solver.state.Stepper;
import dev.nadir.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A local run that only has to tell which basin a start lies in. It has no stopping test, and ends once f hardly falls. */
final class RoughRun {
    /** The most unknowns for which a step with the Hessian costs less than the several of L-BFGS that it saves. */
    private static final int SECOND_ORDER = 16;

    /** A sum of squares gains more from its Jacobian, since fits are badly scaled. */
    private static final int SQUARES = 60;

    /** The number of steps in a row that end a run, and the share of f that each of them fails to gain. */
    private static final int QUIET_STEPS = 3;

    private static final double QUIET = 1e-11;

    private static final int MOST_STEPS_AMONG_ROWS = 300;

    private RoughRun() {}

    /**
     * Where a run has ended.
     *
     * @param basin null where the run reached nothing of use
     * @param cost about how many nanoseconds it took
     */
    record End(@Nullable Basin basin, double cost) {}

    static End from(Runs runs, double[] start) {
        if (runs.haveRows()) return amongRows(runs, start);
        Run run = finished(runs, start);
        return new End(run.here.finite() ? new Basin(run.here.x, run.here.value, new double[0]) : null, cost(run));
    }

    /** Among rows a fall of f shows nothing until the run is on its face, and by then little is left of a whole run. */
    private static End amongRows(Runs runs, double[] start) {
        Options brief = runs.options().with(Span.NONE, Option.MAX_ITER, MOST_STEPS_AMONG_ROWS);
        Loop loop = runs.on(runs.f(), brief, runs.interruption())
                .local(Start.at(start))
                .finish();
        return new End(loop.isFeasible() ? Basin.of(loop) : null, (10.0 + loop.iteration()) * runs.iterationCost());
    }

    /** Returns the ended run, whose value is not finite where the start was outside the domain. */
    private static Run finished(Runs runs, double[] start) {
        Run run = new Run(runs.f(), runs.sign(), start, runs.feasible(), null, runs.options());
        run.evaluate(run.here);
        if (!run.here.finite()) return run;
        run.size = run.vectors.norm(start);
        boolean secondOrder = secondOrder(run.f);
        Stepper stepper = secondOrder
                ? Pairing.secondOrder(run)
                : Pairing.of(Lbfgs.METHOD, run.f.form().hasKinks() ? Halving.Wolfe.WOLFE : null)
                        .stepper(run);
        int most = secondOrder ? 150 : 300 + 10 * Math.min(run.n, 200);
        try {
            for (int quiet = 0; quiet < QUIET_STEPS && run.iteration() < most && run.here.norm > 0; ) {
                double before = run.here.value;
                if (stepper.step() != null) break;
                quiet = before - run.here.value <= QUIET * Math.abs(before) ? quiet + 1 : 0;
            }
        } catch (Stop limited) {
            // The point that it has reached still counts.
        }
        return run;
    }

    private static boolean secondOrder(CountedObjective f) {
        return f.hasHessian()
                && f.n <= (f.residuals() != null ? SQUARES : SECOND_ORDER)
                && f.form().smoothness() != Smoothness.CREASES;
    }

    /** Returns about how many nanoseconds a run took. */
    private static double cost(Run run) {
        double step = secondOrder(run.f) ? 2000 + 3 * Math.pow(run.n, 3) : 300 + 30.0 * run.n;
        return 5000 + 2 * run.spent() + run.iteration() * step;
    }
}
