package dev.nadir.objective;

import static java.util.Objects.requireNonNull;

import dev.nadir.Objective;
import dev.nadir.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A caller's own function of one vector, {@code x}. */
public final class HandWrittenProblem implements Problem {
    private final Objective objective;
    private final double sign;
    private final double[] start;
    private final VectorKernels kernels;

    public HandWrittenProblem(Objective objective, double sign, double[] start, VectorKernels kernels) {
        this.objective = requireNonNull(objective);
        this.sign = sign;
        this.kernels = kernels;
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
    public ScalarFunction function(int threads) {
        return new HandWritten(objective, sign, start.length, kernels);
    }

    @Override
    public BitSet started() {
        BitSet all = new BitSet();
        all.set(0, start.length);
        return all;
    }
}
