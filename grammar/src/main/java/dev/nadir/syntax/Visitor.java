package dev.nadir.syntax;

/**
 * Does something for each kind of node. Override the kinds of interest; the others go to {@link #otherwise}.
 *
 * @param <R> what a visit returns
 */
public interface Visitor<R> {
    /** Visits a node whose own method is not overridden. */
    R otherwise(Node node);

    /** Visits a number. */
    default R numeral(Node.Numeral node) {
        return otherwise(node);
    }

    /** Visits quoted text. */
    default R quoted(Node.Quoted node) {
        return otherwise(node);
    }

    /** Visits a name. */
    default R name(Node.Name node) {
        return otherwise(node);
    }

    /** Visits operands joined by operators. */
    default R chain(Node.Chain node) {
        return otherwise(node);
    }

    /** Visits a minus sign. */
    default R negation(Node.Negation node) {
        return otherwise(node);
    }

    /** Visits a negated condition. */
    default R not(Node.Not node) {
        return otherwise(node);
    }

    /** Visits a power. */
    default R power(Node.Power node) {
        return otherwise(node);
    }

    /** Visits a transpose. */
    default R transpose(Node.Transpose node) {
        return otherwise(node);
    }

    /** Visits a call. */
    default R call(Node.Call node) {
        return otherwise(node);
    }

    /** Visits an element of an array, or a column. */
    default R element(Node.Element node) {
        return otherwise(node);
    }

    /** Visits a vector or matrix that is written out. */
    default R listing(Node.Listing node) {
        return otherwise(node);
    }

    /** Visits a range. */
    default R range(Node.Range node) {
        return otherwise(node);
    }

    /** Visits a slice. */
    default R slice(Node.Slice node) {
        return otherwise(node);
    }

    /** Visits a named argument. */
    default R setting(Node.Setting node) {
        return otherwise(node);
    }
}
