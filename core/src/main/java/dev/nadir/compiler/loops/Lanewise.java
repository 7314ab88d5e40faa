package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import java.util.ArrayList;
import java.util.List;

/**
 * The plain arithmetic from which functions are built, with nothing simplified. Scalar and vector code then give the
 * same bits, which the Vector API's own functions do not promise. The polynomials of those functions interpolate at
 * Chebyshev points, and start with the constant term.
 */
public sealed class Lanewise permits Circular, Exponential {
    /**
     * Whether the processor has a fused multiply-add. Without one {@link Math#fma} is hundreds of times slower. The
     * instruction passes on the bits of a NaN, which the JDK's stand-in does not.
     */
    public static final boolean FUSES =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(0x7FF8000000000001L), 1, 1))
                    == 0x7FF8000000000001L;

    /** Adding this rounds to a whole number and leaves it in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    private final Graph graph;

    Lanewise(Graph graph) {
        this.graph = graph;
    }

    /** Returns a form that is NaN for the rare arguments that it does not cover, with the function itself for those. */
    Expr orElse(Expr usual, Fn fn, Expr... args) {
        return call(Fn.OR_ELSE, usual, call(fn, args));
    }

    /** Returns the value where |tested| is within a limit of 1 or more, and NaN elsewhere: ∞·0, which is cheaper than a choice. */
    Expr below(Expr tested, double limit, Expr value) {
        return fma(times(tested, Double.MAX_VALUE / limit), 0, value);
    }

    Expr below(Expr tested, double limit, Expr then, Expr otherwise) {
        return ifLess(abs(tested), tested.of(limit), then, otherwise);
    }

    Expr withSignOf(Expr x, Expr size) {
        return ifLess(x, x.of(0), negate(size), size);
    }

    /** Returns the whole number nearest to x·factor. */
    Expr round(Expr x, double factor) {
        return plus(fma(x, factor, x.of(ROUNDER)), -ROUNDER);
    }

    Expr floor(Expr x) {
        Expr size = abs(x);
        Expr nearest = below(x, 0x1p52, withSignOf(x, plus(plus(size, 0x1p52), -0x1p52)), x);
        return ifLess(x, nearest, plus(nearest, -1), nearest);
    }

    /** a − b·⌊a/b⌋ is exact in one fused step, and is the remainder if it lies between 0 and b. */
    Expr mod(Expr a, Expr b) {
        Expr rest = fma(negate(floor(over(a, b))), b, a);
        Expr none = a.of(Double.NaN);
        return orElse(ifLess(rest, a.of(0), none, ifLess(rest, b, rest, none)), Fn.MOD, a, b);
    }

    /** The root of the sum of squares, scaled by a power of two where those leave the range. */
    Expr hypot(List<Expr> sides) {
        Expr size = abs(sides.get(0));
        for (Expr side : sides.subList(1, sides.size())) size = plus(size, abs(side));
        Expr scale = byMagnitude(size, 0x1p600);
        Expr sum = null;
        for (Expr side : sides) {
            Expr scaled = times(side, scale);
            sum = sum == null ? times(scaled, scaled) : fma(scaled, scaled, sum);
        }
        return times(call(Fn.SQRT, requireNonNull(sum)), byMagnitude(size, 0x1p-600));
    }

    private Expr byMagnitude(Expr size, double ifTiny) {
        return ifLess(
                size, size.of(1e-140), size.of(ifTiny), ifLess(size, size.of(1e140), size.of(1), size.of(1 / ifTiny)));
    }

    /** Estrin's scheme, whose short chains of dependence keep the processor busy. */
    Expr polynomial(Expr x, double[] coefficients) {
        List<Expr> terms = new ArrayList<>();
        for (double coefficient : coefficients) terms.add(x.of(coefficient));
        for (Expr power = x; terms.size() > 1; power = times(power, power)) {
            List<Expr> pairs = new ArrayList<>();
            for (int k = 0; k < terms.size(); k += 2)
                pairs.add(k + 1 < terms.size() ? fma(power, terms.get(k + 1), terms.get(k)) : terms.get(k));
            terms = pairs;
        }
        return terms.get(0);
    }

    /** Returns a·b less its rounded value, exactly. */
    Expr productError(Expr a, Expr b) {
        if (FUSES) return fma(a, b, negate(times(a, b)));
        Expr aHigh = leading(a);
        Expr bHigh = leading(b);
        Expr aLow = minus(a, aHigh);
        Expr bLow = minus(b, bHigh);
        return fma(aLow, bLow, fma(aLow, bHigh, fma(aHigh, bLow, minus(times(aHigh, bHigh), times(a, b)))));
    }

    /** Returns a + b less its rounded value: exactly, where |a| ≥ |b| or a is 0. */
    Expr sumError(Expr a, Expr b) {
        return minus(b, minus(plus(a, b), a));
    }

    /** The first 26 bits, by Veltkamp's splitting. The product of two such numbers is exact. */
    Expr leading(Expr a) {
        Expr scaled = times(a, 0x1p27 + 1);
        return minus(scaled, minus(scaled, a));
    }

    /** Returns a·b + c, which may be rounded once or twice. */
    Expr fma(Expr a, Expr b, Expr c) {
        return FUSES ? call(Fn.FUSED, a, b, c) : plus(times(a, b), c);
    }

    Expr fma(Expr a, double b, Expr c) {
        return fma(a, a.of(b), c);
    }

    Expr negate(Expr a) {
        return call(Fn.NEGATE, a);
    }

    Expr call(Fn fn, Expr... args) {
        return graph.raw(fn, args);
    }

    Expr select(Fn comparison, Expr left, Expr right, Expr then, Expr otherwise) {
        return call(Fn.IF, call(comparison, left, right), then, otherwise);
    }

    Expr ifLess(Expr left, Expr right, Expr then, Expr otherwise) {
        return select(Fn.LESS, left, right, then, otherwise);
    }

    Expr ifZero(Expr tested, Expr then, Expr otherwise) {
        return select(Fn.EQUAL, tested, tested.of(0), then, otherwise);
    }

    Expr abs(Expr a) {
        return call(Fn.ABS, a);
    }

    Expr plus(Expr a, Expr b) {
        return call(Fn.ADD, a, b);
    }

    Expr plus(Expr a, double b) {
        return plus(a, a.of(b));
    }

    Expr minus(Expr a, Expr b) {
        return call(Fn.SUBTRACT, a, b);
    }

    Expr times(Expr a, Expr b) {
        return call(Fn.MULTIPLY, a, b);
    }

    Expr times(Expr a, double b) {
        return times(a, a.of(b));
    }

    Expr over(Expr a, Expr b) {
        return call(Fn.DIVIDE, a, b);
    }
}
