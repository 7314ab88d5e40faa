package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Step;
import dev.nadir.solver.search.Backtracking;
import dev.nadir.solver.state.Run;

/** Newton's direction by truncated CG, from Hessian-vector products alone. */
public final class NewtonCg implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "newtonCg", "Newton's step by truncated CG on Hessian-vector products")
            .alongLine((run, settings) -> new NewtonCg(run), Backtracking.ARMIJO);

    private final TruncatedCg cg;

    NewtonCg(Run run) {
        cg = new TruncatedCg(run);
    }

    @Override
    public void next(Step step, double[] direction) {
        cg.solve(Double.POSITIVE_INFINITY, direction);
        if (cg.cutShort) step.note("negative curvature");
    }

    @Override
    public boolean hasUnitStep() {
        return true;
    }
}
