package dev.nadir.compiler.binding;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says how to write the statistical functions of R and SciPy. */
final class ForeignNames {
    private static final Map<String, String> OURS = Map.ofEntries(
            Map.entry("dnorm norm_pdf", "normpdf(z), or normpdf((x - mean)/sd)/sd; in a fit, y ~ normal(mean, sd)"),
            Map.entry("pnorm ndtr norm_cdf", "normcdf(z), or normcdf((x - mean)/sd)"),
            Map.entry("log_ndtr", "log(normcdf(z)), which keeps its digits"),
            Map.entry("plogis expit invlogit inv_logit logistic", "sigmoid(u)"),
            Map.entry("qlogis logit", "log(p/(1 - p))"),
            Map.entry("gammaln loggamma", "lgamma(x)"),
            Map.entry("lfactorial", "log(factorial(n)), which does not overflow"),
            Map.entry("choose comb", "factorial(n)/(factorial(k)*factorial(n - k))"),
            Map.entry("cov", "sum((x - mean(x))*(y - mean(y)))/(size(x) - 1)"),
            Map.entry("cor corr corrcoef", "sum(u*v)/(norm(u)*norm(v)), with u = x - mean(x) and v = y - mean(y)"),
            Map.entry("sd std", "norm(x - mean(x))/sqrt(size(x) - 1)"),
            Map.entry("lag", "x[i - 1], or x[1..n-1] beside x[2..n]"),
            Map.entry("ifelse where", "if(condition, a, b)"),
            Map.entry("factor as_factor", "a[column], which has an unknown for each label"),
            Map.entry("gaussian gauss", DistributionFamily.NORMAL.usage()),
            Map.entry("dlnorm lognorm", density(DistributionFamily.LOGNORMAL)),
            Map.entry("dt student_t", density(DistributionFamily.STUDENT)),
            Map.entry("dexp expon", density(DistributionFamily.EXPONENTIAL)),
            Map.entry("dgamma", density(DistributionFamily.GAMMA)),
            Map.entry("dweibull weibull_min", density(DistributionFamily.WEIBULL)),
            Map.entry("dbinom binom", density(DistributionFamily.BINOMIAL)),
            Map.entry("dpois", density(DistributionFamily.POISSON)),
            Map.entry("dnbinom nbinom", density(DistributionFamily.NEGBINOMIAL)));

    private ForeignNames() {}

    private static String density(DistributionFamily distribution) {
        return "y ~ " + distribution.usage() + " in a fit, or logpdf(y, " + distribution.usage() + ")";
    }

    static Optional<String> advice(String name) {
        return OURS.entrySet().stream()
                .filter(entry -> List.of(entry.getKey().split(" ")).contains(name))
                .map(entry -> "write " + entry.getValue())
                .findFirst();
    }
}
