package dev.nadir.solver.method;

import dev.nadir.Beta;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.SparsePlan;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.Exact;
import dev.nadir.solver.search.Halving;
import dev.nadir.solver.search.SearchDescriptor;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What {@code auto} tries, in order, from the structure of f and estimates of cost. How many steps L-BFGS will need
 * cannot be known beforehand, so where Newton's method is dear, L-BFGS runs until it has spent what Newton would.
 */
final class Strategy {
    /** The steps that a second-order method is expected to take. */
    private static final double NEWTON_STEPS = 20;

    /** The nanoseconds that such a step may cost with no second thought. */
    private static final double CHEAP = 2e6;

    /** The most gradients that a cheap step may cost. */
    private static final double CHEAP_GRADIENTS = 10;

    /** The first radii of the restarts, as multiples of the scaled length of x. */
    private static final double SHORT = 0.01;

    private static final double LONG = 100;

    /** Nanoseconds for each unknown below which a gradient is light beside the memory traffic of L-BFGS. */
    private static final double LIGHT = 2;

    /** Truncated Newton keeps its turn while it needs no more products than this for a step. */
    private static final int FEW_PRODUCTS = 8;

    /** Nanoseconds for each pair of unknowns that is met in finding a pattern. */
    private static final double PATTERN_PAIR = 400;

    /** The number of unknowns at which ten pairs of L-BFGS outgrow the second-level cache. */
    private static final int LONG_VECTOR = 20_000;

    private final Run run;
    private final CountedObjective f;
    private final List<Stage> stages = new ArrayList<>();
    private final boolean creased;
    private double newtonCost = Double.NaN;

    Strategy(Run run) {
        this.run = run;
        this.f = run.f;
        this.creased = f.form().smoothness() == Smoothness.CREASES;
    }

    /** Returns a method that suits the user's line search. */
    List<Stage> around(Pairing given) {
        Configured<SearchDescriptor> search = given.search();
        boolean schedule = search != null && search.kind().isSchedule();
        MethodDescriptor kind = schedule
                ? f.form().hasKinks() && !run.feasible.restricts() ? Subgradient.METHOD : GradientDescent.METHOD
                : run.n <= LocalModel.LARGEST && !run.feasible.restricts() ? Bfgs.METHOD : Lbfgs.METHOD;
        Pairing pairing = new Pairing(new Configured<>(kind, kind.defaults()), null, search, given.customSearch());
        add("it suits the line search that was given", () -> pairing.stepper(run));
        return stages;
    }

    List<Stage> stages() {
        boolean small = run.n <= LocalModel.LARGEST;
        Residuals residuals = small ? f.residuals() : null;
        if (residuals != null && !residuals.fitsHeap()) residuals = null;
        boolean secondOrder =
                small && f.hasHessian() && cheap(f.hessianCost() + Math.pow(run.n, 3)) && !run.sparesHessian();
        if (run.penalty != null) {
            add("f is smooth but for a norm1 penalty", () -> new Proximal(run));
        } else if (residuals != null && residuals.cost() + 10 * Math.pow(run.n, 3) <= 5 * CHEAP) {
            add("f is a sum of squares", () -> new LevenbergMarquardt(run, 1));
            add("", () -> new TrustRegion(run));
            if (f.form().hasKinks()) add("", this::quasiNewton);
            restart("with short steps", () -> new LevenbergMarquardt(run, SHORT));
            restart("with long steps", () -> new LevenbergMarquardt(run, LONG));
            restart("", () -> new TrustRegion(run));
            restart("", this::quasiNewton);
        } else if (small && (creased || !f.hasHessian())) {
            add(
                    creased
                            ? "f has kinks, across which bfgs with wolfe still makes progress"
                            : "only the gradient is known",
                    this::quasiNewton);
            add("", () -> new TrustRegion(run));
            restart("", () -> new TrustRegion(run));
        } else if (secondOrder) {
            add(
                    f.form().quadratic() ? "f is quadratic, so one factorisation solves it" : "the Hessian is cheap",
                    () -> new TrustRegion(run));
            add("", this::quasiNewton);
            if (residuals != null) add("", () -> new LevenbergMarquardt(run, 1));
            if (residuals != null) restart("", () -> new LevenbergMarquardt(run, 1));
            restart("", this::lbfgs);
            restart("", () -> Pairing.of(Newton.METHOD, null).stepper(run));
        } else {
            large();
        }
        return stages;
    }

