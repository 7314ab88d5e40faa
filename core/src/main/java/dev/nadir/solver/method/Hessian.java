package dev.nadir.solver.method;

import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.SparsePlan;
import dev.nadir.solver.linear.DenseCholesky;
import dev.nadir.solver.linear.Factorisation;
import dev.nadir.solver.linear.SparseCholesky;
import dev.nadir.solver.state.Run;
import org.jspecify.annotations.Nullable;

/** The Hessian at the current iterate, ready to factorise: sparse where the formula's pattern makes that cheaper. */
final class Hessian {
    /** Below this, finding a pattern costs more than it saves. */
    private static final int SMALL = 60;

    private final Run run;
    private final @Nullable SparseCholesky sparse;
    private final double[] seed;
    private final double[] result;
    private @Nullable DenseCholesky dense;

    Hessian(Run run) {
        this.run = run;
        SparsePlan plan = run.n > SMALL ? run.f.sparseHessian().plan() : null;
        sparse = plan != null && sparseCost(run, plan) < denseCost(run) ? new SparseCholesky(plan) : null;
        seed = new double[sparse == null ? 0 : run.n];
        result = new double[seed.length];
        if (sparse == null)
            Heap.requireDense("a dense Hessian of " + run.n + " unknowns", run.n, 5, "use lbfgs or newtonCg");
    }

    /** Returns about how many nanoseconds it takes to fill and factorise. */
    static double denseCost(Run run) {
        return run.f.hessianCost() + Math.pow(run.n, 3) / 6;
    }

    static double sparseCost(Run run, SparsePlan plan) {
        return plan.colours() * (2 * run.f.cost() + run.n) + 0.7 * plan.flops() + 10 * plan.fill() + 20.0 * run.n;
    }

    Factorisation here() {
        if (sparse != null) {
            sparse.fill(run.f.hessianProducts(run.here.x), seed, result);
            return sparse;
        }
        double[] matrix = run.hessian(run.here);
        if (dense == null) dense = new DenseCholesky(run.n, matrix);
        return dense;
    }
}
