package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.objective.HandWritten;
import dev.nadir.objective.Landscape;
import dev.nadir.solve.Box;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A caller's own function of one vector, {@code x}. */
final class HandWrittenProblem implements Problem {
    private final Objective objective;
    private final double sign;
    private final double[] start;

    HandWrittenProblem(Objective objective, double sign, double[] start) {
        this.objective = requireNonNull(objective);
        this.sign = sign;
        this.start = start.clone();
    }

    @Override
    public double sign() {
        return sign;
    }

    @Override
    public Variables variables() {
        return new Variables(List.of(new Variable("x", List.of(start.length), 0)));
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public @Nullable Box bounds() {
        return null;
    }

    @Override
    public Problem starting(Set<String> names) {
        return this;
    }

    @Override
    public long compile() {
        return 0;
    }

    @Override
    public Landscape landscape(double[] from, @Nullable Box box, int threads) {
        Box within = box != null ? box : Box.everywhere(start.length);
        return new HandWritten(objective, sign, from, within.lower(), within.upper());
    }

    @Override
    public BitSet started() {
        BitSet all = new BitSet();
        all.set(0, start.length);
        return all;
    }
}
