package dev.nadir.compiler.graph;

import org.jspecify.annotations.Nullable;

/** A function or an operator, applied to scalars. */
public final class Call extends Expr {
    private final Fn fn;
    private final Sign sign;

    /** How many arguments of a min or max are tied for it. All its partial derivatives share this. */
    @Nullable
    Expr ties;

    Call(Graph graph, Fn fn, Expr[] args) {
        super(graph, args);
        this.fn = fn;
        this.sign = Sign.of(fn, args);
        weight += fn.cost();
    }

    public Fn fn() {
        return fn;
    }

    /** Says whether the call may be a root, whose slope is infinite where its first argument is 0. */
    public boolean steepAtZero() {
        return fn == Fn.SQRT || fn == Fn.CBRT || (fn == Fn.POWER && arg(1).number() % 1 != 0);
    }

    Sign sign() {
        return sign;
    }
}
