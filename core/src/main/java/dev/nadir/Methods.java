package dev.nadir;

import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.method.MethodKind;
import java.util.List;
import java.util.stream.Stream;

/** The built-in methods. Their formulas are in the reference manual. */
public final class Methods {
    private Methods() {}

    /** Reads a method as the language writes it, such as {@code cg(daniel, restart = 0)}. */
    public static StandardMethod parse(String text) {
        return StandardMethod.of(ModelReader.choice("method", text));
    }

    /** Returns every method, with its defaults. */
    public static List<StandardMethod> all() {
        return Stream.of(MethodKind.values()).map(StandardMethod::new).toList();
    }

    /** Conjugate gradients with this formula for β. */
    public static StandardMethod cg(Beta beta) {
        return cg().with(Parameter.BETA, beta.ordinal());
    }

    /** Chooses from the structure of the objective, and changes method when one stalls. */
    public static StandardMethod auto() {
        return new StandardMethod(MethodKind.AUTO);
    }

    /** d = −g. With {@code exact} it is steepest descent. */
    public static StandardMethod gradientDescent() {
        return new StandardMethod(MethodKind.GRADIENT_DESCENT);
    }

    /** Conjugate gradients, by default with Hager and Zhang's β. */
    public static StandardMethod cg() {
        return new StandardMethod(MethodKind.CG);
    }

    /** Newton's step by Cholesky, dense or sparse. */
    public static StandardMethod newton() {
        return new StandardMethod(MethodKind.NEWTON);
    }

    /** Newton's step by truncated CG on Hessian-vector products. */
    public static StandardMethod newtonCg() {
        return new StandardMethod(MethodKind.NEWTON_CG);
    }

    /** Newton's method in a trust region. It leaves saddles. */
    public static StandardMethod trustRegion() {
        return new StandardMethod(MethodKind.TRUST_REGION);
    }

    /** Gradient descent, until Newton's step does well. */
    public static StandardMethod hybrid() {
        return new StandardMethod(MethodKind.HYBRID);
    }

    /** The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno. */
    public static StandardMethod bfgs() {
        return new StandardMethod(MethodKind.BFGS);
    }

    /** The quasi-Newton method of Davidon, Fletcher and Powell. */
    public static StandardMethod dfp() {
        return new StandardMethod(MethodKind.DFP);
    }

    /** The symmetric quasi-Newton update of rank one. */
    public static StandardMethod sr1() {
        return new StandardMethod(MethodKind.SR1);
    }

    /** Broyden's unsymmetric quasi-Newton update. */
    public static StandardMethod broyden() {
        return new StandardMethod(MethodKind.BROYDEN);
    }

    /** BFGS from the last few pairs, for many unknowns. */
    public static StandardMethod lbfgs() {
        return new StandardMethod(MethodKind.LBFGS);
    }

    /** Steps against any subgradient, by a schedule. */
    public static StandardMethod subgradient() {
        return new StandardMethod(MethodKind.SUBGRADIENT);
    }

    /** Accelerated proximal gradient for smooth + μ·norm1(x). Zeros come out exact. */
    public static StandardMethod proximal() {
        return new StandardMethod(MethodKind.PROXIMAL);
    }

    /** Levenberg–Marquardt for a sum of squares. */
    public static StandardMethod lm() {
        return new StandardMethod(MethodKind.LM);
    }

    /** Looks for the lowest of many local minima, within the bounds where there are any. */
    public static StandardMethod global() {
        return new StandardMethod(MethodKind.GLOBAL);
    }
}
