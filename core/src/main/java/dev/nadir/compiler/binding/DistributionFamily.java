package dev.nadir.compiler.binding;

import static dev.nadir.compiler.binding.Domain.BINARY;
import static dev.nadir.compiler.binding.Domain.COUNT;
import static dev.nadir.compiler.binding.Domain.NOT_NEGATIVE;
import static dev.nadir.compiler.binding.Domain.POSITIVE;
import static dev.nadir.compiler.binding.Domain.PROBABILITY;
import static dev.nadir.compiler.binding.Domain.REAL;
import static dev.nadir.compiler.graph.Fn.EXP;
import static dev.nadir.compiler.graph.Fn.LGAMMA;
import static dev.nadir.compiler.graph.Fn.LOG;
import static dev.nadir.compiler.graph.Fn.LOG1P;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Sign;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The distributions that may stand on the right of {@code ~}. Each log-density is NaN where an argument leaves its domain,
 * which is what keeps a method inside it. A new distribution is one more constant here.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum DistributionFamily {
    NORMAL(REAL, "mean, sd", REAL, POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr z = y.minus(a.get(0)).over(a.get(1));
            return LOG.of(a.get(1))
                    .plus(z.pow(2).over(2))
                    .plus(Math.log(2 * Math.PI) / 2)
                    .negate();
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(0, y), new Hint(1, y.minus(a.get(0)).abs().times(Math.sqrt(Math.PI / 2))));
        }
    },
    LOGNORMAL(POSITIVE, "meanlog, sdlog", REAL, POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            return NORMAL.logDensity(LOG.of(y), a).minus(LOG.of(y));
        }

        @Override
        Expr mean(List<Expr> a) {
            return EXP.of(a.get(0).plus(a.get(1).pow(2).over(2)));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return NORMAL.hints(LOG.of(y), a);
        }
    },
    STUDENT(REAL, "df, location, scale", POSITIVE, REAL, POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr df = a.get(0);
            Expr half = df.plus(1).over(2);
            Expr z = y.minus(a.get(1)).over(a.get(2));
            return LGAMMA.of(half)
                    .minus(LGAMMA.of(df.over(2)))
                    .minus(LOG.of(df.times(Math.PI)).over(2))
                    .minus(LOG.of(a.get(2)))
                    .minus(half.times(LOG1P.of(z.pow(2).over(df))));
        }

        @Override
        Expr mean(List<Expr> a) {
            return a.get(1);
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(1, y), new Hint(2, y.minus(a.get(1)).abs()), new Hint(0, y.of(4)));
        }
    },
    EXPONENTIAL(NOT_NEGATIVE, "rate", POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            return LOG.of(a.get(0)).minus(a.get(0).times(y));
        }

        @Override
        Expr mean(List<Expr> a) {
            return a.get(0).of(1).over(a.get(0));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(0, y, true));
        }
    },
    GAMMA(POSITIVE, "shape, rate", POSITIVE, POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr shape = a.get(0);
            return shape.times(LOG.of(a.get(1)))
                    .plus(shape.minus(1).times(LOG.of(y)))
                    .minus(a.get(1).times(y))
                    .minus(logGamma(shape));
        }

        @Override
        Expr mean(List<Expr> a) {
            return a.get(0).over(a.get(1));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(0, y.of(2)), new Hint(1, y.over(a.get(0)), true));
        }
    },
    WEIBULL(POSITIVE, "shape, scale", POSITIVE, POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr power = a.get(0).times(LOG.of(y).minus(LOG.of(a.get(1))));
            return LOG.of(a.get(0)).minus(LOG.of(y)).plus(power).minus(EXP.of(power));
        }

        @Override
        Expr mean(List<Expr> a) {
            return a.get(1).times(Fn.GAMMA.of(a.get(0).of(1).over(a.get(0)).plus(1)));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(1, y), new Hint(0, y.of(1)));
        }
    },
    BERNOULLI(BINARY, "p", PROBABILITY) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr p = a.get(0);
            if (p.is(Fn.SIGMOID) && y.constant())
                return Fn.SOFTPLUS.of(y.of(1).minus(y.times(2)).times(p.arg(0))).negate();
            return timesLog(y, p).plus(timesLog(y.of(1).minus(y), y.of(1).minus(p)));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(0, y.plus(0.5).over(2)));
        }

        @Override
        public Expr extreme(Expr y, List<Expr> a) {
            return BINOMIAL.extreme(y, List.of(y.of(1), a.get(0)));
        }
    },
    BINOMIAL(COUNT, "n, p", COUNT, PROBABILITY) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr misses = a.get(0).minus(y);
            Expr ways = logFactorial(a.get(0)).minus(logFactorial(y)).minus(logFactorial(misses));
            return timesLog(y, a.get(1))
                    .plus(timesLog(misses, y.of(1).minus(a.get(1))))
                    .plus(ways);
        }

        @Override
        Expr observed(Expr y, List<Expr> a) {
            return y.over(a.get(0));
        }

        @Override
        Expr mean(List<Expr> a) {
            return a.get(1);
        }

        @Override
        Expr supports(Expr y, List<Expr> a) {
            return COUNT.holds(y).and(y.atMost(a.get(0)));
        }

        @Override
        String supportInWords() {
            return "a whole number from 0 to n";
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(1, y.plus(0.5).over(a.get(0).plus(1))));
        }

        @Override
        public Expr extreme(Expr y, List<Expr> a) {
            // An exponential reaches 1 at a finite predictor.
            Expr rises = a.get(1).is(EXP) && !isProbability(a.get(1))
                    ? y.of(0)
                    : y.of(1).where(y.equalTo(a.get(0)));
            return rises.minus(y.of(1).where(y.isZero()));
        }
    },
    POISSON(COUNT, "mean", NOT_NEGATIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            return timesLog(y, a.get(0)).minus(a.get(0)).minus(logFactorial(y));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(0, y.plus(0.5)));
        }

        @Override
        public Expr extreme(Expr y, List<Expr> a) {
            return y.of(-1).where(y.isZero());
        }
    },
    NEGBINOMIAL(COUNT, "mean, size", NOT_NEGATIVE, POSITIVE) {
        @Override
        Expr logDensity(Expr y, List<Expr> a) {
            Expr size = a.get(1);
            return LGAMMA.of(y.plus(size))
                    .minus(logGamma(size))
                    .minus(y.times(LOG.of(size)))
                    .minus(y.plus(size).times(LOG1P.of(a.get(0).over(size))))
                    .plus(timesLog(y, a.get(0)))
                    .minus(logFactorial(y));
        }

        @Override
        public List<Hint> hints(Expr y, List<Expr> a) {
            return List.of(new Hint(0, y.plus(0.5)), new Hint(1, y.of(2)));
        }

        @Override
        public Expr extreme(Expr y, List<Expr> a) {
            return POISSON.extreme(y, a);
        }
    };

    public final Domain support;
    public final List<Domain> domains;
    final List<String> parameters;

    /**
     * What one row suggests for an argument, or for its {@code reciprocal}. A start is found by fitting each argument to its
     * hint by least squares, in the order of the hints, so a hint may use the arguments before it.
     */
    public record Hint(int argument, Expr value, boolean reciprocal) {
        Hint(int argument, Expr value) {
            this(argument, value, false);
        }
    }

    DistributionFamily(Domain support, String parameters, Domain... domains) {
        this.support = support;
        this.parameters = List.of(parameters.split(", "));
        this.domains = List.of(domains);
    }

    /** Returns the logarithm of the density or the probability of y, within the support, with all its constants. */
    abstract Expr logDensity(Expr y, List<Expr> a);

    public abstract List<Hint> hints(Expr y, List<Expr> a);

    /** Returns what the distribution expects of {@link #observed}. */
    Expr mean(List<Expr> a) {
        return a.get(0);
    }

    /** Returns the values that the {@link #mean} can take. */
    public Domain range() {
        if (domains.contains(PROBABILITY)) return PROBABILITY;
        return support == REAL ? REAL : POSITIVE;
    }

    /** Returns y on the scale on which it is shown beside the {@link #mean}. */
    Expr observed(Expr y, List<Expr> a) {
        return y;
    }

    Expr supports(Expr y, List<Expr> a) {
        return support.holds(y);
    }

    String supportInWords() {
        return support.words;
    }

    /** Returns 1 where y grows likelier without end as the first hinted argument rises, −1 where as it falls, else 0. */
    public Expr extreme(Expr y, List<Expr> a) {
        return y.of(0);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns how it is called, as {@code normal(mean, sd)}. */
    String usage() {
        return word() + "(" + String.join(", ", parameters) + ")";
    }

    static @Nullable DistributionFamily named(String name) {
        for (DistributionFamily distribution : values()) {
            if (distribution.word().equalsIgnoreCase(name)) return distribution;
        }
        return null;
    }

    /** count·log(p), which is 0 where both are 0, and NaN wherever p is negative, whatever the count. */
    private static Expr timesLog(Expr count, Expr p) {
        Expr product = count.times(LOG.of(p));
        if (p.is(EXP) || p.is(Fn.SIGMOID) || p.graph().forPrinting()) return product;
        return count.isZero().choose(canBeNegative(p) ? Fn.EDGE.of(p) : p.of(0), product);
    }

    private static boolean canBeNegative(Expr p) {
        boolean complement = p.is(Fn.SUBTRACT) && p.arg(0).is(1) && isProbability(p.arg(1));
        return !complement && !isProbability(p) && Sign.of(p) == Sign.ANY;
    }

    /** Says whether the form keeps a value from 0 to 1, as the usual links do. */
    private static boolean isProbability(Expr p) {
        if (p.is(Fn.SIGMOID)) return true;
        if (p.is(Fn.SUBTRACT)) return p.arg(0).is(1) && isProbability(p.arg(1));
        if (p.is(Fn.DIVIDE)) return p.arg(0).is(Fn.ERFC) && p.arg(1).is(2);
        if (p.is(Fn.MULTIPLY))
            return (p.arg(0).is(0.5) && p.arg(1).is(Fn.ERFC))
                    || (p.arg(1).is(0.5) && p.arg(0).is(Fn.ERFC));
        return p.is(EXP) && p.arg(0).is(Fn.NEGATE) && Sign.of(p.arg(0).arg(0)) != Sign.ANY;
    }

    /** Unlike lgamma, this is NaN below 0. */
    private static Expr logGamma(Expr u) {
        return logFactorial(u).minus(LOG.of(u));
    }

    private static Expr logFactorial(Expr u) {
        return LGAMMA.of(u.plus(1));
    }
}
