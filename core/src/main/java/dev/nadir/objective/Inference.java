package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;

/** What an objective says about the uncertainty of its minimum. */
public enum Inference {
    NONE,
    /** A sum of squares, whose size estimates the noise. */
    SQUARES,
    /** A sum of squares in units of known uncertainties. */
    CHI_SQUARED,
    /** The function that is minimised is minus a log-likelihood. */
    LIKELIHOOD;

    public static NadirException notALikelihood(Span span) {
        return new NadirException(
                span, "a least-squares fit is not a log-likelihood", "for one, write y ~ normal(model, sd)");
    }
}
