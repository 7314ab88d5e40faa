package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Words;
import dev.nadir.syntax.Span;
import java.util.List;
import java.util.function.Predicate;

/** Lists the built-in methods, in the order in which they are shown. */
public final class MethodCatalog {
    public static final List<MethodDescriptor> ALL = List.of(
            Auto.METHOD,
            GradientDescent.METHOD,
            ConjugateGradient.METHOD,
            Newton.METHOD,
            NewtonCg.METHOD,
            TrustRegion.METHOD,
            Hybrid.METHOD,
            Bfgs.METHOD,
            Dfp.METHOD,
            Sr1.METHOD,
            Broyden.METHOD,
            Lbfgs.METHOD,
            Subgradient.METHOD,
            Proximal.METHOD,
            LevenbergMarquardt.METHOD,
            InteriorPointMethod.METHOD,
            Global.METHOD);

    private MethodCatalog() {}

    /** Refuses a name that is not listed. */
    public static MethodDescriptor find(Span span, String name) {
        return ALL.get(Words.require(span, "method", name, names(any -> true)));
    }

    public static List<String> names(Predicate<MethodDescriptor> wanted) {
        return ALL.stream().filter(wanted).map(MethodDescriptor::name).toList();
    }
}
