package dev.nadir.cli;

import dev.nadir.Variable;
import java.util.ArrayList;
import java.util.List;

/** The names of the elements of a point. */
public final class Labels {
    private Labels() {}

    /** Returns the name of every element. */
    public static List<String> of(List<Variable> variables) {
        List<String> labels = new ArrayList<>();
        for (Variable variable : variables) {
            for (int k = 0; k < variable.size(); k++) labels.add(variable.label(k));
        }
        return labels;
    }

    /** Returns the names of the elements, or none if there are more than {@code most}. */
    public static List<String> upTo(int most, List<Variable> variables) {
        return variables.stream().mapToLong(Variable::size).sum() <= most ? of(variables) : List.of();
    }

    static String at(List<Variable> variables, int position) {
        Variable owner = variables.stream()
                .filter(variable -> position < variable.offset() + variable.size())
                .findFirst()
                .orElseThrow();
        return owner.label(position - owner.offset());
    }
}
