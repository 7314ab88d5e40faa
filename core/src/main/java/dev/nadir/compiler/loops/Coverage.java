package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns additions into plain stores where one loop reaches each element of an array exactly once. That spares clearing
 * the array and reading it back, which is half the memory traffic of a light loop.
 */
final class Coverage {
    private Coverage() {}

    static List<Write> storesWherePossible(List<Write> writes) {
        Map<Array, List<Write>> byTarget = new HashMap<>();
        for (Write write : writes)
            byTarget.computeIfAbsent(write.target(), key -> new ArrayList<>()).add(write);
        if (overlap(byTarget.keySet())) return writes;
        // A forked loop that adds into copies of a buffer cannot also store into it.
        Set<Index> stillAdding = new HashSet<>();
        for (List<Write> all : byTarget.values()) {
            if (covers(all)) continue;
            for (Write write : all) stillAdding.addAll(write.loops());
        }
        List<Write> result = new ArrayList<>();
        for (Write write : writes) {
            boolean stores = write.loops().size() == 1
                    && !stillAdding.contains(write.loops().get(0));
            result.add(
                    stores
                            ? new Write(write.loops(), write.target(), write.subscripts(), write.value(), false)
                            : write);
        }
        return result;
    }

    /** A rolled sum reaches scalar unknowns through a vector that spans them, and a store would undo what it adds. */
    private static boolean overlap(Set<Array> targets) {
        List<Input> parts = new ArrayList<>();
        for (Array target : targets) {
            if (target instanceof Input part && part.buffer() >= 0) parts.add(part);
        }
        parts.sort(Comparator.comparingInt(Input::buffer).thenComparingInt(Input::offset));
        for (int k = 1; k < parts.size(); k++) {
            Input before = parts.get(k - 1);
            Input part = parts.get(k);
            if (part.buffer() == before.buffer() && part.offset() < before.offset() + before.size()) return true;
        }
        return false;
    }

    private static boolean covers(List<Write> writes) {
        List<Index> loops = writes.get(0).loops();
        int stride = writes.size();
        if (loops.size() != 1
                || !loops.get(0).fixed()
                || stride * loops.get(0).trips() != writes.get(0).target().size()) return false;
        Set<Double> firsts = new HashSet<>();
        for (Write write : writes) {
            Address address = Address.of(write.target(), write.subscripts());
            Affine affine = address.affine();
            if (!write.loops().equals(loops)
                    || affine == null
                    || !address.safe()
                    || affine.factor(loops.get(0)) != stride
                    || !firsts.add(affine.least())) return false;
        }
        return true;
    }
}
