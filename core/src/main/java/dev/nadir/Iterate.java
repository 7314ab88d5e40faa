package dev.nadir;

import dev.nadir.objective.Variables;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.session.Snapshot;
import dev.nadir.syntax.internal.Numbers;
import java.util.List;

/** One point of a run. It is a copy, and may be kept. */
public final class Iterate {
    private final Place place;
    private final Variables variables;

    Iterate(Snapshot snapshot) {
        place = snapshot.place();
        variables = snapshot.variables();
    }

    /** Returns how many steps led here; 0 at the start. */
    public int iteration() {
        return place.iteration();
    }

    /** Returns the objective. */
    public double value() {
        return place.value();
    }

    /** Returns the gradient's 2-norm, projected where there are bounds, and the Lagrangian's under constraints. */
    public double gradientNorm() {
        return place.gradientNorm();
    }

    /** Returns the largest amount by which a constraint fails; 0 where there are none. */
    public double violation() {
        return place.violation();
    }

    /** Returns the step α that led here: 0 at the start, and 1 for a method with no line search. */
    public double step() {
        return place.step();
    }

    /** Returns the steps that the line search tried on the way here. */
    public List<Double> trials() {
        return place.trials();
    }

    /** Returns how the step departed from the method's formula, or nothing. */
    public String note() {
        return place.note();
    }

    /** Returns all unknowns, flat. In a {@link Result#path} of more than 20 unknowns it is empty, but at the inspected step. */
    public double[] x() {
        return place.x().clone();
    }

    /** Returns a scalar unknown, or an element such as {@code x[3]}. */
    public double get(String name) {
        return variables.number(name, kept());
    }

    /** Returns the elements of an unknown, a matrix by rows. */
    public double[] getArray(String name) {
        return variables.array(name, kept());
    }

    private double[] kept() {
        if (place.x().length == 0)
            throw new NadirException("a path keeps the unknowns only where they are at most 20: use an observer");
        return place.x();
    }

    @Override
    public String toString() {
        return "iteration " + iteration() + ": f = " + Numbers.rounded(value(), 12) + ", gradient norm "
                + Numbers.rounded(gradientNorm(), 3)
                + (violation() > 0 ? ", violation " + Numbers.rounded(violation(), 3) : "");
    }
}