    private void large() {
        boolean newtonFirst = f.hasHessian()
                && !run.sparesHessian()
                && leastNewtonCost() <= CHEAP
                && newtonCost() <= CHEAP * (f.form().quadratic() ? NEWTON_STEPS : 1)
                && !creased;
        if (!newtonFirst) {
            boolean linear = f.form().quadratic() && !run.feasible.restricts();
            if (!linear
                    && !run.feasible.restricts()
                    && f.hasHessian()
                    && !f.form().hasKinks()
                    && f.cost() <= LIGHT * run.n) {
                stages.add(new Stage(
                        Stage.Role.OPENER,
                        "a Hessian-vector product costs less than a step of lbfgs",
                        () -> Pairing.of(NewtonCg.METHOD, null).stepper(run),
                        () -> f.evaluations().hessianVector() > FEW_PRODUCTS * (run.iteration() + 2L)
                                || newtonIsDue()));
            }
            stages.add(new Stage(
                    Stage.Role.OPENER,
                    linear
                            ? "f is quadratic and its Hessian is dear to factorise"
                            : "the Hessian is dear beside the gradient",
                    linear ? this::linearCg : this::lbfgs,
                    this::newtonIsDue));
        }
        add("the Hessian is cheap to factorise", this::newton);
        if (f.hasHessian() && !creased)
            add("", () -> Pairing.of(TrustRegion.METHOD, null).stepper(run));
        Residuals residuals = run.n <= LocalModel.LARGEST ? f.residuals() : null;
        if (residuals != null && residuals.fitsHeap()) add("", () -> new LevenbergMarquardt(run, 1));
        add("", this::lbfgs);
        if (run.n > LocalModel.LARGEST) return;
        if (residuals != null && residuals.fitsHeap()) restart("", () -> new LevenbergMarquardt(run, 1));
        restart("", () -> new TrustRegion(run));
        if (newtonFirst) restart("", this::lbfgs);
    }

    private boolean cheap(double cost) {
        return cost <= Math.max(CHEAP, CHEAP_GRADIENTS * f.cost());
    }

    private boolean newtonIsDue() {
        if (!f.hasHessian() || run.iteration() % 10 != 9) return false;
        double spent = run.spent() + 8.0 * run.n * run.iteration();
        double perStep = spent / (f.form().quadratic() ? 3 : NEWTON_STEPS);
        if (perStep <= 2 * f.cost() + 20.0 * run.n || perStep <= leastNewtonCost()) return false;
        // Finding and ordering the pattern has its own price, which should stay a small part of the whole.
        return perStep > Hessian.denseCost(run)
                ? perStep > newtonCost()
                : spent > 4 * PATTERN_PAIR * f.sparseHessian().pairs() && perStep > newtonCost();
    }

    private double leastNewtonCost() {
        return Math.min(
                Hessian.denseCost(run), 4 * f.cost() + 20 * f.sparseHessian().pairs() + 20.0 * run.n);
    }

    private double newtonCost() {
        if (Double.isNaN(newtonCost)) {
            SparsePlan plan = f.sparseHessian().plan();
            double dense =
                    run.n <= 5000 && Heap.fits(8.0 * run.n * run.n) ? Hessian.denseCost(run) : Double.POSITIVE_INFINITY;
            newtonCost = Math.min(dense, plan == null ? dense : Hessian.sparseCost(run, plan));
        }
        return newtonCost;
    }

    private Stepper newton() {
        if (run.n <= LocalModel.LARGEST && newtonCost() >= Hessian.denseCost(run)) {
            Residuals residuals = f.residuals();
            return residuals != null && residuals.fitsHeap() && residuals.cost() <= 3 * newtonCost()
                    ? new LevenbergMarquardt(run, 1)
                    : new TrustRegion(run);
        }
        boolean factorises = f.hasHessian() && newtonCost() <= Math.max(100 * CHEAP, 1000 * f.cost());
        return Pairing.of(
                        factorises ? Newton.METHOD : run.feasible.restricts() ? TrustRegion.METHOD : NewtonCg.METHOD,
                        null)
                .stepper(run);
    }

    private Stepper quasiNewton() {
        return !run.feasible.restricts()
                ? Pairing.of(Bfgs.METHOD, f.form().hasKinks() ? Halving.Wolfe.WOLFE : null)
                        .stepper(run)
                : lbfgs();
    }

    /**
     * A long history pays where a gradient costs more than a pass over that history: a regression with group effects takes 59
     * evaluations with 40 pairs and 107 with 10. Where the history costs more than the gradient, 5 pairs need about as few as 10.
     */
    private Stepper lbfgs() {
        double perUnknown = f.cost() / run.n;
        int memory = perUnknown < 100 ? 10 : perUnknown < 500 ? 20 : 40;
        if (run.n > LONG_VECTOR && Lbfgs.outweighsGradient(run)) memory = 5;
        if (!Heap.fits(4.0 * memory * run.n)) memory = Math.min(memory, 10);
        Settings settings = Lbfgs.METHOD.defaults().with(Parameter.MEMORY, memory);
        // A jump of the gradient at a kink is no curvature.
        if (!creased) settings = settings.with(Parameter.ADAPTIVE, 1);
        return new Pairing(
                        new Configured<>(Lbfgs.METHOD, settings),
                        null,
                        f.form().hasKinks() ? Halving.Wolfe.WOLFE.withDefaults() : null,
                        null)
                .stepper(run);
    }

    private Stepper linearCg() {
        Settings settings = ConjugateGradient.METHOD
                .defaults()
                .with(Parameter.BETA, Beta.HS.ordinal())
                .with(Parameter.RESTART, 0);
        return new Pairing(new Configured<>(ConjugateGradient.METHOD, settings), null, Exact.EXACT.withDefaults(), null)
                .stepper(run);
    }

    private void add(String reason, Supplier<Stepper> stepper) {
        stages.add(new Stage(Stage.Role.RIVAL, reason, stepper, () -> false));
    }

    private void restart(String how, Supplier<Stepper> stepper) {
        stages.add(new Stage(Stage.Role.RESTART, ("began again " + how).strip(), stepper, () -> false));
    }
}
