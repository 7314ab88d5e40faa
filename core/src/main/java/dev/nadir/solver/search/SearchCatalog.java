package dev.nadir.solver.search;

import dev.nadir.solver.catalog.Words;
import dev.nadir.syntax.Span;
import java.util.List;
import java.util.function.Predicate;

/** Lists the built-in line searches, in the order in which they are shown. */
public final class SearchCatalog {
    public static final List<SearchDescriptor> ALL = List.of(
            Exact.EXACT,
            Section.GOLDEN,
            Section.FIBONACCI,
            SuccessFailure.SUCCESS_FAILURE,
            Parabolic.PARABOLIC,
            SlopeRoot.ByCubics.CUBIC,
            SlopeRoot.ByTangents.TANGENT,
            SlopeRoot.ByHalves.BISECTION,
            ModelStep.HESSIAN_STEP,
            ModelStep.ESTIMATED_STEP,
            Backtracking.DECREASE,
            Backtracking.ARMIJO,
            Halving.Goldstein.GOLDSTEIN,
            Halving.Wolfe.WOLFE,
            MoreThuente.STRONG_WOLFE,
            HagerZhang.HAGER_ZHANG,
            Schedule.FIXED,
            Schedule.FIXED_LENGTH,
            Schedule.DIMINISHING,
            Schedule.LIPSCHITZ,
            Schedule.POLYAK);

    private SearchCatalog() {}

    /** Refuses a name that is not listed. */
    public static SearchDescriptor find(Span span, String name) {
        return ALL.get(Words.require(span, "line search", name, names(any -> true)));
    }

    public static List<String> names(Predicate<SearchDescriptor> wanted) {
        return ALL.stream().filter(wanted).map(SearchDescriptor::name).toList();
    }
}
