package dev.nadir.compiler.binding;

import dev.nadir.Variable;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Variables;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A declared unknown, with the constant arrays of its start and its bounds. It is {@code started} where that start was written. */
public record Unknown(
        String name,
        Span span,
        Input array,
        Table start,
        boolean started,
        @Nullable Table lower,
        @Nullable Table upper,
        Map<Integer, Levels> labels) {
    /** Returns their names and shapes. */
    public static Variables variables(List<Unknown> unknowns) {
        List<Variable> list = new ArrayList<>();
        for (Unknown unknown : unknowns) {
            List<Integer> shape = new ArrayList<>();
            for (int extent : unknown.array().shape()) shape.add(extent);
            List<List<String>> labels = new ArrayList<>();
            for (int axis = 0; axis < shape.size() && !unknown.labels().isEmpty(); axis++) {
                Levels levels = unknown.labels().get(axis);
                labels.add(levels == null ? List.of() : levels.names());
            }
            list.add(new Variable(unknown.name(), shape, unknown.array().offset(), labels));
        }
        return new Variables(list);
    }
}
