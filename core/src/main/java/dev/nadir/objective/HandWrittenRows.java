package dev.nadir.objective;

import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A caller's own constraints behind the door, each a dense row, after any that were compiled. */
public final class HandWrittenRows implements Constraints {
    private final @Nullable Constraints compiled;
    private final List<HandWrittenConstraint> own;
    private final Variables variables;
    private final Stencil stencil;
    private final List<CountedObjective> functions = new ArrayList<>();
    private final int n;

    /** The row of the first that is not compiled. */
    private final int first;

    private final double[] scratch;
    private @Nullable RowPattern pattern;

    private HandWrittenRows(
            @Nullable Constraints compiled, List<HandWrittenConstraint> own, Variables variables, Stencil stencil) {
        this.compiled = compiled;
        this.own = own;
        this.variables = variables;
        this.stencil = stencil;
        n = variables.size;
        first = compiled == null ? 0 : compiled.size();
        scratch = new double[n];
        Set<String> names = new HashSet<>();
        for (HandWrittenConstraint constraint : own) {
            ScalarFunction function = new HandWritten(constraint.function(), 1, n, threads -> new Vectors(n));
            functions.add(new CountedObjective(function, variables, stencil));
            if (!names.add(constraint.name())) throw WrittenConstraint.namedTwice(Span.NONE, constraint.name());
        }
        for (WrittenConstraint other : compiled == null ? List.<WrittenConstraint>of() : compiled.written()) {
            if (names.contains(other.name())) throw WrittenConstraint.namedTwice(Span.NONE, other.name());
        }
    }

    /** Returns the rows of a problem that has these compiled ones, if any, and then these of the caller's own. */
    public static Constraints of(Problem problem, @Nullable Constraints compiled, List<HandWrittenConstraint> own) {
        Box bounds = problem.bounds();
        return new HandWrittenRows(
                compiled,
                own,
                problem.variables(),
                new Stencil(
                        problem.start(),
                        bounds == null ? null : bounds.lower(),
                        bounds == null ? null : bounds.upper()));
    }

    @Override
    public int size() {
        return first + own.size();
    }

    @Override
    public Box limits() {
        Box before = compiled == null ? new Box(new double[0], new double[0]) : compiled.limits();
        Box box = new Box(Arrays.copyOf(before.lower(), size()), Arrays.copyOf(before.upper(), size()));
        for (int k = 0; k < own.size(); k++) {
            box.lower()[first + k] = own.get(k).lower();
            box.upper()[first + k] = own.get(k).upper();
        }
        return box;
    }

    @Override
    public void values(double[] x, double[] c) {
        if (compiled != null) compiled.values(x, c);
        for (int k = 0; k < own.size(); k++) c[first + k] = functions.get(k).value(x);
    }

    @Override
    public void rounding(double[] x, double[] bounds) {
        if (compiled != null) compiled.rounding(x, bounds);
        for (int k = 0; k < own.size(); k++)
            bounds[first + k] = functions.get(k).rounding(x, scratch);
    }

    @Override
    public RowPattern pattern() {
        if (pattern != null) return pattern;
        RowPattern before = compiled == null ? new RowPattern(new int[1], new int[0]) : compiled.pattern();
        double entries = before.entries() + (double) own.size() * n;
        Heap.require(Span.NONE, "the Jacobian", 4 * entries, "write sparse constraints as text");
        int[] starts = Arrays.copyOf(before.starts(), size() + 1);
        int[] columns = Arrays.copyOf(before.columns(), (int) entries);
        for (int row = first; row < size(); row++) {
            starts[row + 1] = starts[row] + n;
            for (int j = 0; j < n; j++) columns[starts[row] + j] = j;
        }
        pattern = new RowPattern(starts, columns);
        return pattern;
    }

    @Override
    public void jacobian(double[] x, double[] entries) {
        if (compiled != null) compiled.jacobian(x, entries);
        for (int k = 0; k < own.size(); k++) {
            functions.get(k).gradient(x, scratch);
            System.arraycopy(scratch, 0, entries, pattern().starts()[first + k], n);
        }
    }

    @Override
    public void transposeTimes(double[] x, double[] y, double[] out) {
        if (compiled != null) compiled.transposeTimes(x, y, out);
        else Arrays.fill(out, 0);
        for (int k = 0; k < own.size(); k++) {
            if (y[first + k] == 0) continue;
            functions.get(k).gradient(x, scratch);
            for (int j = 0; j < n; j++) out[j] += y[first + k] * scratch[j];
        }
    }

    @Override
    public void hessianTimes(double[] x, double[] y, double[] v, double[] out) {
        if (compiled != null) compiled.hessianTimes(x, y, v, out);
        else Arrays.fill(out, 0);
        for (int k = 0; k < own.size(); k++) {
            if (y[first + k] == 0) continue;
            functions.get(k).hessianTimes(x, v, scratch);
            for (int j = 0; j < n; j++) out[j] += y[first + k] * scratch[j];
        }
    }

    @Override
    public @Nullable HessianColouring hessianColouring() {
        double entries = n * (n + 1.0) / 2;
        return entries <= HessianColouring.MOST_ENTRIES && Heap.fits(8 * entries) ? HessianColouring.full(n) : null;
    }

    @Override
    public boolean linear(int row) {
        return compiled != null && row < first && compiled.linear(row);
    }

    @Override
    public boolean convex() {
        return false;
    }

    @Override
    public Smoothness smoothness() {
        return compiled == null ? Smoothness.SMOOTH : compiled.smoothness();
    }

    @Override
    public double cost() {
        double cost = compiled == null ? 0 : compiled.cost();
        for (CountedObjective function : functions) cost += function.cost();
        return cost;
    }

    @Override
    public Optional<String> blame(double[] x) {
        for (int k = 0; k < own.size(); k++) {
            String part = !Double.isFinite(functions.get(k).gradient(x, scratch))
                    ? "value"
                    : Arrays.stream(scratch).allMatch(Double::isFinite) ? "" : "gradient";
            if (!part.isEmpty()) return Optional.of("in " + own.get(k).name() + ", the " + part + " is not finite");
        }
        return compiled == null ? Optional.empty() : compiled.blame(x);
    }

    @Override
    public Optional<String> wrongGradient(double[] x) {
        for (int k = 0; k < own.size(); k++) {
            Optional<String> fault = functions.get(k).wrongGradient(x, 1);
            if (fault.isPresent()) return Optional.of("in " + own.get(k).name() + ", " + fault.get());
        }
        return Optional.empty();
    }

    @Override
    public List<WrittenConstraint> written() {
        List<WrittenConstraint> written = new ArrayList<>(compiled == null ? List.of() : compiled.written());
        for (int k = 0; k < own.size(); k++) written.add(new Written(own.get(k), first + k));
        return written;
    }

    @Override
    public Constraints copy(int threads) {
        return new HandWrittenRows(compiled == null ? null : compiled.copy(threads), own, variables, stencil);
    }

    @Override
    public Constraints within(Stencil other) {
        return new HandWrittenRows(compiled, own, variables, other);
    }

    private record Written(HandWrittenConstraint constraint, int row) implements WrittenConstraint {
        @Override
        public String name() {
            return constraint.name();
        }

        @Override
        public boolean isList() {
            return false;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public List<Rows> rows() {
            return List.of(new Rows(row, 1));
        }

        @Override
        public String label(int element) {
            return name();
        }

        @Override
        public double[] shown(double[] x) {
            return new double[] {constraint.function().evaluate(x, new double[x.length])};
        }
    }
}
