package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.BoundConstraint;
import dev.nadir.compiler.binding.Limited;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The smooth forms of one problem. Which kinks can go rests on the signs of params, so there may be several, each made
 * when first needed. Any number of threads may share it.
 */
public final class SmoothForms {
    /** A weight that is swept passes through 0 and the two signs. */
    private static final int KEPT = 3;

    private final Expr objective;
    private final double sign;
    private final List<Unknown> unknowns;
    private final List<BoundConstraint> constraints;
    private final GraphLock lock;
    private final List<Attempt> attempts = new ArrayList<>();

    private record Attempt(Facts facts, @Nullable Code code) {}

    private record Code(Variables variables, Compiled objective, CompiledRows rows, RowPrograms kinks) {}

    /** The sign is −1 to maximise. */
    public SmoothForms(Expr objective, double sign, List<Unknown> unknowns, List<BoundConstraint> constraints) {
        this.objective = objective;
        this.sign = sign;
        this.unknowns = unknowns;
        this.constraints = constraints;
        lock = new GraphLock(objective.graph(), Math.max(objective.depth(), CompiledRows.depthOf(constraints)));
    }

    /** Returns the form for these params; or null where no kink can go, or a problem without constraints would keep one. */
    public @Nullable SmoothForm with(Data data) {
        Code code = lock.run(() -> attempt(data)).code;
        return code == null ? null : new Form(code, new RowData(code.rows, data));
    }

    private Attempt attempt(Data data) {
        for (Attempt known : attempts) {
            if (known.facts.holdFor(data)) return known;
        }
        Facts facts = new Facts();
        Attempt attempt = new Attempt(facts, build(data, facts));
        if (attempts.size() == KEPT) attempts.remove(0);
        attempts.add(attempt);
        return attempt;
    }

    private @Nullable Code build(Data data, Facts facts) {
        int n = Unknown.variables(unknowns).size;
        Lifting lifting = new Lifting(unknowns, n, BoundConstraint.rows(constraints), data, facts);
        Expr f = lifting.lift(Passes.withLoops(objective), (int) sign, objective.of(1));
        List<BoundConstraint> written = new ArrayList<>();
        for (BoundConstraint constraint : constraints) {
            List<Limited> rows = new ArrayList<>();
            for (Limited part : constraint.limited()) rows.add(lifted(part, lifting));
            written.add(constraint.with(rows));
        }
        Epigraphs added = lifting.epigraphs;
        if (added.rows.isEmpty() || added.tooLarge) return null;
        if (constraints.isEmpty()) {
            if (lifting.isCreased(f)) return null;
            for (Limited part : added.rows) {
                if (!added.cones.get(part.rows().first())
                        && lifting.isCreased(part.rows().body())) return null;
            }
        }
        Variables variables = Unknown.variables(added.unknowns);
        return new Code(
                variables,
                new Compiled(f, sign, added.unknowns),
                new CompiledRows(lock.graph(), variables.size, written, added.rows, added.cones),
                new RowPrograms(added.kinks, lock));
    }

    /** Only rows that are limited on one side are monotone. */
    private static Limited lifted(Limited part, Lifting lifting) {
        Expr body = part.rows().body();
        int direction =
                part.lower().is(Double.NEGATIVE_INFINITY) ? 1 : part.upper().is(Double.POSITIVE_INFINITY) ? -1 : 0;
        if (direction == 0 || !lifting.hasKinks(body)) return part;
        // The tip of a length lies inside any limit above 0.
        if (!lifting.isCreased(body) && Length.of(body) != null) return part;
        Expr limit = direction > 0 ? part.upper() : part.lower();
        Expr finite = limit.abs().below(limit.of(Double.POSITIVE_INFINITY));
        return new Limited(
                part.rows().with(lifting.lift(Passes.withLoops(body), direction, finite)), part.lower(), part.upper());
    }

    private record Form(Code code, RowData rows) implements SmoothForm {
        @Override
        public Variables variables() {
            return code.variables;
        }

        @Override
        public ScalarFunction function(int threads) {
            return code.objective.function(rows.data, threads);
        }

        @Override
        public Constraints constraints(int threads) {
            return rows.constraints(threads);
        }

        @Override
        public double[] extended(double[] x) {
            double[] point = Arrays.copyOf(x, code.variables.size);
            double[] extended = point.clone();
            new RowFrames(code.kinks, rows.data, 1).values(point, extended);
            return extended;
        }
    }
}
