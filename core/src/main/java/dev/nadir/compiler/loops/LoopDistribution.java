package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Moves a loop inside the loops that it holds. Its trips, called rows here, are taken a {@link Strip} at a time. Each
 * run of steps that differ from row to row becomes a loop over the strip, and values pass between those in buffers.
 *
 * <pre>
 * for i: (for k: s += a[k]·x[i]), use s     becomes     for strip: (for k: for i: s[i] += a[k]·x[i]), for i: use s[i]
 * </pre>
 *
 * <p>A value that a later loop over the same index would compute again, as a gradient's does, is kept for it.
 */
final class LoopDistribution {
    /** The most strips' worth of one value to keep. That is half a megabyte, which the second-level cache holds. */
    private static final int MOST_KEPT = 256;

    /** The body of the loop or of one inside it, with the run of steps that is being collected. */
    private static final class Level {
        final List<Index> loops;
        final List<Step> steps = new ArrayList<>();
        List<Step> run = new ArrayList<>();
        final Set<Expr> inRun = new HashSet<>();

        /** Takes in the totals over the strip that the run leaves. */
        final List<Step> afterRun = new ArrayList<>();

        boolean open = true;

        Level(List<Index> loops) {
            this.loops = loops;
        }
    }

    /** Where a value that differs from row to row is computed. */
    private record Origin(Level level, List<Step> run, Step step) {}

    /** A value's buffer either serves one trip of the loops around it, or is {@code kept} for all. */
    private record Saved(Expr value, Level level, boolean kept) {}

    private final Index row;
    private final Strip strip;
    private final Map<Expr, Origin> origins = new HashMap<>();
    private final Map<Saved, Address> saved = new HashMap<>();

    private LoopDistribution(Index row) {
        this.row = row;
        this.strip = Strip.of(row);
    }

    static Step.Loop of(Step.Loop loop) {
        LoopDistribution distribution = new LoopDistribution(loop.index());
        List<Step> steps =
                Step.withoutUnused(distribution.level(List.of(), distribution.byColumns(loop.body()), Map.of()));
        return new Step.Loop(loop.index(), Tiling.within(distribution.strip, steps), distribution.strip, null);
    }

    /** Reads each constant matrix whose rows are the loop's from a transposed copy, where successive rows are adjacent. */
    private List<Step> byColumns(List<Step> steps) {
        List<Step> result = new ArrayList<>();
        for (Step step : steps) {
            if (step instanceof Step.Loop loop && !loop.runsAlongRows()) {
                result.add(new Step.Loop(loop.index(), byColumns(loop.body())));
            } else if (step instanceof Step.Load load && load.value() instanceof Read read && goesDownAColumn(read)) {
                Array matrix = read.array();
                List<Index> axes = row.graph().axes(matrix.extent(1), matrix.extent(0));
                Array transposed = row.graph().table(null, axes, matrix.at(axes.get(1), axes.get(0)));
                result.add(new Step.Load(read, Address.of(transposed, List.of(read.arg(2), read.arg(1)))));
            } else {
                result.add(step);
            }
        }
        return result;
    }

    private boolean goesDownAColumn(Read read) {
        Array matrix = read.array();
        return matrix.constant()
                && matrix.rank() == 2
                && matrix.extent(1) > 1
                && matrix.size() <= Hoist.mostElements()
                && !read.arg(2).dependsOn(row)
                && Affine.of(read.arg(1)) != null
                && Affine.of(read.arg(2)) != null
                && read.arg(1).dependsOn(row);
    }

    /** Takes the buffers in which the innermost of {@code loops} folds its reductions, row by row. */
    private List<Step> level(List<Index> loops, List<Step> body, Map<Reduce, Address> totals) {
        Level level = new Level(loops);
        for (Step step : body) {
            Expr result = step.result();
            if (step instanceof Step.Loop loop && loop.runsAlongRows() && varies(loop)) add(level, loop);
            else if (step instanceof Step.Loop loop) inner(level, loop);
            else if (step instanceof Step.Store store) store(level, store);
            else if (step instanceof Step.Fold fold) fold(level, fold, totals);
            else if (!varies(step)) level.steps.add(step);
            else if (!available(requireNonNull(result), level)) compute(level, step);
        }
        endRun(level);
        level.open = false;
        return level.steps;
    }

    /** A step that only joins values of one finished run goes into that run, so that one value is kept for several. */
    @SuppressWarnings("ReferenceEquality")
    private void compute(Level level, Step step) {
        Set<Expr> joined = new HashSet<>();
        Origin source = null;
        boolean joins = step instanceof Step.Compute;
        for (Expr operand : step.operands()) {
            Origin origin = origins.get(operand);
            if (origin == null) {
                joins &= operand instanceof Const;
                continue;
            }
            joins &= !origin.level.open && (source == null || source.run == origin.run);
            source = origin;
            joined.add(operand);
        }
        if (!joins || source == null || joined.size() < 2) {
            add(level, step);
            return;
        }
        source.run.add(step);
        origins.put(requireNonNull(step.result()), new Origin(source.level, source.run, step));
    }

