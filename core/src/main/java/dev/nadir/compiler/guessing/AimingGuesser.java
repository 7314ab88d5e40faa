package dev.nadir.compiler.guessing;

import dev.nadir.objective.Sketch;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Draws parameters by handing an {@link Aim} down the formula. The whole should be near an observation; the argument of
 * exp or tanh should be near 1, or vary by about that; that of sin should turn at a frequency which the data show; and
 * terms that are added should cross or be alike in size. So in x − m the parameter is a position, and in exp(−k·x) a rate,
 * in whatever units the data have. No curve is known by name.
 */
final class AimingGuesser implements Sketch.Guesser {
    /** The share of parameters that are drawn with no regard to the formula, for shapes that the aims do not foresee. */
    private static final double BLIND = 0.04;

    private final FormulaSketch sketch;
    private final Hints hints;
    private final double[] lower;
    private final double[] upper;
    private final Dice dice;

    /** The parameters that are still to draw. */
    private final BitSet open = new BitSet();

    private double[] x = {};

    AimingGuesser(FormulaSketch sketch, Hints hints, double[] lower, double[] upper, SplittableRandom random) {
        this.sketch = sketch;
        this.hints = hints;
        this.lower = lower;
        this.upper = upper;
        dice = new Dice(random);
    }

    @Override
    public double[] redrawn(double[] point, BitSet chosen) {
        x = point.clone();
        open.clear();
        open.or(chosen);
        open.andNot(sketch.linear);
        int row = hints.row(dice.random);
        assign(sketch.root, new Aim(row, sketch.observed[row], Double.NaN, true));
        return x;
    }

    private void assign(Part part, Aim aim) {
        if (!part.parameters.intersects(open)) return;
        if (part instanceof Part.Applied call) applied(call, aim);
        else if (part instanceof Part.Chain chain) chain(chain, aim);
        else set(part.parameters, aim.hasValue() && !dice.chance(BLIND) ? aim.value() : blind());
    }

    private double blind() {
        if (dice.chance(0.5)) return dice.sign(0.75) * dice.decades(-1.5, 1.5);
        double size = dice.chance(0.5)
                ? sketch.observed[hints.row(dice.random)]
                : someData(sketch.root).at(hints.row(dice.random), x);
        size = Double.isFinite(size) && size != 0 ? size : 1;
        return dice.sign(0.75) * dice.decades(-2, 1) * (dice.chance(0.7) ? size : 1 / size);
    }

    private void set(BitSet positions, double value) {
        for (int j = positions.nextSetBit(0); j >= 0; j = positions.nextSetBit(j + 1)) {
            if (open.get(j)) x[j] = dice.within(value, lower[j], upper[j]);
            open.clear(j);
        }
    }

    /** Parts that vary go first, since what is then left is a plain number that can meet the aim. */
    private void chain(Part.Chain chain, Aim given) {
        boolean solvedFor = chain.parameters.intersects(sketch.linear);
        int count = chain.parts.size();
        int first = dice.random.nextInt(count);
        for (int turn = 0; turn < 2 * count; turn++) {
            int k = (first + turn) % count;
            Part part = chain.parts.get(k);
            if (!part.parameters.intersects(open) || (turn < count && !part.varies)) continue;
            if (solvedFor && (!chain.sum || part.parameters.intersects(sketch.linear))) {
                assign(part, Aim.free(hints.row(dice.random)));
                continue;
            }
            Aim aim = solvedFor ? given.roughly(sketch.observed[given.row()] * dice.sign(0.6), Double.NaN) : given;
            boolean last = true;
            for (int other = 0; other < count; other++)
                last &= other == k || !chain.parts.get(other).parameters.intersects(open);
            Aim own = chain.sum ? term(chain, part, aim, last && !solvedFor) : factor(chain, part, aim, last);
            if (chain.inverted.get(k))
                own = chain.sum ? own.with(-own.value(), own.spread()) : own.with(1 / own.value(), Double.NaN);
            assign(part, own);
        }
    }

