package dev.nadir;

import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.method.Auto;
import dev.nadir.solver.method.Bfgs;
import dev.nadir.solver.method.Broyden;
import dev.nadir.solver.method.ConjugateGradient;
import dev.nadir.solver.method.Dfp;
import dev.nadir.solver.method.Global;
import dev.nadir.solver.method.GradientDescent;
import dev.nadir.solver.method.Hybrid;
import dev.nadir.solver.method.InteriorPointMethod;
import dev.nadir.solver.method.Lbfgs;
import dev.nadir.solver.method.LevenbergMarquardt;
import dev.nadir.solver.method.MethodCatalog;
import dev.nadir.solver.method.Newton;
import dev.nadir.solver.method.NewtonCg;
import dev.nadir.solver.method.Proximal;
import dev.nadir.solver.method.Sr1;
import dev.nadir.solver.method.Subgradient;
import dev.nadir.solver.method.TrustRegion;
import java.util.List;

/** The built-in methods. Their formulas are in the reference manual. */
public final class Methods {
    private Methods() {}

    /** Reads a method as the language writes it, such as {@code cg(daniel, restart = 0)}. */
    public static StandardMethod parse(String text) {
        return StandardMethod.of(ModelReader.choice("method", text));
    }

    /** Returns every method, with its defaults. */
    public static List<StandardMethod> all() {
        return MethodCatalog.ALL.stream().map(StandardMethod::new).toList();
    }

    /** Conjugate gradients with this formula for β. */
    public static StandardMethod cg(Beta beta) {
        return cg().with(Parameter.BETA, beta.ordinal());
    }

    /** Chooses from the structure of the objective, and changes method when one stalls. */
    public static StandardMethod auto() {
        return new StandardMethod(Auto.METHOD);
    }

    /** d = −g. With {@code exact} it is steepest descent. */
    public static StandardMethod gradientDescent() {
        return new StandardMethod(GradientDescent.METHOD);
    }

    /** Conjugate gradients, by default with Hager and Zhang's β. */
    public static StandardMethod cg() {
        return new StandardMethod(ConjugateGradient.METHOD);
    }

    /** Newton's step by Cholesky, dense or sparse. */
    public static StandardMethod newton() {
        return new StandardMethod(Newton.METHOD);
    }

    /** Newton's step by truncated CG on Hessian-vector products. */
    public static StandardMethod newtonCg() {
        return new StandardMethod(NewtonCg.METHOD);
    }

    /** A primal-dual barrier method with a filter, for constraints. */
    public static StandardMethod interiorPoint() {
        return new StandardMethod(InteriorPointMethod.METHOD);
    }

    /** Newton's method in a trust region. It leaves saddles. */
    public static StandardMethod trustRegion() {
        return new StandardMethod(TrustRegion.METHOD);
    }

    /** Gradient descent, until Newton's step does well. */
    public static StandardMethod hybrid() {
        return new StandardMethod(Hybrid.METHOD);
    }

    /** The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno. */
    public static StandardMethod bfgs() {
        return new StandardMethod(Bfgs.METHOD);
    }

    /** The quasi-Newton method of Davidon, Fletcher and Powell. */
    public static StandardMethod dfp() {
        return new StandardMethod(Dfp.METHOD);
    }

    /** The symmetric quasi-Newton update of rank one. */
    public static StandardMethod sr1() {
        return new StandardMethod(Sr1.METHOD);
    }

    /** Broyden's unsymmetric quasi-Newton update. */
    public static StandardMethod broyden() {
        return new StandardMethod(Broyden.METHOD);
    }

    /** BFGS from the last few pairs, for many unknowns. */
    public static StandardMethod lbfgs() {
        return new StandardMethod(Lbfgs.METHOD);
    }

    /** Steps against any subgradient, by a schedule. */
    public static StandardMethod subgradient() {
        return new StandardMethod(Subgradient.METHOD);
    }

    /** Accelerated proximal gradient for smooth + μ·norm1(x). Zeros come out exact. */
    public static StandardMethod proximal() {
        return new StandardMethod(Proximal.METHOD);
    }

    /** Levenberg–Marquardt for a sum of squares. */
    public static StandardMethod lm() {
        return new StandardMethod(LevenbergMarquardt.METHOD);
    }

    /** Looks for the lowest of many local minima, within the bounds where there are any. */
    public static StandardMethod global() {
        return new StandardMethod(Global.METHOD);
    }
}