    private void inner(Level level, Step.Loop loop) {
        Map<Reduce, Address> totals = new LinkedHashMap<>();
        List<Step> body = new ArrayList<>();
        for (Step step : loop.body()) {
            if (step instanceof Step.Fold fold && fold.loop().dependsOn(row)) {
                if (available(fold.loop(), level)) continue;
                Address total = strip.newBuffer(row, List.of());
                totals.put(fold.loop(), total);
                add(level, new Step.Store(total, row.of(fold.loop().kind().empty()), false));
            }
            body.add(step);
        }
        endRun(level);
        List<Index> loops = new ArrayList<>(level.loops);
        loops.add(loop.index());
        level.steps.add(new Step.Loop(loop.index(), level(loops, body, totals)));
        totals.forEach((reduction, total) -> add(level, new Step.Load(reduction, total)));
    }

    private void store(Level level, Step.Store store) {
        if (!store.adds() || store.address().operands().stream().anyMatch(this::varies)) add(level, store);
        else level.afterRun.add(new Step.Store(store.address(), overStrip(level, Reduction.SUM, store.value()), true));
    }

    private void fold(Level level, Step.Fold fold, Map<Reduce, Address> totals) {
        Reduction kind = fold.loop().kind();
        Address total = totals.get(fold.loop());
        if (level.loops.isEmpty()) {
            level.afterRun.add(new Step.Fold(fold.loop(), overStrip(level, kind, fold.term())));
        } else if (total == null) {
            level.steps.add(fold);
        } else if (kind == Reduction.SUM) {
            add(level, new Step.Store(total, fold.term(), true));
        } else {
            Expr before = Step.newValue(row.graph());
            Call after = (Call) row.graph().raw(kind.step(), before, fold.term());
            add(level, new Step.Load(before, total));
            add(level, new Step.Compute(after));
            add(level, new Step.Store(total, after, false));
        }
    }

    /** Returns the name of a new reduction of the term over the strip. */
    private Expr overStrip(Level level, Reduction kind, Expr term) {
        Reduce total = Step.newTotal(kind, row.graph());
        add(level, new Step.Fold(total, term));
        return total;
    }

    private boolean varies(Step step) {
        return step.inputs().stream().anyMatch(this::varies);
    }

    private boolean varies(Expr value) {
        return value.equals(row) || origins.containsKey(value);
    }

    /** Says whether the value has been computed for this trip of the loops that are open, and can be had from there. */
    private boolean available(Expr value, Level level) {
        Origin origin = origins.get(value);
        if (origin == null) return false;
        double strips = 1;
        for (Index index : origin.level.loops) strips *= index.trips();
        return origin.level.open
                || (level.loops.containsAll(origin.level.loops) && strips <= MOST_KEPT && !isCheap(origin.step));
    }

    /** Says whether a value is one plain step from an element, as x[i] − m[k] is, which costs less than a store. */
    private boolean isCheap(Step step) {
        if (!(step instanceof Step.Compute compute) || compute.call().fn().cost() > 1) return false;
        List<Origin> varying = step.operands().stream()
                .map(origins::get)
                .filter(Objects::nonNull)
                .toList();
        return varying.size() == 1
                && varying.get(0).step instanceof Step.Load load
                && isAtHand(load)
                && !isBuffered(load);
    }

    private boolean isAtHand(Step.Load load) {
        return load.address().affine() != null && load.address().stride(row) == 1;
    }

    private boolean isBuffered(Step.Load load) {
        return strip.buffers().contains(load.address().array());
    }

    private void add(Level level, Step step) {
        for (Expr operand : step.inputs()) {
            Origin origin = origins.get(operand);
            if (origin != null && level.inRun.add(operand)) level.run.add(fetch(operand, origin));
        }
        level.run.add(step);
        for (Expr result : step.outputs()) {
            level.inRun.add(result);
            origins.put(result, new Origin(level, level.run, step));
        }
    }

    /** Returns the load of a value that an earlier run computed, and has that run save it where it must. */
    private Step fetch(Expr value, Origin origin) {
        boolean kept = !origin.level.open;
        if (origin.step instanceof Step.Load load && isAtHand(load) && !(kept && isBuffered(load))) return load;
        return new Step.Load(value, saved.computeIfAbsent(new Saved(value, origin.level, kept), key -> {
            Address buffer = strip.newBuffer(row, kept ? origin.level.loops : List.of());
            origin.run.add(new Step.Store(buffer, value, false));
            return buffer;
        }));
    }

    private void endRun(Level level) {
        level.steps.add(new Step.Loop(row, level.run, null, strip));
        level.steps.addAll(level.afterRun);
        level.run = new ArrayList<>();
        level.inRun.clear();
        level.afterRun.clear();
    }
}
