package dev.nadir.compiler.formula;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.derivatives.Compensation;
import dev.nadir.compiler.derivatives.Convexity;
import dev.nadir.compiler.derivatives.Degree;
import dev.nadir.compiler.derivatives.Dependence;
import dev.nadir.compiler.derivatives.HessianPattern;
import dev.nadir.compiler.derivatives.Infinities;
import dev.nadir.compiler.derivatives.Kinks;
import dev.nadir.compiler.derivatives.Majorant;
import dev.nadir.compiler.derivatives.Offset;
import dev.nadir.compiler.derivatives.Penalty;
import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.derivatives.Rounding;
import dev.nadir.compiler.derivatives.Sparsity;
import dev.nadir.compiler.derivatives.Squares;
import dev.nadir.compiler.derivatives.Tangent;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.SparsePlan;
import dev.nadir.syntax.internal.DeepStack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * An objective with its derivatives, each compiled when first needed. It holds no values of params, and any number of
 * threads and runs may share it.
 */
public final class Compiled {
    /** The buffers of the programs. The point is buffer 0. */
    public static final int VECTOR = 1;

    static final int SCALAR = 2;
    public static final int DIRECTION = 3;

    /** The most unknowns for which all the columns of the Hessian share one pass over the data. */
    private static final int FUSED_HESSIAN = 8;

    private static final int MOST_PAIRS = 40_000_000;

    /** The share of its entries past which a Hessian is better taken as dense. */
    private static final double NEARLY_FULL = 0.75;

    public enum Part {
        VALUE,
        GRADIENT,
        PRODUCT,
        HESSIAN,
        ROUNDING,
        RESIDUALS,
        JACOBIAN,
        PENALTY,
        MAJORANT
    }

    public enum Care {
        INFINITIES,
        CANCELLATION
    }

    final Expr original;
    final List<Unknown> unknowns;
    final int n;
    final Expr constant;
    final boolean quadratic;
    final Smoothness smoothness;
    private final boolean edges;
    final boolean fusesHessian;
    final @Nullable Squares squares;
    final @Nullable Penalty penalty;

    private final Graph graph;
    private final Expr varying;
    private final Expr prepared;
    private final AtomicReferenceArray<@Nullable Program> programs = new AtomicReferenceArray<>(Part.values().length);
    private final Map<Care, Compiled> forms = new EnumMap<>(Care.class);
    private @Nullable Sparsity sparsity;
    private @Nullable SparsePlan plan;
    private boolean planned;
    private @Nullable DataMemo<Optional<HessianColouring>> colouring;

    /** The caller holds the graph's lock, on a deep stack. The sign is −1 to maximise. */
    public Compiled(Expr f, double sign, List<Unknown> unknowns) {
        this.original = f;
        this.unknowns = unknowns;
        graph = f.graph();
        int size = 0;
        for (Unknown unknown : unknowns) size += unknown.array().size();
        n = size;
        Offset offset = Offset.of(Passes.withLoops(f).times(sign));
        varying = offset.varying();
        constant = offset.constant();
        quadratic = new Degree().of(varying) <= 2;
        smoothness = Kinks.of(varying);
        edges = Walk.active(varying).stream().anyMatch(node -> node.is(Fn.EDGE));
        squares = Squares.of(varying, VECTOR);
        Penalty split = smoothness == Smoothness.CREASES ? Penalty.of(varying) : null;
        penalty = split == null || Kinks.of(split.smooth()) != Smoothness.SMOOTH ? null : split;
        prepared = Passes.prepare(varying);
        fusesHessian = n <= FUSED_HESSIAN && Walk.active(prepared).size() < 2000 && !Sweep.isIn(prepared);
    }

    /** Compiles a more careful form of the objective of {@code plain}. What was proved of the plain form holds. */
    private Compiled(Compiled plain, Expr careful) {
        original = plain.original;
        unknowns = plain.unknowns;
        graph = plain.graph;
        n = plain.n;
        varying = careful;
        constant = plain.constant;
        quadratic = plain.quadratic;
        smoothness = plain.smoothness;
        edges = plain.edges;
        squares = Squares.of(careful, VECTOR);
        penalty = plain.penalty;
        prepared = Passes.prepare(careful);
        fusesHessian = plain.fusesHessian;
    }

    /** Returns this objective in a slower form that takes more care, or itself where that would change nothing. */
    Compiled with(Care care) {
        return locked(() -> forms.computeIfAbsent(care, key -> {
            Expr careful = care == Care.INFINITIES ? Infinities.guarded(varying) : Compensation.of(varying);
            return careful.equals(varying) ? this : new Compiled(this, careful);
        }));
    }

    boolean convex(Data data) {
        return (quadratic && squares != null) || locked(() -> Convexity.proved(varying, data::of));
    }

    /** Compiles the value and gradient, and fills the arrays that they read. */
    public void ready(Data data) {
        program(Part.GRADIENT).fillConstants(data);
    }

