package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Substitution;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.List;

/** A part of a sweep's outermost range with its stores, in which a guard such as {@code t == 1} may be decided. */
public record Stretch(List<Index> loops, List<Write> stores) {
    /** Returns the parts in order. */
    public static List<Stretch> of(List<Index> loops, List<Write> stores) {
        List<Stretch> stretches = new ArrayList<>();
        for (Index piece :
                Peel.pieces(loops.get(0), stores.stream().map(Write::value).toList())) {
            List<Index> own = new ArrayList<>(loops);
            own.set(0, piece);
            Substitution renamed = new Substitution(loops, own);
            stretches.add(new Stretch(
                    own, stores.stream().map(store -> store.rewritten(renamed)).toList()));
        }
        return stretches;
    }
}
