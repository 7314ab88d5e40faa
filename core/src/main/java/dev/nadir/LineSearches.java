package dev.nadir;

import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.search.SearchKind;
import java.util.List;
import java.util.stream.Stream;

/** The built-in line searches. Their formulas are in the reference manual. */
public final class LineSearches {
    private LineSearches() {}

    /** Reads a search as the language writes it, such as {@code armijo(c1 = 1e-3)}. */
    public static StandardSearch parse(String text) {
        return StandardSearch.of(ModelReader.choice("lineSearch", text));
    }

    /** Returns every search, with its defaults. Those that need a parameter do not have it yet. */
    public static List<StandardSearch> all() {
        return Stream.of(SearchKind.values()).map(StandardSearch::new).toList();
    }

    /** The minimiser along the line: in closed form on a quadratic. */
    public static StandardSearch exact() {
        return new StandardSearch(SearchKind.EXACT);
    }

    /** The minimiser by golden section. */
    public static StandardSearch golden() {
        return new StandardSearch(SearchKind.GOLDEN);
    }

    /** The minimiser by sections in Fibonacci's ratios. */
    public static StandardSearch fibonacci() {
        return new StandardSearch(SearchKind.FIBONACCI);
    }

    /** The minimiser by growing on success and reversing on failure. */
    public static StandardSearch successFailure() {
        return new StandardSearch(SearchKind.SUCCESS_FAILURE);
    }

    /** The minimiser by parabolas through values. */
    public static StandardSearch parabolic() {
        return new StandardSearch(SearchKind.PARABOLIC);
    }

    /** The minimiser by cubics through values and slopes. */
    public static StandardSearch cubic() {
        return new StandardSearch(SearchKind.CUBIC);
    }

    /** The root of φ′ by Newton steps. */
    public static StandardSearch tangent() {
        return new StandardSearch(SearchKind.TANGENT);
    }

    /** The root of φ′ by halving. */
    public static StandardSearch bisection() {
        return new StandardSearch(SearchKind.BISECTION);
    }

    /** −gᵀd/dᵀHd on any function. */
    public static StandardSearch hessianStep() {
        return new StandardSearch(SearchKind.HESSIAN_STEP);
    }

    /** The minimiser of the parabola that one trial implies. */
    public static StandardSearch estimatedStep() {
        return new StandardSearch(SearchKind.ESTIMATED_STEP);
    }

    /** Shrinks the step until f falls. */
    public static StandardSearch decrease() {
        return new StandardSearch(SearchKind.DECREASE);
    }

    /** Shrinks the step until f falls enough. */
    public static StandardSearch armijo() {
        return new StandardSearch(SearchKind.ARMIJO);
    }

    /** Goldstein's two conditions on the fall of f. */
    public static StandardSearch goldstein() {
        return new StandardSearch(SearchKind.GOLDSTEIN);
    }

    /** The Wolfe conditions, by halving and doubling. */
    public static StandardSearch wolfe() {
        return new StandardSearch(SearchKind.WOLFE);
    }

    /** The strong Wolfe conditions, by Moré–Thuente interpolation. */
    public static StandardSearch strongWolfe() {
        return new StandardSearch(SearchKind.STRONG_WOLFE);
    }

    /** The approximate Wolfe conditions. */
    public static StandardSearch hagerZhang() {
        return new StandardSearch(SearchKind.HAGER_ZHANG);
    }

    /** 1/√(k + 1) at step k. */
    public static StandardSearch diminishing() {
        return new StandardSearch(SearchKind.DIMINISHING);
    }

    /** 1/L, with L found from a quadratic objective. */
    public static StandardSearch lipschitz() {
        return new StandardSearch(SearchKind.LIPSCHITZ);
    }

    /** The same step each time. */
    public static StandardSearch fixed(double a) {
        return new StandardSearch(SearchKind.FIXED).with(Parameter.A, a);
    }

    /** A move of the same length each time. */
    public static StandardSearch fixedLength(double h) {
        return new StandardSearch(SearchKind.FIXED_LENGTH).with(Parameter.H, h);
    }

    /** a/√(k + 1) at step k. */
    public static StandardSearch diminishing(double a) {
        return new StandardSearch(SearchKind.DIMINISHING).with(Parameter.A, a);
    }

    /** 1/L. */
    public static StandardSearch lipschitz(double l) {
        return new StandardSearch(SearchKind.LIPSCHITZ).with(Parameter.L, l);
    }

    /** (f − target)/‖g‖². The run converges once f reaches the target. */
    public static StandardSearch polyak(double target) {
        return new StandardSearch(SearchKind.POLYAK).with(Parameter.TARGET, target);
    }
}