    /** Returns one run's view, with these values of the params. */
    public FormulaObjective function(Data data, int threads) {
        return new FormulaObjective(this, data, threads, Set.of());
    }

    public boolean hasKinks() {
        return smoothness != Smoothness.SMOOTH;
    }

    public boolean hasEdges() {
        return edges;
    }

    /** Says whether the objective is proved to be a polynomial of degree 2 or less. */
    public boolean quadratic() {
        return quadratic;
    }

    Program program(Part part) {
        Program program = programs.get(part.ordinal());
        if (program != null) return program;
        return locked(() -> {
            Program known = programs.get(part.ordinal());
            if (known == null) {
                known = new Program(writes(part));
                programs.set(part.ordinal(), known);
            }
            return known;
        });
    }

    /** Derivatives are several times as deep as their function. */
    <T> T locked(Supplier<T> work) {
        return DeepStack.call(8L * original.depth(), () -> graph.locked(work));
    }

    private List<Write> writes(Part part) {
        List<Write> writes = new ArrayList<>();
        switch (part) {
            case VALUE -> writes.add(Write.scalar(SCALAR, 0, prepared));
            case GRADIENT -> {
                writes.add(Write.scalar(SCALAR, 0, prepared));
                writes.addAll(whole(Reverse.gradient(prepared, VECTOR), VECTOR));
            }
            case PRODUCT ->
                writes.addAll(whole(Reverse.hessianTimes(prepared, Tangent.along(DIRECTION), VECTOR), VECTOR));
            case HESSIAN -> {
                for (int j = 0; j < n; j++)
                    writes.addAll(whole(Reverse.hessianTimes(prepared, Tangent.alongAxis(j), VECTOR + j), VECTOR + j));
            }
            case ROUNDING -> writes.addAll(Rounding.of(writes(Part.GRADIENT)));
            case RESIDUALS, JACOBIAN -> {
                Tangent tangent = Tangent.along(DIRECTION);
                for (Write residual : requireNonNull(squares).residuals()) {
                    Write write = Passes.prepare(residual);
                    writes.add(part == Part.RESIDUALS ? write : write.to(write.target(), tangent.of(write.value())));
                }
            }
            case MAJORANT ->
                writes.addAll(whole(
                        Reverse.hessianTimes(
                                Passes.prepare(majorant().orElseThrow()), Tangent.along(DIRECTION), VECTOR),
                        VECTOR));
            case PENALTY ->
                writes.addAll(whole(Reverse.gradient(requireNonNull(penalty).linear(), VECTOR), VECTOR));
        }
        return writes;
    }

    /** Adds 0 for each unknown that f omits, so that the program clears its part of the vector too. */
    private List<Write> whole(List<Write> additions, int buffer) {
        List<Write> writes = new ArrayList<>(additions);
        Set<Array> targets = new HashSet<>();
        BitSet written = new BitSet();
        for (Write write : additions) {
            if (write.target() instanceof Input target && target.buffer() == buffer && targets.add(target))
                written.set(target.offset(), target.offset() + target.size());
        }
        for (Unknown unknown : unknowns) {
            Input part = unknown.array().in(buffer);
            if (!written.get(part.offset()))
                writes.add(new Write(
                        List.of(), part, Collections.nCopies(part.rank(), graph.constant(1)), graph.constant(0), true));
        }
        return writes;
    }

    Optional<Expr> majorant() {
        return locked(() -> Majorant.of(varying));
    }

    double sparsePairs() {
        return locked(() -> {
            if (sparsity == null) sparsity = new Sparsity(Inline.all(varying));
            return sparsity.pairs();
        });
    }

    @Nullable
    HessianColouring colouring(Data data) {
        double most = NEARLY_FULL * n * n / 2;
        return locked(() -> {
                    if (colouring == null) colouring = new DataMemo<>();
                    return colouring.get(
                            data,
                            constants -> Optional.ofNullable(
                                    new HessianPattern(List.of(varying), new Dependence(n, constants))
                                            .colouring(most)));
                })
                .orElse(null);
    }

    /** The pattern rests on subscripts alone, and the params in those cannot change without a new model. */
    @Nullable
    SparsePlan sparsePlan(Data data) {
        if (sparsePairs() > Math.min(MOST_PAIRS, 0.25 * n * n) || !Heap.fits(8 * sparsePairs() + 40.0 * n)) return null;
        return locked(() -> {
                    if (!planned) {
                        DMatrixSparseCSC pattern =
                                requireNonNull(sparsity).pattern(n, data.interpreter(new double[0]), MOST_PAIRS);
                        plan = pattern == null
                                ? null
                                : SparsePlan.of(
                                        pattern,
                                        Math.min(1e8, Runtime.getRuntime().maxMemory() / 50.0));
                        planned = true;
                    }
                    return Optional.ofNullable(plan);
                })
                .orElse(null);
    }
}
