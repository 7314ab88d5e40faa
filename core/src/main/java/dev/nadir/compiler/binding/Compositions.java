package dev.nadir.compiler.binding;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import java.util.List;

/** Functions of one argument that are written in terms of others, whose derivatives and stable logarithms they inherit. */
final class Compositions {
    static final List<String> NAMES = List.of("factorial", "normpdf", "normcdf");

    private Compositions() {}

    static Expr of(String name, Expr u) {
        return switch (name) {
            case "factorial" -> Fn.GAMMA.of(u.plus(1));
            case "normpdf" -> Fn.EXP.of(u.pow(2).over(2).negate()).over(Fn.SQRT.of(u.of(2 * Math.PI)));
            case "normcdf" -> Fn.ERFC.of(u.over(Fn.SQRT.of(u.of(2))).negate()).over(2);
            default -> throw new IllegalArgumentException(name);
        };
    }
}
