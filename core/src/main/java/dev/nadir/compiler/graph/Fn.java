package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Every scalar function and operator: its name in the language, its number of arguments (-1 for any), its rough cost,
 * its kinks, how it saturates, its value and its derivative. A new function is one more constant here.
 */
public enum Fn {
    ADD("", 2, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a + b;
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t;
        }
    },
    SUBTRACT("", 2, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a - b;
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return k == 0 ? t : t.negate();
        }
    },
    NEGATE("", 1, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return -a;
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.negate();
        }
    },
    MULTIPLY("", 2, 1, Kink.SMOOTH, Saturation.UNDERFLOWS) {
        @Override
        public double apply(double a, double b) {
            return a * b;
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f.arg(1 - k));
        }
    },
    DIVIDE("", 2, 4, Kink.SMOOTH, Saturation.UNDERFLOWS) {
        @Override
        public double apply(double a, double b) {
            return a / b;
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return k == 0 ? t.over(f.arg(1)) : t.over(f.arg(1)).times(f).negate();
        }
    },
    POWER("pow", 2, 3, Kink.SMOOTH, Saturation.UNDERFLOWS) {
        @Override
        public double apply(double a, double b) {
            return a == 1 && Double.isInfinite(b) ? 1 : Math.pow(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            Expr v = f.arg(1);
            if (k == 1) return t.times(f.times(LOG.of(u))).where(u.isZero().not());
            Expr slope = t.times(v.times(POWER.of(u, v.minus(1))));
            return v instanceof Const
                    ? slope
                    : slope.where(u.isZero().and(v.isZero()).not());
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return k == 1
                    ? t.times(f.times(LOG.of(u)))
                    : t.times(f.arg(1).times(POWER.of(u, f.arg(1).minus(1))));
        }
    },
    SQRT("sqrt", 1, 6, Kink.ROOT, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.sqrt(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            // The root of a sum of squares is a length, whose subgradient at 0 is 0.
            Expr slope = t.times(0.5).over(f);
            return Sign.of(u) == Sign.NOT_NEGATIVE ? slope.where(u.isZero().not()) : slope;
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.times(0.5).over(f);
        }
    },
    CBRT("cbrt", 1, 30, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.cbrt(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(f.pow(2).times(3));
        }
    },
    HYPOT("hypot", -1, 12, Kink.TIP, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.hypot(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f.arg(k).over(f)).where(f.isZero().not());
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.times(f.arg(k).over(f));
        }
    },
    EXP("exp", 1, 20, Kink.SMOOTH, Saturation.DECAYS) {
        @Override
        public double apply(double a, double b) {
            return Math.exp(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f);
        }
    },
    EXPM1("expm1", 1, 30, Kink.SMOOTH, Saturation.levelsAt(1)) {
        @Override
        public double apply(double a, double b) {
            return Math.expm1(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(EXP.of(u));
        }
    },
    LOG("log", 1, 20, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.log(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(u);
        }
    },
    LOG1P("log1p", 1, 30, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.log1p(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(t.of(1).plus(u));
        }
    },
    LOG2("log2", 1, 30, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.log2(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(u.times(Math.log(2)));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.over(u.times(t.graph.raw(LOG, t.of(2))));
        }
    },
    LOG10("log10", 1, 30, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.log10(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(u.times(Math.log(10)));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.over(u.times(t.graph.raw(LOG, t.of(10))));
        }
    },
    SIN("sin", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.sin(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(COS.of(u));
        }
    },
    COS("cos", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.cos(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(SIN.of(u)).negate();
        }
    },
    TAN("tan", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.tan(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(t.of(1).plus(f.pow(2)));
        }
    },
    ASIN("asin", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.asin(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(SQRT.of(oneMinusSquare(u)));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.over(SQRT.of(t.of(1).minus(u.pow(2))));
        }
    },
    ACOS("acos", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.acos(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return ASIN.chain(f, k, u, t).negate();
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return ASIN.plainChain(f, k, u, t).negate();
        }
    },
    ATAN("atan", 1, 40, Kink.SMOOTH, Saturation.ABSORBS) {
        @Override
        public double apply(double a, double b) {
            return Math.atan(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(t.of(1).plus(u.pow(2)));
        }
    },
    ATAN2("atan2", 2, 50, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.atan2(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            Expr length = HYPOT.of(u, f.arg(1));
            return t.times((k == 0 ? f.arg(1) : u.negate()).over(length).over(length))
                    .where(length.isZero().not());
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.times(k == 0 ? f.arg(1) : u.negate()).over(f.arg(1).pow(2).plus(u.pow(2)));
        }
    },
    SINH("sinh", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.sinh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(COSH.of(u));
        }
    },
    COSH("cosh", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.cosh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(SINH.of(u));
        }
    },
    TANH("tanh", 1, 40, Kink.SMOOTH, Saturation.levelsAt(1)) {
        @Override
        public double apply(double a, double b) {
            return Math.tanh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(SECH.of(u).pow(2));
        }
    },
    SECH("sech", 1, 40, Kink.SMOOTH, Saturation.DECAYS) {
        @Override
        public double apply(double a, double b) {
            return 1 / Math.cosh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f.times(TANH.of(u))).negate();
        }
    },
    ASINH("asinh", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.asinh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(HYPOT.of(t.of(1), u));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.over(SQRT.of(u.pow(2).plus(1)));
        }
    },
    ACOSH("acosh", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.acosh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(SQRT.of(u.minus(1)).times(SQRT.of(u.plus(1))));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.over(SQRT.of(u.pow(2).minus(1)));
        }
    },
    ATANH("atanh", 1, 40, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.atanh(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.over(oneMinusSquare(u));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.over(t.of(1).minus(u.pow(2)));
        }
    },
    ERF("erf", 1, 40, Kink.SMOOTH, Saturation.levelsAt(1)) {
        @Override
        public double apply(double a, double b) {
            return Erf.value(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(EXP.of(u.pow(2).negate()).times(2 / Math.sqrt(Math.PI)));
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.times(2).times(EXP.of(u.pow(2).negate())).over(t.graph.raw(SQRT, t.of(Math.PI)));
        }
    },
    ERFC("erfc", 1, 40, Kink.SMOOTH, Saturation.fromZeroTo(2)) {
        @Override
        public double apply(double a, double b) {
            return Erfc.value(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return ERF.chain(f, k, u, t).negate();
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return ERF.plainChain(f, k, u, t).negate();
        }
    },
    /** log(erfc(u)/2), with all its digits in both tails. */
    LOG_TAIL("", 1, 70, Kink.SMOOTH, Saturation.DECAYS) {
        @Override
        public double apply(double a, double b) {
            return Special.logTail(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(HAZARD.of(u)).negate();
        }
    },
    /** 2·exp(−u²)/(√π·erfc(u)), which is minus the slope of {@link #LOG_TAIL}. */
    HAZARD("", 1, 50, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return 2 / Math.sqrt(Math.PI) / Erfcx.value(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f.times(f.minus(u.times(2))));
        }
    },
    /** log(erf(a) − erf(b)). */
    LOG_ERF_GAP("", 2, 150, Kink.SMOOTH, Saturation.ABSORBS) {
        @Override
        public double apply(double a, double b) {
            return Special.logErfGap(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(EXP.of(f.arg(k).pow(2).plus(f).negate()).times((k == 0 ? 2 : -2) / Math.sqrt(Math.PI)));
        }
    },
    GAMMA("gamma", 1, 80, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Gamma.value(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f.times(DIGAMMA.of(u)));
        }
    },
    /** The sign of Γ, which changes only at its poles. */
    GAMMA_SIGN("", 1, 4, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a > 0 ? 1 : a == Math.rint(a) || Double.isNaN(a) ? Double.NaN : Math.floor(a) % 2 == 0 ? 1 : -1;
        }
    },
    LGAMMA("lgamma", 1, 60, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.lgamma(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(DIGAMMA.of(u));
        }
    },
    DIGAMMA("digamma", 1, 200, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.polygamma(0, a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(POLYGAMMA.of(t.of(1), u));
        }
    },
    POLYGAMMA("polygamma", 2, 200, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.polygamma(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return k == 0 ? t.of(0) : t.times(POLYGAMMA.of(u.plus(1), f.arg(1)));
        }
    },
    SIGMOID("sigmoid", 1, 30, Kink.SMOOTH, Saturation.fromZeroTo(1)) {
        @Override
        public double apply(double a, double b) {
            return (a >= 0 ? 1 : Math.exp(a)) / (1 + Math.exp(-Math.abs(a)));
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(f.times(SIGMOID.of(u.negate())));
        }
    },
    SOFTPLUS("softplus", 1, 50, Kink.SMOOTH, Saturation.DECAYS) {
        @Override
        public double apply(double a, double b) {
            return Math.max(a, 0) + Math.log1p(Math.exp(-Math.abs(a)));
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(SIGMOID.of(u));
        }
    },
    LOGSUMEXP("logsumexp", -1, 60, Kink.SMOOTH, Saturation.ABSORBS) {
        @Override
        public double apply(double a, double b) {
            return a == b ? a + Math.log(2) : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(EXP.of(f.arg(k).minus(f)));
        }
    },
    ABS("abs", 1, 1, Kink.FOLD, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.abs(a);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t.times(SIGN.of(u)).where(u.isZero().not());
        }

        @Override
        Expr plainChain(Call f, int k, Expr u, Expr t) {
            return t.times(SIGN.of(u));
        }
    },
    SIGN("sign", 1, 2, Kink.STEP_AT_ZERO, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.signum(a);
        }
    },
    FLOOR("floor", 1, 2, Kink.STAIRS, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.floor(a);
        }
    },
    CEIL("ceil", 1, 2, Kink.STAIRS, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.ceil(a);
        }
    },
    MOD("mod", 2, 10, Kink.STAIRS, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.mod(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return k == 0 ? t : t.times(FLOOR.of(u.over(f.arg(1)))).negate();
        }
    },
    MIN("min", -1, 2, Kink.TIE, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.min(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return shareOfExtreme(f, k, t);
        }
    },
    MAX("max", -1, 2, Kink.TIE, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.max(a, b);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return shareOfExtreme(f, k, t);
        }
    },
    HUBER("huber", 2, 6, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Math.abs(a) <= b ? a * a / 2 : b * (Math.abs(a) - b / 2);
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            Expr width = f.arg(1);
            Expr inside = u.abs().atMost(width);
            return t.times(
                    k == 0
                            ? inside.choose(u, width.times(SIGN.of(u)))
                            : u.abs().minus(width).where(inside.not()));
        }
    },
    LESS("", 2, 1, Kink.STEP_AT_TIE, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a < b ? 1 : 0;
        }
    },
    LESS_OR_EQUAL("", 2, 1, Kink.STEP_AT_TIE, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a <= b ? 1 : 0;
        }
    },
    EQUAL("", 2, 1, Kink.STEP_AT_TIE, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a == b ? 1 : 0;
        }
    },
    AND("", 2, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a != 0 && b != 0 ? 1 : 0;
        }
    },
    OR("", 2, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a != 0 || b != 0 ? 1 : 0;
        }
    },
    NOT("", 1, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a == 0 ? 1 : 0;
        }
    },
    IF("", 3, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            throw new IllegalStateException("if takes three arguments");
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return k == 0 ? t.of(0) : t.where(k == 1 ? u : u.not());
        }
    },
    /** A draw from (0, 1) that its two arguments decide. */
    UNIFORM("", 2, 10, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Special.uniform(a, b);
        }
    },
    /** The draw of {@link #UNIFORM}, taken to the standard normal distribution. */
    NORMAL("", 2, 60, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return -Math.sqrt(2) * InverseErfc.value(2 * Special.uniform(a, b));
        }
    },
    /** Its argument, held still by derivatives: for a shift or a scale that cancels. */
    HOLD("", 1, 0, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a;
        }
    },
    /** Its argument, hidden from the rules that would turn a shifted log-sum-exp back into the call it came from. */
    OPAQUE("", 1, 0, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a;
        }

        @Override
        Expr chain(Call f, int k, Expr u, Expr t) {
            return t;
        }
    },
    /**
     * 0 where its argument is not negative, to rounding, and NaN beyond. It keeps a run within a domain on whose edge all else
     * is finite, and a smooth form turns it into a constraint.
     */
    EDGE("", 1, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a > BEYOND_EDGE ? 0 : Double.NaN;
        }
    },
    /** Its first argument, unless that is NaN. Compiled code computes the second, which is a call, only then. */
    OR_ELSE("", 2, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Double.isNaN(a) ? b : a;
        }
    },
    /** a·b + c, rounded once. */
    FUSED("", 3, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            throw new IllegalStateException("a fused product takes three arguments");
        }
    },
    /** A product that is 0 where its first factor is, even if the second is infinite or undefined. */
    WEIGHTED("", 2, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return a == 0 ? 0 : a * b;
        }
    },
    /** Moves the low bits into the exponent field. This and the next two are the bit operations of exp and log. */
    SHIFT_TO_EXPONENT("", 1, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Double.longBitsToDouble(Double.doubleToRawLongBits(a) << 52);
        }
    },
    /** 2⁵² + 1023 + k, for a normal number 2ᵏ·m with m in [√½, √2). */
    SHIFT_FROM_EXPONENT("", 1, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Double.longBitsToDouble(
                    (Double.doubleToRawLongBits(a) + ROOT_HALF_TO_ONE) >>> 52 | Double.doubleToRawLongBits(0x1p52));
        }
    },
    /** The m of that number. */
    SIGNIFICAND("", 1, 1, Kink.SMOOTH, Saturation.NEVER) {
        @Override
        public double apply(double a, double b) {
            return Double.longBitsToDouble(
                    ((Double.doubleToRawLongBits(a) + ROOT_HALF_TO_ONE) & ((1L << 52) - 1)) + ROOT_HALF);
        }
    };

    /** The rounding of a probability or a small mean that {@link #EDGE} lets pass. */
    public static final double BEYOND_EDGE = -1e-13;

    /** The bits of √½, and what they lack of those of 1. */
    public static final long ROOT_HALF = 0x3FE6A09E667F3BCDL;

    public static final long ROOT_HALF_TO_ONE = 0x3FF0000000000000L - ROOT_HALF;

    private final String spelling;
    private final int arity;
    private final int cost;
    private final Kink kink;

    // A record of primitives, which Error Prone does not see to be immutable.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Saturation saturation;

    Fn(String spelling, int arity, int cost, Kink kink, Saturation saturation) {
        this.spelling = spelling;
        this.arity = arity;
        this.cost = cost;
        this.kink = kink;
        this.saturation = saturation;
    }

    /** Returns the value. A function of one argument ignores {@code b}; one of any number is folded from the left. */
    public abstract double apply(double a, double b);

    public final double apply(double[] arguments) {
        if (this == IF) return arguments[arguments[0] != 0 ? 1 : 2];
        if (this == FUSED) return Math.fma(arguments[0], arguments[1], arguments[2]);
        if (arguments.length == 1)
            return arity == 1 ? apply(arguments[0], 0) : this == HYPOT ? Math.abs(arguments[0]) : arguments[0];
        double value = arguments[0];
        for (int k = 1; k < arguments.length; k++) value = apply(value, arguments[k]);
        return value;
    }

    /**
     * Returns t·∂f/∂(argument k), where u is the first argument. It is finite wherever its true value fits a double.
     * Under {@code where}, nothing beneath the argument counts unless the condition holds. The default suits a step.
     */
    Expr chain(Call f, int k, Expr u, Expr t) {
        return t.of(0);
    }

    /** Returns {@link #chain} as a person would write it, without guards against single points and overflow. */
    Expr plainChain(Call f, int k, Expr u, Expr t) {
        return chain(f, k, u, t);
    }

    /** Returns t·∂f/∂(argument k): in the form for printing where {@code plain}, else in the form for computing. */
    public static Expr partial(Call f, int k, Expr t, boolean plain) {
        return plain ? f.fn().plainChain(f, k, f.arg(0), t) : f.fn().chain(f, k, f.arg(0), t);
    }

    /** Returns the simplified call. */
    public final Expr of(Expr... args) {
        return Simplifier.call(this, args);
    }

    public final Expr of(List<Expr> args) {
        return of(args.toArray(new Expr[0]));
    }

    /** Returns the name in the language; empty for an operator and for what only the compiler uses. */
    public final String spelling() {
        return spelling;
    }

    public final int arity() {
        return arity;
    }

    public final int cost() {
        return cost;
    }

    public final Kink kink() {
        return kink;
    }

    public final Saturation saturation() {
        return saturation;
    }

    public final boolean compares() {
        return this == LESS || this == LESS_OR_EQUAL || this == EQUAL;
    }

    /** Keeps its digits near ±1. */
    private static Expr oneMinusSquare(Expr u) {
        return u.of(1).minus(u).times(u.of(1).plus(u));
    }

    /** Tied arguments of min or max share equally. */
    private static Expr shareOfExtreme(Call f, int k, Expr t) {
        if (f.arity() == 2)
            return f.arg(0).equalTo(f.arg(1)).choose(t.over(2), t).where(reaches(f, f.arg(k), f.arg(1 - k)));
        if (f.ties == null) {
            List<Expr> ones = new ArrayList<>();
            for (Expr arg : f.args) ones.add(t.of(1).where(reaches(f, arg, f)));
            f.ties = t.graph.sum(ones);
        }
        return t.over(f.ties).where(reaches(f, f.arg(k), f));
    }

    private static Expr reaches(Call extreme, Expr argument, Expr other) {
        return extreme.fn() == MAX ? other.atMost(argument) : argument.atMost(other);
    }
}
