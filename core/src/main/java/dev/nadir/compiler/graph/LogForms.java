package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Logarithms of what overflows or underflows long before they do: products with Γ, and weighted sums of exponentials. */
final class LogForms {
    /** Factors and terms are looked for this deep. */
    private static final int DEEPEST = 8;

    private LogForms() {}

    /** log(c·Γ(u)) = log(c·sign Γ(u)) + lgamma(u), and likewise for a divisor. Returns null where no factor is a Γ. */
    static @Nullable Expr ofGammas(Expr product) {
        if (product.graph.forPrinting()) return null;
        List<Expr> logarithms = new ArrayList<>();
        Expr rest = withoutGammas(product, 1, logarithms, 0);
        return logarithms.isEmpty() ? null : Fn.LOG.of(rest).plus(product.graph.sum(logarithms));
    }

    private static Expr withoutGammas(Expr factor, double power, List<Expr> logarithms, int depth) {
        if (factor.is(Fn.GAMMA)) {
            logarithms.add(Fn.LGAMMA.of(factor.arg(0)).times(power));
            return Fn.GAMMA_SIGN.of(factor.arg(0));
        }
        if (depth == DEEPEST || !(factor.is(Fn.MULTIPLY) || factor.is(Fn.DIVIDE))) return factor;
        int before = logarithms.size();
        Expr left = withoutGammas(factor.arg(0), power, logarithms, depth + 1);
        Expr right = withoutGammas(factor.arg(1), factor.is(Fn.DIVIDE) ? -power : power, logarithms, depth + 1);
        return logarithms.size() == before ? factor : ((Call) factor).fn().of(left, right);
    }

    /** log Σ wᵢ·exp(uᵢ) = m + log Σ wᵢ·exp(uᵢ − m) for any m and any weights. Returns null for any other sum. */
    static @Nullable Expr ofMixture(Expr sum) {
        List<Expr> exponents = new ArrayList<>();
        if (sum.graph.forPrinting() || !sum.is(Fn.ADD) || !collect(sum, exponents, 0)) return null;
        Expr shift = Fn.HOLD.of(Fn.LOGSUMEXP.of(exponents));
        return shift.plus(Fn.LOG.of(Fn.OPAQUE.of(shifted(sum, shift, 0))));
    }

    private static boolean collect(Expr term, List<Expr> exponents, int depth) {
        if (term.is(Fn.EXP)) return exponents.add(term.arg(0));
        if (depth == DEEPEST) return false;
        if (term.is(Fn.ADD))
            return collect(term.arg(0), exponents, depth + 1) && collect(term.arg(1), exponents, depth + 1);
        int factor = exponentialFactor(term, depth);
        return factor >= 0 && collect(term.arg(factor), exponents, depth + 1);
    }

    /** Returns the argument of a product or a quotient that holds its exponential, or −1. */
    private static int exponentialFactor(Expr term, int depth) {
        for (int k = term.is(Fn.MULTIPLY) ? 1 : term.is(Fn.DIVIDE) ? 0 : -1; k >= 0; k--) {
            Expr factor = term.arg(k);
            if (factor.is(Fn.EXP) || (depth + 1 < DEEPEST && exponentialFactor(factor, depth + 1) >= 0)) return k;
        }
        return -1;
    }

    private static Expr shifted(Expr term, Expr shift, int depth) {
        if (term.is(Fn.EXP)) return Fn.EXP.of(term.arg(0).minus(shift));
        List<Expr> args = new ArrayList<>(term.args());
        int factor = exponentialFactor(term, depth);
        for (int k = 0; k < 2; k++) {
            if (term.is(Fn.ADD) || k == factor) args.set(k, shifted(args.get(k), shift, depth + 1));
        }
        return ((Call) term).fn().of(args);
    }
}
