package dev.nadir.solver.method;

import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.state.Run;

/** A trust region for many unknowns, with the model minimised by truncated CG. */
final class Steihaug extends TrustRegionLoop {
    private final TruncatedCg cg;
    private final double[] product;

    Steihaug(Run run) {
        super(run);
        cg = new TruncatedCg(run);
        product = new double[run.feasible.restricts() ? run.n : 0];
    }

    @Override
    boolean model() {
        if (Double.isNaN(radius))
            radius = Math.max(run.vectors.norm(run.here.x), Math.abs(run.here.value) / run.here.norm);
        if (!(radius > 0 && Double.isFinite(radius))) radius = 1;
        return true;
    }

    @Override
    double propose() {
        double fall = cg.solve(radius, step);
        length = run.vectors.norm(step);
        FeasibleSet feasible = run.feasible;
        if (feasible.firstHit(run.here.x, step) >= 1) return fall;
        // A smaller region turns the step towards −g, whose projection descends.
        for (int count = 0; count < 60; count++) {
            for (int j = 0; j < run.n; j++) step[j] = feasible.shortened(j, run.here.x[j], step[j]);
            run.f.hessianTimes(run.here.x, step, product);
            fall = -run.vectors.dot(step, run.here.reduced) - run.vectors.dot(step, product) / 2;
            if (fall > 0) break;
            radius = length / 4;
            cg.solve(radius, step);
            length = run.vectors.norm(step);
        }
        return fall;
    }
}
