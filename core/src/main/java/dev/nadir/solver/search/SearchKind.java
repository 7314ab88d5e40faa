package dev.nadir.solver.search;

import static dev.nadir.solver.catalog.Parameter.A;
import static dev.nadir.solver.catalog.Parameter.C1;
import static dev.nadir.solver.catalog.Parameter.C2;
import static dev.nadir.solver.catalog.Parameter.GROW;
import static dev.nadir.solver.catalog.Parameter.H;
import static dev.nadir.solver.catalog.Parameter.INITIAL;
import static dev.nadir.solver.catalog.Parameter.L;
import static dev.nadir.solver.catalog.Parameter.MAX_STEP;
import static dev.nadir.solver.catalog.Parameter.RHO;
import static dev.nadir.solver.catalog.Parameter.SHRINK;
import static dev.nadir.solver.catalog.Parameter.TARGET;

import dev.nadir.LineSearch;
import dev.nadir.NadirException;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.catalog.Words;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;

/** The built-in line searches: each one's name, parameters and class. */
public enum SearchKind {
    EXACT("the minimiser; in closed form on a quadratic"),
    GOLDEN("the minimiser, by golden section"),
    FIBONACCI("the minimiser, by Fibonacci's ratios"),
    SUCCESS_FAILURE("the minimiser: grow on success, reverse on failure"),
    PARABOLIC("the minimiser, by parabolas through values"),
    CUBIC("the minimiser, by cubics through values and slopes"),
    TANGENT("the root of the slope, by Newton steps"),
    BISECTION("the root of the slope, by halving"),
    HESSIAN_STEP("the minimiser of the quadratic model"),
    ESTIMATED_STEP("the same, with the curvature from one trial"),
    DECREASE("shrink until f falls"),
    ARMIJO("shrink until f falls enough"),
    GOLDSTEIN("f falls enough, and not so much that the step is short"),
    WOLFE("f falls enough and the slope rises enough"),
    STRONG_WOLFE("f falls enough and the slope is nearly level"),
    HAGER_ZHANG("approximate Wolfe conditions, for f flat to rounding"),
    FIXED("the step a"),
    FIXED_LENGTH("a move of length h"),
    DIMINISHING("a/sqrt(k + 1) at step k"),
    LIPSCHITZ("1/L; on a quadratic, L is found"),
    POLYAK("(f - target)/|g|^2");

    private final String summary;

    SearchKind(String summary) {
        this.summary = summary;
    }

    public String summary() {
        return summary;
    }

    public Settings defaults() {
        Settings none = new Settings(Words.camelCase(name()));
        Settings own = switch (this) {
            case ESTIMATED_STEP -> none.and(INITIAL, 1);
            case DECREASE -> none.and(INITIAL).and(SHRINK, 0.5);
            case ARMIJO -> none.and(C1, 1e-4).and(SHRINK, 0.5).and(INITIAL);
            case GOLDSTEIN -> none.and(RHO, 0.1).and(GROW, 2).and(INITIAL);
            case WOLFE, STRONG_WOLFE -> none.and(C1, 1e-4).and(C2, 0.9).and(INITIAL);
            case HESSIAN_STEP -> none;
            case FIXED -> none.and(A);
            case FIXED_LENGTH -> none.and(H);
            case DIMINISHING -> none.and(A, 1);
            case LIPSCHITZ -> none.and(L);
            case POLYAK -> none.and(TARGET);
            default -> none.and(INITIAL);
        };
        return own.and(MAX_STEP);
    }

    public LineSearch create(Settings settings) {
        check(Span.NONE, settings);
        return switch (this) {
            case EXACT -> new Exact(settings);
            case GOLDEN, FIBONACCI -> new Section(settings, this == FIBONACCI);
            case SUCCESS_FAILURE -> new SuccessFailure(settings);
            case PARABOLIC -> new Parabolic(settings);
            case CUBIC -> new SlopeRoot.ByCubics(settings);
            case TANGENT -> new SlopeRoot.ByTangents(settings);
            case BISECTION -> new SlopeRoot.ByHalves(settings);
            case HESSIAN_STEP, ESTIMATED_STEP -> new ModelStep(settings, this == HESSIAN_STEP);
            case DECREASE, ARMIJO -> new Backtracking(settings);
            case GOLDSTEIN -> new Halving.Goldstein(settings);
            case WOLFE -> new Halving.Wolfe(settings);
            case STRONG_WOLFE -> new MoreThuente(settings);
            case HAGER_ZHANG -> new HagerZhang(settings);
            case FIXED, FIXED_LENGTH, DIMINISHING, LIPSCHITZ, POLYAK -> new Schedule(settings, this);
        };
    }

    /** Checks what no single parameter shows. */
    public void check(Span span, Settings settings) {
        if (settings.get(C1) >= settings.get(C2)) {
            throw new NadirException(
                    span,
                    settings.owner() + " needs 0 < c1 < c2 < 1, but c1 is " + Numbers.exact(settings.get(C1))
                            + " and c2 is " + Numbers.exact(settings.get(C2)),
                    "");
        }
        Parameter required = this == FIXED ? A : this == FIXED_LENGTH ? H : this == POLYAK ? TARGET : null;
        if (required != null && Double.isNaN(settings.get(required))) {
            throw new NadirException(
                    span,
                    settings.owner() + " needs its parameter " + required.spelling(),
                    "write " + settings.owner() + (this == POLYAK ? "(0)" : "(0.01)"));
        }
    }

    /** Says whether the step is set beforehand, with no look along the line. */
    public boolean isSchedule() {
        return compareTo(FIXED) >= 0;
    }

    /** Says whether the search makes sure that f falls. */
    public boolean testsDecrease() {
        return !isSchedule() && this != HESSIAN_STEP && this != ESTIMATED_STEP;
    }
}
