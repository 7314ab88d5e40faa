package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a quadratic whose Hessian is nowhere below that of f, and so a Lipschitz constant for the gradient. */
public final class Majorant {
    private Majorant() {}

    /**
     * Returns nothing unless f is a sum of quadratic terms, huber, whose curvature is at most 1, and softplus, whose
     * curvature is at most 1/4.
     */
    public static Optional<Expr> of(Expr f) {
        Degree degree = new Degree();
        List<Expr> terms = new ArrayList<>();
        for (Term term : Term.of(f)) {
            Expr core = term.core();
            boolean huber = core.is(Fn.HUBER) && !core.arg(1).active();
            if (degree.of(core) <= 2) terms.add(term.total(core));
            else if ((huber || core.is(Fn.SOFTPLUS)) && degree.of(core.arg(0)) == 1)
                terms.add(term.with(term.weight().abs(), core)
                        .total(core.arg(0).pow(2).over(huber ? 2 : 8)));
            else return Optional.empty();
        }
        return Optional.of(f.graph().sum(terms));
    }
}