    private Aim term(Part.Chain sum, Part part, Aim aim, boolean last) {
        BitSet unknown = (BitSet) open.clone();
        unknown.or(sketch.linear);
        IntToDoubleFunction rest = row -> sum.without(unknown, row, x);
        int row = aim.row();
        double here = rest.applyAsDouble(row);
        double range = sketch.range(rest);
        boolean phase = aim.hasSpread() && !part.varies;
        if (last && aim.hasValue() && (here == 0 || dice.chance(aim.exact() || phase ? 0.75 : 0.4)))
            return aim.with(aim.value() - here, aim.spread());
        if (here == 0 && !(range > 0)) {
            double share = dice.sign(0.85) * dice.decades(-1, 0.1);
            return aim.hasSpread() && part.varies
                    ? aim.with(Double.NaN, aim.spread())
                    : aim.with(aim.value() * share, aim.spread());
        }
        if (part.varies || !(range > 0))
            return aim.roughly(
                    dice.sign(0.7) * Math.abs(here) * dice.decades(-2, 1.5), aim.spread() * dice.decades(-1, 0.3));
        double choice = dice.random.nextDouble();
        if (choice < 0.55) {
            double beside = rest.applyAsDouble(Math.max(0, Math.min(sketch.size - 1, row + (int) dice.sign(0.5))));
            return aim.roughly(-here - dice.random.nextDouble() * (beside - here), Double.NaN);
        }
        if (choice < 0.75) return aim.roughly(dice.sign(0.8) * Math.abs(here) * dice.decades(-1, 1), Double.NaN);
        // The terms cross just outside the data, as a logarithm or a pole needs.
        double side = dice.sign(0.5);
        return aim.roughly(-side * (sketch.extreme(rest, side) + range * dice.decades(-2.5, 0.7)), Double.NaN);
    }

    private Aim factor(Part.Chain product, Part part, Aim aim, boolean last) {
        if (!last) return Aim.free(aim.row());
        IntToDoubleFunction rest = row -> product.without(open, row, x);
        if (part.varies) {
            double here = rest.applyAsDouble(aim.row());
            return aim.with(aim.value() / here, aim.spread() / Math.abs(here));
        }
        double range = sketch.range(rest);
        if (aim.hasSpread() && range > 0 && (!aim.hasValue() || dice.chance(0.5))) {
            double sign = aim.hasValue() && dice.chance(0.5)
                    ? Math.signum(aim.value() * rest.applyAsDouble(aim.row()))
                    : dice.sign(0.6);
            return aim.roughly(sign * aim.spread() / range, Double.NaN);
        }
        // The rest may cross 0 at the aim's row, so a width is taken from a row at any distance from it.
        int row = aim.exact() ? aim.row() : dice.near(aim.row(), sketch.size);
        double value = aim.hasValue() ? aim.value() : dice.sign(0.75) * dice.decades(-1, 1);
        return aim.with(value / rest.applyAsDouble(row), Double.NaN);
    }

    private void applied(Part.Applied call, Aim aim) {
        Part argument = call.parts.get(0);
        switch (call.fn) {
            case POWER -> power(argument, call.parts.get(1), aim);
            case SQRT -> assign(argument, aim.with(aim.value() * aim.value(), Double.NaN));
            case CBRT -> assign(argument, aim.with(Math.pow(aim.value(), 3), Double.NaN));
            case ABS -> assign(argument, aim.with(aim.value() * dice.sign(0.5), aim.spread()));
            case EXP -> assign(argument, exponent(aim, 1));
            case LOG, LOG2, LOG10 -> {
                double value = Math.exp(aim.value() / call.fn.apply(Math.E, 0));
                assign(argument, aim.with(dice.chance(0.5) ? value : Double.NaN, Double.NaN));
            }
            case SIN, COS, TAN -> wave(argument, aim.row());
            case IF -> {
                for (Part part : call.parts) assign(part, part.equals(argument) ? Aim.free(aim.row()) : aim);
            }
            case LESS, LESS_OR_EQUAL, EQUAL, MIN, MAX, HYPOT, LOGSUMEXP, HUBER -> rivals(call.parts, aim);
            case MOD -> {
                assign(argument, natural(aim.row(), 0.5));
                double range = sketch.range(row -> argument.at(row, x));
                assign(call.parts.get(1), aim.roughly(2 * Math.PI * range / turning(argument), Double.NaN));
            }
            default -> {
                for (Part part : call.parts) assign(part, natural(aim.row(), 0.6));
            }
        }
    }

    /** Where most functions bend: within a few units of 0. */
    private Aim natural(int row, double positive) {
        return new Aim(row, dice.sign(positive) * dice.decades(-0.8, 0.6), dice.decades(-0.7, 1.6), false);
    }

