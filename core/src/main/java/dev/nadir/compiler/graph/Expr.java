package dev.nadir.compiler.graph;

import dev.nadir.NadirException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of a {@link Graph}. Equal nodes are the same object, and a node's id is greater than those of its
 * arguments. Conditions are numbers, 1 or 0.
 */
public abstract sealed class Expr permits Const, Index, Call, Reduce, Read, Array {
    static final int UNKNOWN = 1;
    static final int VARYING = 2;
    static final int LOOP = 4;
    static final Index[] CLOSED = {};

    final Graph graph;
    final Expr[] args;
    private final int id;
    int flags;
    int depth;
    Index[] free = CLOSED;

    /** The cost of this node written out as a tree, without its loops' trips. */
    float weight;

    /** Filled on first use; both are functions of the node alone, so a race is harmless. */
    @Nullable
    Affine affine;

    @Nullable
    Interval interval;

    Expr(Graph graph, Expr... args) {
        this.graph = graph;
        this.args = args;
        this.id = graph.nextId();
        for (Expr arg : args) {
            flags |= arg.flags;
            depth = Math.max(depth, arg.depth + 1);
            weight += arg.weight;
            free = Index.union(free, arg.free);
        }
        if (depth > Limits.DEPTH) {
            throw new NadirException("the formula is " + depth + " operations deep, past the limit of " + Limits.DEPTH
                    + ": write a long chain as a sum or a product");
        }
    }

    public final Graph graph() {
        return graph;
    }

    public final int id() {
        return id;
    }

    public final int depth() {
        return depth;
    }

    public final float weight() {
        return weight;
    }

    public final int arity() {
        return args.length;
    }

    public final Expr arg(int position) {
        return args[position];
    }

    public final List<Expr> args() {
        return Arrays.asList(args);
    }

    /** Says whether the node depends on an unknown. */
    public final boolean active() {
        return (flags & UNKNOWN) != 0;
    }

    /** Says whether params and loop indices alone decide the node's value. */
    public final boolean constant() {
        return (flags & VARYING) == 0;
    }

    /** Says whether the node holds a reduction, arrays that it reads aside. */
    public final boolean hasLoop() {
        return (flags & LOOP) != 0;
    }

    /** Says whether the node depends on no loop index. */
    public final boolean closed() {
        return free.length == 0;
    }

    /** Returns the loop indices on which the node depends, oldest first. */
    public final List<Index> free() {
        return Arrays.asList(free);
    }

    public final boolean dependsOn(Index index) {
        for (Index candidate : free) {
            if (candidate.equals(index)) return true;
        }
        return false;
    }

    public final boolean is(Fn fn) {
        return this instanceof Call call && call.fn() == fn;
    }

    public final boolean is(double value) {
        return this instanceof Const number && number.value() == value;
    }

    /** Returns the value of a {@link Const}, and NaN for any other node. */
    public final double number() {
        return this instanceof Const number ? number.value() : Double.NaN;
    }

    public final Expr of(double value) {
        return graph.constant(value);
    }

    public final Expr plus(Expr other) {
        return Fn.ADD.of(this, other);
    }

    public final Expr plus(double other) {
        return plus(of(other));
    }

    public final Expr minus(Expr other) {
        return Fn.SUBTRACT.of(this, other);
    }

    public final Expr minus(double other) {
        return minus(of(other));
    }

    public final Expr times(Expr other) {
        return Fn.MULTIPLY.of(this, other);
    }

    public final Expr times(double other) {
        return times(of(other));
    }

    public final Expr over(Expr other) {
        return Fn.DIVIDE.of(this, other);
    }

    public final Expr over(double other) {
        return over(of(other));
    }

    public final Expr pow(double exponent) {
        return Fn.POWER.of(this, of(exponent));
    }

    public final Expr negate() {
        return Fn.NEGATE.of(this);
    }

    public final Expr abs() {
        return Fn.ABS.of(this);
    }

    public final Expr below(Expr other) {
        return Fn.LESS.of(this, other);
    }

    public final Expr atMost(Expr other) {
        return Fn.LESS_OR_EQUAL.of(this, other);
    }

    public final Expr equalTo(Expr other) {
        return Fn.EQUAL.of(this, other);
    }

    public final Expr isZero() {
        return equalTo(of(0));
    }

    public final Expr and(Expr other) {
        return Fn.AND.of(this, other);
    }

    public final Expr not() {
        return Fn.NOT.of(this);
    }

    /** Returns {@code if(this, then, otherwise)}. */
    public final Expr choose(Expr then, Expr otherwise) {
        return Fn.IF.of(this, then, otherwise);
    }

    /** Returns {@code if(condition, this, 0)}. */
    public final Expr where(Expr condition) {
        return condition.choose(this, of(0));
    }

    /** Returns this node with each index replaced by the expression at the same position. */
    public final Expr substitute(List<Index> indices, List<? extends Expr> replacements) {
        return new Substitution(indices, replacements).rewrite(this);
    }

    public final Expr substitute(Index index, Expr replacement) {
        return substitute(List.of(index), List.of(replacement));
    }

    @Override
    public final int hashCode() {
        return id;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other;
    }
}
