package dev.nadir;

import dev.nadir.statistics.ConstraintState;
import dev.nadir.statistics.ConstraintText;

/**
 * A constraint at the end of a run. One on an array, or with ranges, is a flat list of elements, in which the last range or
 * axis runs fastest. It shares no array with its caller.
 */
public final class ConstraintResult {
    private final ConstraintState state;

    ConstraintResult(ConstraintState state) {
        this.state = state;
    }

    /** Returns the name, or the text where none was given. */
    public String name() {
        return state.name();
    }

    /** Says whether it is on an array or has ranges, even if that makes one element. */
    public boolean isList() {
        return state.shape().isList();
    }

    /** Says whether each element has one value to meet. */
    public boolean isEquation() {
        return state.shape().isEquation();
    }

    /** Returns the number of elements. */
    public int size() {
        return state.size();
    }

    /** Returns an element, counted from 0, under a name such as {@code link[3]}. */
    public ConstraintResult element(int position) {
        if (position < 0 || position >= size())
            throw new NadirException(name() + " has " + size() + " elements, counted from 0, and none at " + position);
        return new ConstraintResult(state.element(position));
    }

    /** Returns the left side, or the middle of three. */
    public double value() {
        return single().values()[0];
    }

    /** Says whether the constraint stands on a limit, as an equation that holds does. */
    public boolean isActive() {
        return single().active()[0];
    }

    /**
     * Returns the shadow price: the rate at which the best objective changes as the right side, or the limit that holds, is
     * raised. It is 0 where the constraint is not active.
     */
    public double multiplier() {
        return single().prices()[0];
    }

    /** Returns the {@link #value} of each element. */
    public double[] values() {
        return state.values().clone();
    }

    /** Says of each element whether it {@link #isActive}. */
    public boolean[] active() {
        return state.active().clone();
    }

    /** Returns the {@link #multiplier} of each element. */
    public double[] multipliers() {
        return state.prices().clone();
    }

    /** Returns the largest amount by which an element fails; 0 where all hold to nine digits of their terms. */
    public double violation() {
        double largest = 0;
        for (double violation : state.violations()) largest = Math.max(largest, violation);
        return largest;
    }

    /**
     * Returns how far each element lies inside its nearer limit at any point, flat as {@link Result#x}. That is negative where
     * it fails. For an equation it is the left side less the right.
     */
    public double[] marginsAt(double[] x) {
        return state.shape().margins().apply(x);
    }

    private ConstraintState single() {
        if (size() != 1)
            throw new NadirException(
                    name() + " has " + size() + " elements: use values(), active() and multipliers(), or element(k)");
        return state;
    }

    @Override
    public String toString() {
        return ConstraintText.line(state);
    }
}
