package dev.nadir.compiler.constraints;

import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.derivatives.Infinities;
import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.derivatives.Rounding;
import dev.nadir.compiler.derivatives.Tangent;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Some rows with their derivatives, each compiled when first needed. Any number of threads and runs may share it. */
final class RowPrograms {
    /** The buffers of the programs, besides the point. */
    static final int RESULT = Compiled.VECTOR;

    static final int WEIGHTS = 2;
    static final int DIRECTION = Compiled.DIRECTION;

    enum Part {
        VALUES,
        ROUNDING,
        /** J·v. */
        TANGENT,
        /** Jᵀy. */
        ADJOINT,
        /** Σ yᵢ∇²cᵢ·v. */
        CURVATURE
    }

    final List<RowLoop> rows;
    private final GraphLock lock;
    private final Map<Part, Program> programs = new ConcurrentHashMap<>();

    RowPrograms(List<RowLoop> rows, GraphLock lock) {
        this.rows = rows;
        this.lock = lock;
    }

    Program program(Part part) {
        Program known = programs.get(part);
        return known != null ? known : lock.run(() -> programs.computeIfAbsent(part, key -> new Program(writes(part))));
    }

    private List<Write> writes(Part part) {
        return switch (part) {
            case VALUES -> values(false);
            case ROUNDING -> Rounding.of(values(true));
            case TANGENT -> {
                Tangent tangent = Tangent.along(DIRECTION);
                List<Write> writes = new ArrayList<>();
                for (Write value : values(true)) writes.add(value.to(value.target(), tangent.of(value.value())));
                yield writes;
            }
            case ADJOINT -> Reverse.gradient(weightedSum(), RESULT);
            case CURVATURE -> Reverse.hessianTimes(weightedSum(), Tangent.along(DIRECTION), RESULT);
        };
    }

    private List<Write> values(boolean guarded) {
        List<Write> writes = new ArrayList<>();
        for (RowLoop loop : rows) writes.add(Passes.prepare((guarded ? guarded(loop) : loop).store(RESULT)));
        return writes;
    }

    /** Returns the rows in the form to differentiate: a term that data make infinite passes on no slope. */
    static RowLoop guarded(RowLoop loop) {
        return loop.with(Infinities.guarded(loop.body()));
    }

    /** Returns Σ yᵢcᵢ. A row of weight 0 is left out, as it may be undefined or infinitely steep. */
    private Expr weightedSum() {
        List<Expr> terms = new ArrayList<>();
        for (RowLoop loop : rows) {
            Expr weight = loop.in(WEIGHTS);
            terms.add(Reduction.SUM.over(
                    loop.loops(),
                    weight.times(guarded(loop).body()).where(weight.isZero().not())));
        }
        return Passes.prepare(lock.graph().sum(terms));
    }
}
