package dev.nadir;

import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.search.Backtracking;
import dev.nadir.solver.search.Exact;
import dev.nadir.solver.search.HagerZhang;
import dev.nadir.solver.search.Halving;
import dev.nadir.solver.search.ModelStep;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.search.Parabolic;
import dev.nadir.solver.search.Schedule;
import dev.nadir.solver.search.SearchCatalog;
import dev.nadir.solver.search.Section;
import dev.nadir.solver.search.SlopeRoot;
import dev.nadir.solver.search.SuccessFailure;
import java.util.List;

/** The built-in line searches. Their formulas are in the reference manual. */
public final class LineSearches {
    private LineSearches() {}

    /** Reads a search as the language writes it, such as {@code armijo(c1 = 1e-3)}. */
    public static StandardSearch parse(String text) {
        return StandardSearch.of(ModelReader.choice("lineSearch", text));
    }

    /** Returns every search, with its defaults. Those that need a parameter do not have it yet. */
    public static List<StandardSearch> all() {
        return SearchCatalog.ALL.stream().map(StandardSearch::new).toList();
    }

    /** The minimiser along the line: in closed form on a quadratic. */
    public static StandardSearch exact() {
        return new StandardSearch(Exact.EXACT);
    }

    /** The minimiser by golden section. */
    public static StandardSearch golden() {
        return new StandardSearch(Section.GOLDEN);
    }

    /** The minimiser by sections in Fibonacci's ratios. */
    public static StandardSearch fibonacci() {
        return new StandardSearch(Section.FIBONACCI);
    }

    /** The minimiser by growing on success and reversing on failure. */
    public static StandardSearch successFailure() {
        return new StandardSearch(SuccessFailure.SUCCESS_FAILURE);
    }

    /** The minimiser by parabolas through values. */
    public static StandardSearch parabolic() {
        return new StandardSearch(Parabolic.PARABOLIC);
    }

    /** The minimiser by cubics through values and slopes. */
    public static StandardSearch cubic() {
        return new StandardSearch(SlopeRoot.ByCubics.CUBIC);
    }

    /** The root of φ′ by Newton steps. */
    public static StandardSearch tangent() {
        return new StandardSearch(SlopeRoot.ByTangents.TANGENT);
    }

    /** The root of φ′ by halving. */
    public static StandardSearch bisection() {
        return new StandardSearch(SlopeRoot.ByHalves.BISECTION);
    }

    /** −gᵀd/dᵀHd on any function. */
    public static StandardSearch hessianStep() {
        return new StandardSearch(ModelStep.HESSIAN_STEP);
    }

    /** The minimiser of the parabola that one trial implies. */
    public static StandardSearch estimatedStep() {
        return new StandardSearch(ModelStep.ESTIMATED_STEP);
    }

    /** Shrinks the step until f falls. */
    public static StandardSearch decrease() {
        return new StandardSearch(Backtracking.DECREASE);
    }

    /** Shrinks the step until f falls enough. */
    public static StandardSearch armijo() {
        return new StandardSearch(Backtracking.ARMIJO);
    }

    /** Goldstein's two conditions on the fall of f. */
    public static StandardSearch goldstein() {
        return new StandardSearch(Halving.Goldstein.GOLDSTEIN);
    }

    /** The Wolfe conditions, by halving and doubling. */
    public static StandardSearch wolfe() {
        return new StandardSearch(Halving.Wolfe.WOLFE);
    }

    /** The strong Wolfe conditions, by Moré–Thuente interpolation. */
    public static StandardSearch strongWolfe() {
        return new StandardSearch(MoreThuente.STRONG_WOLFE);
    }

    /** The approximate Wolfe conditions. */
    public static StandardSearch hagerZhang() {
        return new StandardSearch(HagerZhang.HAGER_ZHANG);
    }

    /** 1/√(k + 1) at step k. */
    public static StandardSearch diminishing() {
        return new StandardSearch(Schedule.DIMINISHING);
    }

    /** 1/L, with L found from a quadratic objective. */
    public static StandardSearch lipschitz() {
        return new StandardSearch(Schedule.LIPSCHITZ);
    }

    /** The same step each time. */
    public static StandardSearch fixed(double a) {
        return new StandardSearch(Schedule.FIXED).with(Parameter.A, a);
    }

    /** A move of the same length each time. */
    public static StandardSearch fixedLength(double h) {
        return new StandardSearch(Schedule.FIXED_LENGTH).with(Parameter.H, h);
    }

    /** a/√(k + 1) at step k. */
    public static StandardSearch diminishing(double a) {
        return new StandardSearch(Schedule.DIMINISHING).with(Parameter.A, a);
    }

    /** 1/L. */
    public static StandardSearch lipschitz(double l) {
        return new StandardSearch(Schedule.LIPSCHITZ).with(Parameter.L, l);
    }

    /** (f − target)/‖g‖². The run converges once f reaches the target. */
    public static StandardSearch polyak(double target) {
        return new StandardSearch(Schedule.POLYAK).with(Parameter.TARGET, target);
    }
}
