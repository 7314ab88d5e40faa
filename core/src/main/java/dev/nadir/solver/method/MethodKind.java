package dev.nadir.solver.method;

import static dev.nadir.solver.catalog.Parameter.BETA;
import static dev.nadir.solver.catalog.Parameter.MEMORY;
import static dev.nadir.solver.catalog.Parameter.NORMALIZED;
import static dev.nadir.solver.catalog.Parameter.RESTART;
import static dev.nadir.solver.catalog.Parameter.SCALED;
import static dev.nadir.solver.catalog.Parameter.SCALING;

import dev.nadir.Beta;
import dev.nadir.Direction;
import dev.nadir.NadirException;
import dev.nadir.Scaling;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.catalog.Words;
import dev.nadir.solver.search.SearchKind;
import dev.nadir.solver.state.Run;
import org.jspecify.annotations.Nullable;

/** The built-in methods: each one's name, parameters, class and default search. */
public enum MethodKind {
    AUTO("chosen from the structure of f"),
    GRADIENT_DESCENT("-g; steepest descent with exact"),
    CG("conjugate gradients; restart defaults to n, and 0 is never"),
    NEWTON("Newton's step by Cholesky, dense or sparse"),
    NEWTON_CG("Newton's step by truncated CG on Hessian-vector products"),
    TRUST_REGION("Newton in a trust region; leaves saddles"),
    HYBRID("gradient descent until Newton's step does well"),
    BFGS("quasi-Newton, with a dense inverse Hessian"),
    DFP("quasi-Newton, the dual of bfgs"),
    SR1("quasi-Newton, by symmetric updates of rank one"),
    BROYDEN("quasi-Newton, by unsymmetric updates of rank one"),
    LBFGS("bfgs from the last few pairs, for many unknowns"),
    SUBGRADIENT("-g for any subgradient, with a schedule of steps"),
    PROXIMAL("accelerated proximal gradient for smooth + mu*norm1(x)"),
    LM("Levenberg-Marquardt for a sum of squares"),
    GLOBAL("the lowest of many local minima, by many starts and hops from the best; starts caps the local runs");

    private final String summary;

    MethodKind(String summary) {
        this.summary = summary;
    }

    public String summary() {
        return summary;
    }

    public Settings defaults() {
        Settings none = new Settings(Words.camelCase(name()));
        return switch (this) {
            case GRADIENT_DESCENT -> none.and(NORMALIZED, 0).and(SCALING, 0);
            case CG -> none.and(BETA, Beta.HZ.ordinal()).and(RESTART).and(SCALING, 0);
            case BFGS, DFP, BROYDEN -> none.and(SCALED, 1).and(SCALING, 0);
            case SR1 -> none.and(SCALING, 0);
            case LBFGS -> none.and(MEMORY, 10).and(SCALED, 1).and(SCALING, 0);
            case GLOBAL -> none.and(Parameter.STARTS).and(Parameter.SEED);
            default -> none;
        };
    }

    /** Returns the direction rule of a method that takes a line search. */
    public Direction direction(Run run, Settings settings) {
        Direction rule = switch (this) {
            case GRADIENT_DESCENT, SUBGRADIENT -> new GradientDescent(run.vectors, settings.get(NORMALIZED) == 1);
            case CG ->
                new ConjugateGradient(run, Beta.values()[(int) settings.get(BETA)], (int) settings.get(RESTART, run.n));
            case NEWTON -> new Newton(run);
            case NEWTON_CG -> new NewtonCg(run);
            case HYBRID -> new Hybrid(run);
            case BFGS -> new Bfgs(run, settings);
            case DFP -> new Dfp(run, settings);
            case SR1 -> new Sr1(run, settings);
            case BROYDEN -> new Broyden(run, settings);
            case LBFGS -> new Lbfgs(run, (int) settings.get(MEMORY), settings.get(SCALED) == 1);
            case AUTO, TRUST_REGION, PROXIMAL, LM, GLOBAL ->
                throw new NadirException(
                        settings.owner() + " chooses its own steps, so it has no direction rule to lend");
        };
        return settings.get(SCALING) == Scaling.DIAGONAL.ordinal() ? new DiagonalScaling(run, rule) : rule;
    }

    /** Returns null for a method that takes no search. Under bounds the path has corners, which strongWolfe cannot level. */
    public @Nullable Configured<SearchKind> defaultSearch(Settings settings, boolean bounded) {
        SearchKind kind = switch (this) {
            case AUTO, TRUST_REGION, PROXIMAL, LM, GLOBAL -> null;
            case GRADIENT_DESCENT, NEWTON, NEWTON_CG, HYBRID -> SearchKind.ARMIJO;
            case SUBGRADIENT -> SearchKind.DIMINISHING;
            case CG -> settings.get(BETA) == Beta.HZ.ordinal() ? SearchKind.HAGER_ZHANG : SearchKind.STRONG_WOLFE;
            default -> bounded ? SearchKind.WOLFE : SearchKind.STRONG_WOLFE;
        };
        if (kind == null) return null;
        boolean tight = kind == SearchKind.STRONG_WOLFE && (this == CG || this == DFP);
        return new Configured<>(kind, tight ? kind.defaults().with(Parameter.C2, 0.1) : kind.defaults());
    }

    public boolean takesBounds() {
        return this == AUTO
                || this == GLOBAL
                || this == LM
                || this == NEWTON
                || this == TRUST_REGION
                || this == LBFGS
                || this == GRADIENT_DESCENT;
    }

    /** Returns why this method cannot work with a search, or nothing. The search is null where it is the user's own. */
    public String objectionTo(@Nullable SearchKind search) {
        if (this == TRUST_REGION || this == LM || this == PROXIMAL) return "it sets the length of its own steps";
        if (this == GLOBAL) return "it chooses its own local methods";
        if (search == null || this == AUTO) return "";
        if (this == SUBGRADIENT)
            return search.isSchedule()
                    ? ""
                    : "a subgradient need not point downhill, so use a schedule: fixed, fixedLength, diminishing, lipschitz or polyak";
        boolean alongGradient = this == GRADIENT_DESCENT || (this == CG && search == SearchKind.LIPSCHITZ);
        return (search == SearchKind.POLYAK || search == SearchKind.LIPSCHITZ) && !alongGradient
                ? "that step length is derived for the direction -g, so use gradientDescent or subgradient"
                : "";
    }
}
