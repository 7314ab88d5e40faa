package dev.nadir.solver.starts;

import dev.nadir.objective.Box;
import dev.nadir.objective.Sketch;
import dev.nadir.objective.Stop;
import dev.nadir.syntax.internal.Cancelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Searches a sample for the best fit: it draws many guesses, polishes the most promising, and then draws parts of the best
 * anew, guided by what that leaves unexplained.
 */
final class StartSearch {
    /** Guesses for each shaping parameter, in a fresh round and in one that redraws a part. */
    private static final int FRESH = 100;

    private static final int REDRAWN = 40;

    /** The best guesses of a round are polished, and as many from its best third, since the best often share one basin. */
    private static final int POLISHED = 3;

    /** Steps of a first polish and its tolerance; then those for a guess that has come near the best. */
    private static final int FIRST_STEPS = 15;

    private static final double ROUGH = 1e-4;
    private static final int MORE_STEPS = 100;
    private static final double FINE = 1e-10;
    private static final double NEAR = 1.5;

    /** Rounds without a gain after which the search ends; it has this many times the patience while a pattern is left. */
    private static final int PATIENCE = 2;

    private static final int WHILE_PATTERNED = 4;

    /** Arithmetic steps after which no round begins, about 2 s; and a fifth of that once the residuals look like noise. */
    private static final double MOST_WORK = 5e9;

    private static final int KEPT = 12;

    private final Separable fit;
    private final Sketch sketch;
    private final BitSet open;
    private final SplittableRandom random;
    private final List<Guess> pool = new ArrayList<>();
    private final double mostWork;
    private final double reach;

    /** Fits that were as good as a known one, and so are either that one again or its twin. */
    final List<Guess> ties = new ArrayList<>();

    /**
     * Makes a search.
     *
     * @param effort the share of the usual work that it may take
     * @param reach the multiple of the frequency that the usual gap of the data can show, up to which waves are sought
     */
    StartSearch(Separable fit, long seed, double effort, double reach) {
        mostWork = effort * MOST_WORK;
        this.reach = reach;
        this.fit = fit;
        sketch = fit.sample.sketch();
        open = fit.open();
        random = new SplittableRandom(seed);
    }

    /** Returns the distinct fits that were met, best first. The first seed holds the values of the parameters that are kept. A sum of squares up to {@code exact} is mere rounding. */
    List<Guess> run(List<double[]> seeds, double[] observed, double exact) {
        try {
            for (double[] seed : seeds) polish(fit.solved(seed.clone()));
            if (!open.isEmpty()) search(seeds.get(0), observed, exact);
        } catch (Stop | Cancelled interrupted) {
            // The run that follows meets the same limit, and reports it with the best point so far.
        }
        return pool;
    }

    private void search(double[] given, double[] observed, double exact) {
        double[] sorted = Arrays.stream(observed).sorted().toArray();
        double[] signal =
                Arrays.stream(observed).map(y -> y - sorted[sorted.length / 2]).toArray();
        Sketch.Guesser fresh = guesser(signal, given.length);
        int count = open.cardinality();
        for (int round = 0, idle = 0; ; round++) {
            double before = best();
            boolean anew = round % 3 == 0 || pool.isEmpty() || count == 1;
            if (anew) round(FRESH * Math.min(count + 1, 10), () -> fresh.redrawn(given, open));
            else redraw(pool.get(round % 3 == 1 ? 0 : random.nextInt(Math.min(3, pool.size()))), count);
            idle = best() < before * (1 - ROUGH) ? 0 : idle + 1;
            boolean patterned = pool.isEmpty()
                    || (best() > exact
                            && ResidualPattern.isLikely(
                                    fit.residuals(pool.get(0).x())));
            if (idle >= (PATIENCE + count) * (patterned ? WHILE_PATTERNED : 1)
                    || fit.work() > (patterned ? 1 : 0.2) * mostWork) return;
        }
    }

    private double best() {
        return pool.isEmpty() ? Double.POSITIVE_INFINITY : pool.get(0).value();
    }

    private Sketch.Guesser guesser(double[] signal, int n) {
        Box bounds = fit.feasible.box(n);
        return sketch.guesser(signal, bounds.lower(), bounds.upper(), reach, random);
    }

    private void redraw(Guess base, int count) {
        Sketch.Guesser guesser = guesser(fit.residuals(base.x()), base.x().length);
        for (int part = 0; part < Math.min(count, 4); part++) {
            BitSet chosen = somePart();
            round(REDRAWN * Math.min(chosen.cardinality(), 5), () -> guesser.redrawn(base.x(), chosen));
        }
    }

    /** Returns the parameters of one or two components, or any few. */
    private BitSet somePart() {
        List<BitSet> components = sketch.components();
        while (true) {
            BitSet chosen = new BitSet();
            if (components.isEmpty() || random.nextInt(3) == 0) {
                double share = random.nextBoolean() ? 0.5 : 1.0 / open.cardinality();
                open.stream().filter(j -> random.nextDouble() < share).forEach(chosen::set);
            } else {
                for (int k = random.nextInt(4) == 0 ? 2 : 1; k > 0; k--)
                    chosen.or(components.get(random.nextInt(components.size())));
            }
            chosen.and(open);
            if (!chosen.isEmpty()) return chosen;
        }
    }

    private void round(int guesses, Supplier<double[]> draw) {
        List<Guess> drawn = new ArrayList<>();
        double limit = fit.work() + mostWork / 10;
        for (int k = 0; k < guesses && fit.work() < limit; k++) {
            Guess guess = fit.solved(draw.get());
            if (Double.isFinite(guess.value())) drawn.add(guess);
        }
        drawn.sort(Guess.BY_VALUE);
        for (int k = 0; k < 2 * POLISHED && !drawn.isEmpty() && fit.work() < limit + mostWork / 5; k++)
            polish(drawn.remove(k < POLISHED ? 0 : random.nextInt(1 + drawn.size() / 3)));
    }

    private void polish(Guess drawn) {
        Guess guess = fit.polished(drawn, FIRST_STEPS, ROUGH);
        if (!Double.isFinite(guess.value()) || isKnown(guess, 1e-5)) return;
        if (guess.value() <= NEAR * best()) guess = fit.polished(guess, MORE_STEPS, FINE);
        if (isKnown(guess, 1e-8)) return;
        if (guess.value() < best() * (1 - ROUGH)) ties.clear();
        pool.add(guess);
        pool.sort(Guess.BY_VALUE);
        if (pool.size() > KEPT) pool.remove(KEPT);
    }

    /** A fit of the same value is the same up to a symmetry, unless it swings more slowly. */
    private boolean isKnown(Guess guess, double tolerance) {
        for (Guess known : pool) {
            boolean same = Math.abs(guess.value() - known.value()) <= tolerance * known.value();
            if (!same || sketch.turning(guess.x()) < 0.99 * sketch.turning(known.x())) continue;
            if (known.value() <= best() * (1 + tolerance)
                    && ties.size() < KEPT
                    && Twins.differ(sketch, known.x(), guess.x())) ties.add(guess);
            return true;
        }
        return false;
    }
}
