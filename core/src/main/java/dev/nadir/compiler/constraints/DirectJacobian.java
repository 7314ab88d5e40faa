package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.Numbering;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.derivatives.Slopes;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows whose slopes are formulas of their own. One program stores each slope on each trip, and those numbers are then
 * added into the entries. Any number of threads and runs may share it.
 */
final class DirectJacobian {
    /** Slopes that are many times the unknowns, as in a sum over data, are better added up as they are computed. */
    private static final double MOST_FOR_AN_UNKNOWN = 4;

    final List<RowLoop> rows = new ArrayList<>();

    /** The rows that are left to products. */
    final List<RowLoop> others = new ArrayList<>();

    private final GraphLock lock;
    private final List<Slopes> slopes = new ArrayList<>();
    private final List<int[]> firsts = new ArrayList<>();
    private final List<Write> stores = new ArrayList<>();
    private int size;
    private volatile @Nullable Program program;

    /** Takes what it can of some rows in n unknowns. The caller holds the graph's lock, on a deep stack. */
    DirectJacobian(List<RowLoop> candidates, int n, GraphLock lock, Data data) {
        this.lock = lock;
        for (RowLoop loop : candidates) {
            Slopes own =
                    Slopes.of(loop.with(Passes.prepare(RowPrograms.guarded(loop).store(RowPrograms.RESULT))
                            .value()));
            if (own == null || !isCompact(own.parts(), loop, n)) {
                others.add(loop);
                continue;
            }
            rows.add(loop);
            slopes.add(own);
            firsts.add(store(own.parts(), data));
        }
    }

    private boolean isCompact(List<Write> parts, RowLoop loop, int n) {
        double count = 0;
        for (Write part : parts) {
            double trips = 1;
            for (Index index : part.loops()) trips *= index.trips();
            count += trips;
        }
        return count <= loop.trips() * (MOST_FOR_AN_UNKNOWN * n + parts.size())
                && size + count < Limits.ELEMENTS / 10.0
                && Heap.fits(16 * (size + count));
    }

    /** The ends of ranges decide a model's shape, so the numbering holds for any params. */
    private int[] store(List<Write> parts, Data data) {
        int[] starts = new int[parts.size()];
        for (int k = 0; k < starts.length; k++) {
            Write part = parts.get(k);
            Numbering trips = new Numbering(part.loops(), data, Span.NONE);
            starts[k] = size;
            if (trips.size() == 0) continue;
            stores.add(
                    trips.isRectangular()
                            ? new RowLoop(size, part.loops(), part.value()).store(RowPrograms.RESULT)
                            : new Write(
                                    part.loops(),
                                    lock.graph().argument(RowPrograms.RESULT, size, trips.size()),
                                    List.of(trips.number(data).plus(1)),
                                    part.value(),
                                    false));
            size += trips.size();
        }
        return starts;
    }

    Program program() {
        Program known = program;
        return known != null
                ? known
                : lock.run(() -> {
                    Program made = program != null ? program : new Program(stores);
                    program = made;
                    return made;
                });
    }

    /** Returns the entry to which each number that the program stores belongs, or −1. The caller holds the graph's lock. */
    int[] targets(Slopes.Placer placer) {
        int[] targets = new int[size];
        for (int k = 0; k < slopes.size(); k++) placer.place(slopes.get(k), firsts.get(k), targets);
        return targets;
    }
}