    /** Returns the aim of u in exp(rate·u). */
    private Aim exponent(Aim aim, double rate) {
        Aim own = natural(aim.row(), 0.25);
        double wanted = Math.log(Math.abs(aim.value()));
        if (Double.isFinite(wanted) && dice.chance(aim.exact() ? 0.85 : 0.5)) own = aim.with(wanted, own.spread());
        return own.with(own.value() / rate, own.spread() / Math.abs(rate));
    }

    private void power(Part base, Part exponent, Aim aim) {
        int row = aim.row();
        if (!base.varies && exponent.varies) {
            if (base.parameters.intersects(open) && !exponent.parameters.intersects(open)) {
                double logarithm = dice.sign(0.4) * dice.decades(-0.7, 1.4) / sketch.range(k -> exponent.at(k, x));
                assign(base, aim.roughly(Math.exp(logarithm), Double.NaN));
            }
            assign(base, aim.roughly(dice.decades(-1, 1), Double.NaN));
            assign(exponent, exponent(aim, Math.log(base.at(row, x))));
        } else if (exponent.parameters.isEmpty()) {
            double p = exponent.at(row, x);
            double sign = p % 2 == 0 ? dice.sign(0.8) : p % 1 == 0 ? Math.signum(aim.value()) : 1;
            assign(
                    base,
                    aim.with(
                            sign * Math.pow(Math.abs(aim.value()), 1 / p),
                            p > 0 ? Math.pow(aim.spread(), 1 / p) : Double.NaN));
        } else {
            double p = dice.sign(0.7) * dice.decades(-0.7, 0.8);
            double wanted = aim.hasValue() && dice.chance(0.7) ? Math.pow(Math.abs(aim.value()), 1 / p) : 1;
            assign(base, aim.with(dice.chance(0.7) ? wanted : Double.NaN, Double.NaN));
            // Over a narrow range of the base, only a high power bends.
            double steep = dice.sign(0.6) * dice.decades(-0.3, 1.3) / sketch.range(k -> Math.log(base.at(k, x)));
            assign(exponent, aim.roughly(Double.isFinite(steep) && dice.chance(0.35) ? steep : p, Double.NaN));
        }
    }

    /** The arguments of a comparison or an extreme matter only where they meet within the data. */
    private void rivals(List<Part> parts, Aim aim) {
        Part settled = parts.stream()
                .filter(part -> !part.parameters.intersects(open))
                .findFirst()
                .orElse(null);
        if (settled == null) {
            settled = parts.stream().filter(part -> part.varies).findFirst().orElse(parts.get(0));
            assign(settled, aim);
        }
        for (Part part : parts) {
            int row = hints.row(dice.random);
            double beside = settled.at(Math.min(sketch.size - 1, row + 1), x);
            double here = settled.at(row, x);
            assign(part, new Aim(row, here + dice.random.nextDouble() * (beside - here), Double.NaN, true));
        }
    }

    private void wave(Part angle, int row) {
        double phase = Math.PI * (2 * dice.random.nextDouble() - 1);
        double turning = turning(angle);
        // A frequency alone must meet the spread, as its value at one row says nothing.
        boolean shifts = angle instanceof Part.Chain chain && chain.sum;
        assign(angle, new Aim(row, shifts ? phase : Double.NaN, turning, false));
    }

    /** Returns an angle to turn through across the data: mostly at a peak of the periodogram, or at its harmonic. */
    private double turning(Part angle) {
        if (!(someData(angle) instanceof Part.Known data && data.varies)) return dice.decades(-0.5, 2);
        Hints.Spectrum spectrum = hints.against(data);
        double span = sketch.range(row -> data.values[row]);
        double[] peaks = spectrum.peaks();
        if (peaks.length == 0 || dice.chance(0.3))
            return dice.decades(0, Math.log10(Math.max(10, spectrum.nyquist() * span)));
        double peak = peaks[(int) (peaks.length * Math.pow(dice.random.nextDouble(), 2.5))];
        double harmonic = dice.chance(0.65) ? 1 : 1.0 / dice.random.nextInt(2, 5);
        return (peak * span + dice.random.nextGaussian() * 0.7) * (dice.chance(0.05) ? 2 : harmonic);
    }

    /** Returns data that vary beneath a part, where there are any. */
    private Part someData(Part part) {
        List<Part> varying = part.parts.stream().filter(inner -> inner.varies).toList();
        return varying.isEmpty() ? part : someData(varying.get(dice.random.nextInt(varying.size())));
    }
}
