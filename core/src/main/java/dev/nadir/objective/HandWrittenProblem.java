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

    /** A problem in the same unknowns that holds the constraints which were given as formulas. */
    private final @Nullable Problem formulas;

    private final List<HandWrittenConstraint> own;

    public HandWrittenProblem(Objective objective, double sign, double[] start, VectorKernels kernels) {
        this(objective, sign, start, kernels, null, List.of());
    }

    private HandWrittenProblem(
            Objective objective,
            double sign,
            double[] start,
            VectorKernels kernels,
            @Nullable Problem formulas,
            List<HandWrittenConstraint> own) {
        this.formulas = formulas;
        this.own = own;
        this.objective = requireNonNull(objective);
        this.sign = sign;
        this.kernels = kernels;
        this.start = start.clone();
    }

    public @Nullable Problem formulas() {
        return formulas;
    }

    /** Returns this problem with the constraints of another, in place of those that were given as formulas. */
    public HandWrittenProblem withFormulas(Problem other) {
        return new HandWrittenProblem(objective, sign, start, kernels, other, own);
    }

    public HandWrittenProblem subjectTo(HandWrittenConstraint constraint) {
        return new HandWrittenProblem(objective, sign, start, kernels, formulas, constraint.after(own));
    }

    @Override
    public boolean isConstrained() {
        return formulas != null || !own.isEmpty();
    }

    @Override
    public @Nullable Constraints constraints(int threads) {
        Constraints compiled = formulas == null ? null : formulas.constraints(threads);
        return own.isEmpty() ? compiled : HandWrittenRows.of(this, compiled, own);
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
        return formulas == null ? 0 : formulas.compile();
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
