package dev.nadir.solver.constrained;

import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Bounds on the rounding of a {@link ReducedFunction} at one point, over ε. The errors of f and of the rows reach the other
 * unknowns through the followers, so some errors of the right size are drawn at random and passed through the elimination.
 */
final class ReducedRounding {
    /** With three draws, one element in a thousand comes out ten times too small. A large problem has floors for that. */
    private static final int DRAWS = 3;

    private static final int DRAWS_IF_LARGE = 2;

    /** A multiplier that should be 0 has no terms of its own. It gets this share of the size that the objective gives it. */
    static final double OF_MULTIPLIER = 1e-3;

    /**
     * Redundant rows can have multipliers of any size, and their rounding could hide any slope. So they count only up to this
     * multiple of the terms of the least-squares multipliers.
     */
    private static final double NEEDED = 1e4;

    /**
     * Where rows nearly touch, even the multipliers that are needed are huge. Whatever they are, a slope's terms count only up to
     * this multiple of the objective's own. A chain of 200,000 links needs about that.
     */
    private static final double LOOSEST = 1e9;

    /** Whether the multipliers are larger than can be counted. */
    final boolean oversized;

    final double ofValue;
    final double[] ofSlopes;
    final double[] ofMultipliers;

    /** The part of the slopes' bounds that is f's own. */
    final double[] ofObjective;

    /** Takes the rows at a point whose multipliers have been fitted. */
    ReducedRounding(Elimination held) {
        Nlp nlp = held.nlp;
        KktPoint p = held.p;
        int n = nlp.n;
        ofObjective = new double[n];
        double value = Nlp.finite(nlp.f.rounding(p.x, ofObjective));
        Arrays.setAll(ofObjective, j -> Nlp.finite(ofObjective[j]) + Nlp.finite(Math.abs(p.gradient[j])));
        double[] y = counted(held);
        double[] ofRows = held.feasibility().rounding;
        for (int i : held.rows) value += Math.abs(y[i]) * (ofRows[i] + Math.abs(held.miss(i)) / Run.EPSILON);
        ofValue = value;
        oversized = y != p.y;
        double[] own = nlp.reactionTerms(p, y);
        for (int j = 0; j < n; j++) own[j] += ofObjective[j];
        double[] passed = new double[n];
        ofMultipliers = new double[nlp.m];
        SplittableRandom random = new SplittableRandom(1);
        for (int draw = 0; draw < (held.dense ? DRAWS : DRAWS_IF_LARGE) && held.rows.length > 0; draw++) {
            double[] error = byPosition(held, y, random);
            for (int j = 0; j < n; j++) passed[j] = Math.max(passed[j], Math.abs(error[j]));
            for (int j = 0; j < n; j++) error[j] += either(random) * own[j];
            double[] change = held.reduce(error);
            for (int i : held.rows) ofMultipliers[i] = Math.max(ofMultipliers[i], Nlp.finite(Math.abs(change[i])));
        }
        double change = held.units.largestChange(p, ofObjective);
        for (int i : held.rows)
            ofMultipliers[i] =
                    Math.max(ofMultipliers[i], Nlp.finite(OF_MULTIPLIER * change / held.feasibility().terms[i]));
        ofSlopes = nlp.reactionTerms(p, ofMultipliers);
        double most = LOOSEST * change;
        for (int j = 0; j < n; j++)
            ofSlopes[j] = Math.min(ofSlopes[j] + own[j] + passed[j], ofObjective[j] + most / held.units.fineSize(p, j));
        for (int i : held.rows) ofMultipliers[i] = Math.min(ofMultipliers[i], most / held.feasibility().terms[i]);
    }

    /** Returns the multipliers, scaled down where they are far larger than they need to be. */
    private double[] counted(Elimination held) {
        KktPoint p = held.p;
        if (held.isRegular()) return p.y;
        double[] least = held.reduce(p.gradient.clone());
        double needed = held.units.largestChange(p, ofObjective)
                + held.units.largestChange(p, held.nlp.reactionTerms(p, least));
        double taken = held.units.largestChange(p, held.nlp.reactionTerms(p, p.y));
        return taken <= NEEDED * needed
                ? p.y
                : Arrays.stream(p.y).map(y -> y * (NEEDED * needed / taken)).toArray();
    }

    /** Draws the error of the slopes that comes of the point's own: that of each unknown, and that with which the rows place it. */
    private static double[] byPosition(Elimination held, double[] y, SplittableRandom random) {
        Nlp nlp = held.nlp;
        KktPoint p = held.p;
        double[] move = held.follow(i -> either(random) * held.feasibility().terms[i]);
        double[] error = new double[nlp.n];
        double[] ofRows = new double[nlp.n];

        for (int j = 0; j < nlp.n; j++) move[j] += nlp.onBound(p, j) ? 0 : either(random) * held.units.fineSize(p, j);
        nlp.f.hessianTimes(p.x, move, error);
        if (!held.linear) nlp.rows.hessianTimes(p.x, y, move, ofRows);
        for (int j = 0; j < nlp.n; j++) error[j] = Nlp.finite(error[j] + ofRows[j]);
        return error;
    }

    /** Returns a number of either sign whose size is about 1. */
    private static double either(SplittableRandom random) {
        return (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1.5);
    }
}
