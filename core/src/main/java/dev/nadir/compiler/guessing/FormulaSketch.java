package dev.nadir.compiler.guessing;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.objective.Sketch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What a fit's formula says of its parameters on a sample of rows: which enter linearly, and where the others may lie. */
public final class FormulaSketch implements Sketch {
    final Part root;
    final int size;

    /** The observed values, or NaN where they hold parameters themselves. */
    final double[] observed;

    /** The rows at which the data are least and greatest, and a few between, over which a part's range is taken. */
    final int[] landmarks;

    final BitSet linear;
    private final double stride;
    private final List<Part.Applied> waves = new ArrayList<>();
    private final List<BitSet> components = new ArrayList<>();

    /**
     * Both sides are functions of one index over the sample. The caller holds the graph's lock.
     *
     * @param stride the table's rows for each row of the sample
     */
    public FormulaSketch(Index row, Expr observed, Expr model, Interpreter constants, double stride) {
        PartBuilder builder = new PartBuilder(row, constants);
        this.stride = stride;
        size = (int) row.trips();
        root = builder.of(observed.active() ? model.minus(observed) : model);
        this.observed = builder.values(observed.active() ? row.of(Double.NaN) : observed);
        Set<Integer> rows = new TreeSet<>(List.of(0, size / 3, 2 * size / 3, size - 1));
        for (Part part : root.all()) {
            if (part instanceof Part.Known data && data.varies && rows.size() < 12) addExtremes(data.values, rows);
            if (part instanceof Part.Applied call && call.periodic()) waves.add(call);
            if (part.varies && !part.parameters.isEmpty() && !components.contains(part.parameters))
                components.add(part.parameters);
        }
        landmarks = rows.stream().mapToInt(Integer::intValue).toArray();
        linear = linear(root);
    }

    private static void addExtremes(double[] values, Set<Integer> rows) {
        int least = 0;
        int greatest = 0;
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) continue;
            if (!(values[k] >= values[least] && Double.isFinite(values[least]))) least = k;
            if (!(values[k] <= values[greatest] && Double.isFinite(values[greatest]))) greatest = k;
        }
        rows.add(least);
        rows.add(greatest);
    }

    /** Returns a largest set of parameters in which the model is linear; of equal ones, that nearest the top of the formula. */
    private static BitSet linear(Part root) {
        List<BitSet> singles = root.all().stream()
                .filter(Part.Parameter.class::isInstance)
                .map(part -> part.parameters)
                .distinct()
                .filter(parameters -> root.degree(parameters) == 1)
                .toList();
        BitSet best = new BitSet();
        for (BitSet first : singles) {
            if (best.intersects(first)) continue;
            BitSet chosen = first;
            for (BitSet next : singles) {
                BitSet more = (BitSet) chosen.clone();
                more.or(next);
                if (root.degree(more) == 1) chosen = more;
            }
            if (chosen.cardinality() > best.cardinality()) best = chosen;
        }
        return best;
    }

    @Override
    public BitSet linear() {
        return (BitSet) linear.clone();
    }

    @Override
    public BitSet used() {
        return (BitSet) root.parameters.clone();
    }

    @Override
    public List<BitSet> components() {
        return components;
    }

    @Override
    public Guesser guesser(double[] signal, double[] lower, double[] upper, double reach, SplittableRandom random) {
        return new AimingGuesser(this, new Hints(signal, stride, reach), lower, upper, random);
    }

    @Override
    public boolean isUneven() {
        return dataOfWaves().anyMatch(Hints::isUneven);
    }

    @Override
    public double[] waveAxis() {
        return dataOfWaves().findFirst().map(data -> data.values.clone()).orElseGet(() -> new double[0]);
    }

    private Stream<Part.Known> dataOfWaves() {
        return waves.stream()
                .flatMap(wave -> wave.all().stream())
                .filter(part -> part instanceof Part.Known && part.varies)
                .map(Part.Known.class::cast);
    }

    @Override
    public double turning(double[] x) {
        double angle = 0;
        for (Part.Applied wave : waves) angle += range(row -> wave.parts.get(0).at(row, x));
        return angle;
    }

    @Override
    public double period(int position, double[] x) {
        double[] moved = x.clone();
        for (Part.Applied wave : waves) {
            Part angle = wave.parts.get(0);
            BitSet one = new BitSet();
            one.set(position);
            if (angle.degree(one) != 1) continue;
            moved[position] = x[position] + Math.max(1, Math.abs(x[position]));
            IntToDoubleFunction shift = row -> angle.at(row, moved) - angle.at(row, x);
            double first = Math.abs(shift.applyAsDouble(0));
            if (range(shift) <= 1e-6 * first) return 2 * Math.PI * (moved[position] - x[position]) / first;
        }
        return Double.NaN;
    }

    double range(IntToDoubleFunction values) {
        return extreme(values, 1) + extreme(values, -1);
    }

    /** Returns the greatest finite value of sign·values over the landmarks. */
    double extreme(IntToDoubleFunction values, double sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int row : landmarks) {
            double value = sign * values.applyAsDouble(row);
            if (Double.isFinite(value)) greatest = Math.max(greatest, value);
        }
        return greatest;
    }

    @Override
    public double[] observed() {
        return observed.clone();
    }
}
