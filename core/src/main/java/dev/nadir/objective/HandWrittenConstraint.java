package dev.nadir.objective;

import static java.util.Objects.requireNonNull;

import dev.nadir.Objective;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** The constraint lower ≤ function(x) ≤ upper, for a caller's own function of all unknowns. */
public record HandWrittenConstraint(String name, double lower, Objective function, double upper) {
    /** Refuses limits that nothing can meet. */
    public HandWrittenConstraint {
        requireNonNull(name);
        requireNonNull(function);
        if (!Box.canBeMet(lower, upper)) throw Box.unmet(Span.NONE, "'" + name + "'", lower, upper);
    }

    /** Returns a list with this one after the others. */
    public List<HandWrittenConstraint> after(List<HandWrittenConstraint> others) {
        List<HandWrittenConstraint> all = new ArrayList<>(others);
        all.add(this);
        return List.copyOf(all);
    }
}
