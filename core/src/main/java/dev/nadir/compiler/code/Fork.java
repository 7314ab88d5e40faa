package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Step;
import dev.nadir.compiler.loops.Strip;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How an outermost loop is shared among threads. The chunks depend on the loop alone and their results are joined in
 * order, so the bits do not depend on the number of threads.
 *
 * @param grain the trips of which a chunk is a multiple
 * @param phases 2 where neighbouring chunks add into the same elements, so that even and odd ones take turns
 * @param copied the arrays of which each chunk adds into its own copy
 * @param slots where the loop leaves each of its {@code folds}
 */
record Fork(int chunks, int grain, int phases, List<Integer> copied, List<Reduction> folds, List<Integer> slots) {
    private static final int MOST_CHUNKS = 32;

    /** Arithmetic steps that outweigh handing a chunk over. */
    private static final double CHUNK_WORK = 200_000;

    /** Clearing and joining copies may take this share of the loop's own work. */
    private static final double COPY_SHARE = 1.0 / 800;

    /** Returns null where the loop is better run whole. */
    static @Nullable Fork of(Step.Loop loop, FrameLayout layout) {
        Index index = loop.index();
        double work = Step.work(List.of(loop));
        // A loop in lanes is cut between vectors, and one around other loops anywhere.
        int grain = loop.by() == null && loop.body().stream().anyMatch(step -> step instanceof Step.Loop)
                ? 1
                : Blocks.LANES;
        int chunks =
                (int) Math.min(Math.min(MOST_CHUNKS, work / CHUNK_WORK), index.trips() / (grain == 1 ? 1 : 4 * grain));
        // Shorter chunks would cut every strip short.
        if (loop.by() != null) chunks = (int) Math.min(chunks, Math.max(2, index.trips() / Strip.SIZE));
        if (chunks < 2) return null;
        if (loop.by() != null && index.trips() / chunks > 2.25 * Strip.SIZE) grain = Strip.SIZE;
        Map<Array, List<Address>> stores = new LinkedHashMap<>();
        collect(loop.body(), stores);
        stores.keySet().removeAll(layout.stripBuffers);
        int phases = 1;
        Set<Integer> copied = new TreeSet<>();
        for (Map.Entry<Array, List<Address>> entry : stores.entrySet()) {
            double reach = reach(entry.getValue(), index);
            if (reach >= Math.max(1, index.trips() / chunks - 2 * grain)) copied.add(layout.array(entry.getKey()));
            else if (reach >= 1) phases = 2;
        }
        double copiedLength = 0;
        for (Array array : stores.keySet()) {
            if (copied.contains(layout.array(array)) && !layout.cleared.contains(array)) return null;
        }
        for (int array : copied) copiedLength += layout.length(array);
        if (!copied.isEmpty())
            chunks = (int)
                    Math.min(chunks, Math.max(COPY_SHARE * work / copiedLength, work > 20 * copiedLength ? 2 : 0));
        chunks = Integer.highestOneBit(chunks);
        if (chunks < 2 * phases) return null;
        List<Reduction> folds = new ArrayList<>();
        List<Integer> slots = new ArrayList<>();
        for (Reduce fold : loop.folds()) {
            folds.add(fold.kind());
            slots.add(layout.slot(fold));
        }
        return new Fork(chunks, grain, phases, List.copyOf(copied), folds, slots);
    }

    private static void collect(List<Step> steps, Map<Array, List<Address>> stores) {
        for (Step step : steps) {
            if (step instanceof Step.Loop loop) collect(loop.body(), stores);
            if (step instanceof Step.Store store)
                stores.computeIfAbsent(store.address().array(), key -> new ArrayList<>())
                        .add(store.address());
        }
    }

    /** Says whether, with the array taken as rows of this length, each trip stores into one column of its own. */
    private static boolean ownColumn(List<Address> addresses, Index index, int length) {
        if (!index.fixed() || index.trips() > length) return false;
        for (Address address : addresses) {
            Affine affine = address.affine();
            if (affine == null || !address.safe() || affine.factor(index) != 1) return false;
            if ((affine.constant() - addresses.get(0).regular().constant()) % length != 0) return false;
            for (Index other : affine.without(index).indices()) {
                if (affine.factor(other) % length != 0) return false;
            }
        }
        return true;
    }

    /** Returns how many trips apart two stores into one element can be. */
    private static double reach(List<Address> addresses, Index index) {
        Array array = addresses.get(0).array();
        for (int extent : array.shape()) {
            if (ownColumn(addresses, index, extent)) return 0;
        }
        double stride = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (Address address : addresses) {
            Affine affine = address.affine();
            if (affine == null || affine.factor(index) == 0 || (stride != 0 && stride != affine.factor(index)))
                return Double.POSITIVE_INFINITY;
            // A clamped store belongs to a branch not taken, and adds 0 to an end of the array: which would be a race.
            if (!address.safe()) return Double.POSITIVE_INFINITY;
            stride = affine.factor(index);
            // Vector code writes back the whole windows in which strided elements lie.
            int window = 1;
            for (Index other : affine.indices()) window = Math.max(window, address.stride(other));
            Affine start = address.window(window).without(index);
            least = Math.min(least, start.least());
            greatest = Math.max(greatest, start.greatest() + window - 1);
        }
        return (greatest - least) / Math.abs(stride);
    }
}
