package dev.nadir.compiler.graph;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;

/** Values of functions that {@link Math} lacks. */
final class Special {
    /** The Bernoulli numbers B₂, B₄, ... */
    private static final double[] BERNOULLI = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510
    };

    /** Beyond this, 1 + x² is x² to rounding. */
    private static final double LARGE = 1e9;

    private Special() {}

    static double asinh(double x) {
        double a = Math.abs(x);
        return Math.copySign(
                a > LARGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), x);
    }

    static double acosh(double x) {
        if (x < 1) return Double.NaN;
        return x > LARGE ? Math.log(x) + Math.log(2) : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
    }

    static double atanh(double x) {
        double a = Math.abs(x);
        return Math.copySign(Math.log1p(2 * a / (1 - a)) / 2, x);
    }

    static double log2(double x) {
        int exponent = Math.getExponent(x);
        return x == Math.scalb(1.0, exponent) && Double.isFinite(x) && x > 0 ? exponent : Math.log(x) / Math.log(2);
    }

    static double mod(double a, double b) {
        long wholeA = (long) a;
        long wholeB = (long) b;
        // The floating-point remainder is exact but many times slower.
        if (wholeA == a && wholeB == b && wholeB != 0 && Math.abs(a) + Math.abs(b) < 0x1p62)
            return (double) Math.floorMod(wholeA, wholeB);
        double rest = a % b;
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }

    /** Each seed of the generator starts a stream of its own, so two rounds of it make a hash of both numbers. */
    static double uniform(double key, double position) {
        long stream = new SplittableRandom(Double.doubleToLongBits(key)).nextLong();
        long bits = new SplittableRandom(new SplittableRandom(stream + (long) position).nextLong()).nextLong();
        return ((double) (bits >>> 12) + 0.5) * 0x1p-52;
    }

    /** log(erfc(u)/2). */
    static double logTail(double u) {
        return u < 0 ? Math.log1p(-Erfc.value(-u) / 2) : Math.log(Erfcx.value(u) / 2) - u * u;
    }

    /** log(erf(a) − erf(b)), from the tail in which both lie. */
    static double logErfGap(double a, double b) {
        if (a < -1 && b < a) return logErfGap(-b, -a);
        if (!(b > 1 && a > b)) return Math.log(Erf.value(a) - Erf.value(b));
        return Math.log(2) + logTail(b) + Math.log(-Math.expm1(logTail(a) - logTail(b)));
    }

    /** log |Γ(x)|, by reflection below 0. */
    static double lgamma(double x) {
        if (x > 0) return x == Double.POSITIVE_INFINITY ? x : LogGamma.value(x);
        return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.rint(x))))) - LogGamma.value(1 - x);
    }

    /** ψ⁽ⁿ⁾(x): by reflection to x > 0, by recurrence to a large x, then by the asymptotic series. */
    static double polygamma(double order, double x) {
        int n = (int) order;
        if (n != order || n < 0 || n > 100 || (x <= 0 && x == Math.rint(x))) return Double.NaN;
        double sign = n % 2 == 0 ? -1 : 1;
        if (x < 0)
            return -sign * polygamma(n, 1 - x)
                    - Math.pow(Math.PI, n + 1) * cotangentDerivative(n, Math.PI * (x - Math.rint(x)));
        double factorial = 1;
        for (int k = 2; k <= n; k++) factorial *= k;
        double sum = 0;
        double z = x;
        for (; z < 15 + 2 * n; z++) sum += Math.pow(z, -n - 1);
        sum += (n == 0 ? -Math.log(z) : Math.pow(z, -n) / n) + Math.pow(z, -n - 1) / 2;
        double factor = Math.pow(z, -n - 2) * (n + 1) / 2;
        for (int k = 1; k <= BERNOULLI.length; k++) {
            sum += BERNOULLI[k - 1] * factor;
            factor *= (2.0 * k + n) * (2 * k + n + 1) / ((2 * k + 1) * (2 * k + 2) * z * z);
        }
        return sign * factorial * sum;
    }

    /** Each derivative of cot is a polynomial in cot, since cot′ = −(1 + cot²). */
    private static double cotangentDerivative(int order, double x) {
        double[] polynomial = {0, 1};
        for (int n = 0; n < order; n++) {
            double[] next = new double[polynomial.length + 1];
            for (int k = 1; k < polynomial.length; k++) {
                next[k - 1] -= k * polynomial[k];
                next[k + 1] -= k * polynomial[k];
            }
            polynomial = next;
        }
        double value = 0;
        for (int k = polynomial.length - 1; k >= 0; k--) value = value / Math.tan(x) + polynomial[k];
        return value;
    }
}
