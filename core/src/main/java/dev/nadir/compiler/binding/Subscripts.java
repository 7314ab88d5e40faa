package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Interval;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks before any solve that each subscript is a whole number in range wherever it counts. */
final class Subscripts {
    private final Data data;
    private final Structure structure;
    private final @Nullable RowAxis rows;

    /** What is known to hold here: the conditions of the branches, and that the loops around run at all. */
    private final List<Expr> guards = new ArrayList<>();

    Subscripts(Data data, Structure structure, @Nullable RowAxis rows) {
        this.rows = rows;
        this.data = data;
        this.structure = structure;
    }

    List<Expr> guards() {
        return guards;
    }

    <T> T under(Expr condition, Supplier<T> bind) {
        int before = guards.size();
        assume(condition, true);
        T result = bind.get();
        guards.subList(before, guards.size()).clear();
        return result;
    }

    private void assume(Expr condition, boolean holds) {
        if (condition.is(Fn.NOT)) {
            assume(condition.arg(0), !holds);
        } else if (condition.is(holds ? Fn.AND : Fn.OR)) {
            assume(condition.arg(0), holds);
            assume(condition.arg(1), holds);
        } else if (condition.constant() && !condition.is(holds ? 1 : 0)) {
            guards.add(holds ? condition : condition.not());
        }
    }

    void checkSubscript(Span span, String array, Expr subscript, int extent) {
        if (rows != null && extent == rows.extent) rows.requireRow(span, subscript);
        else if (rows != null && rows.spans(subscript)) rows.requireRow(span, subscript.of(extent));
        Optional<String> found = find(span, subscript, 1, extent);
        if (found.isEmpty()) return;
        throw new NadirException(
                span,
                "the index " + quote(span) + "of " + array + " is " + found.get() + ", not a whole number in 1.."
                        + extent,
                "arrays start at 1; change the range, or guard the read with if");
    }

    void checkRangeEnd(Span span, Expr end) {
        Optional<String> found = find(span, end, -Limits.ELEMENTS, Limits.ELEMENTS);
        if (found.isEmpty()) return;
        throw new NadirException(
                span,
                "this end of a range is " + found.get() + ", not a whole number within the limit of " + Limits.ELEMENTS,
                "floor and ceil round");
    }

    private static String quote(Span span) {
        return span.excerpt().isEmpty() || span.excerpt().length() > 40 ? "" : "'" + span.excerpt() + "' ";
    }

    /** Describes the first trip on which the value is out of range, if there is one. */
    private Optional<String> find(Span span, Expr value, double least, double greatest) {
        if (Interval.of(value).within(least, greatest) || value.graph().forPrinting() || proved(value, least, greatest))
            return Optional.empty();
        Expr bad = value.of(least)
                .atMost(value)
                .and(value.atMost(value.of(greatest)))
                .and(Fn.FLOOR.of(value).equalTo(value))
                .not();
        RowAxis all = rows != null && rows.needsAllRows(value) ? rows : null;
        if (all == null && !occurs(bad)) return Optional.empty();
        Expr guarded = value.of(1);
        for (Expr guard : guards) guarded = guarded.and(guard);
        Expr fault = guarded.and(bad);
        if (all != null) {
            // A NaN is greater than nothing, so it stands as +∞.
            Expr shown = value.equalTo(value).choose(value, value.of(Double.POSITIVE_INFINITY));
            double worst = all.greatest(span, fault.choose(shown, value.of(Double.NEGATIVE_INFINITY)));
            return worst == Double.NEGATIVE_INFINITY
                    ? Optional.empty()
                    : Optional.of(Numbers.exact(worst) + " in some row");
        }
        structure.restOn(fault);
        if (!occurs(fault)) return Optional.empty();
        Interpreter interpreter = data.interpreter(new double[0]);
        StringJoiner where = new StringJoiner(", ", " at ", "").setEmptyValue("");
        double[] found = {Double.NaN};
        interpreter.forAll(Index.enclosing(List.of(fault, value)), () -> {
            if (interpreter.value(fault) == 0) return true;
            found[0] = interpreter.value(value);
            for (Index index : value.free()) where.add(index.name() + " = " + Numbers.exact(interpreter.value(index)));
            return false;
        });
        return Optional.of(Numbers.exact(found[0]) + where);
    }

    /** Returns " at t = 3", for the first trip of these loops on which a constant condition holds. */
    Optional<String> firstTrip(Expr condition, List<Index> loops) {
        structure.restOn(condition);
        if (!occurs(condition)) return Optional.empty();
        Interpreter interpreter = data.interpreter(new double[0]);
        interpreter.forAll(loops, () -> interpreter.value(condition) == 0);
        StringJoiner where = new StringJoiner(", ", " at ", "");
        for (Index index : loops) where.add(index.name() + " = " + Numbers.exact(interpreter.value(index)));
        return Optional.of(where.toString());
    }

    private boolean occurs(Expr condition) {
        return data.value(Reduction.SUM.over(
                        Index.enclosing(List.of(condition)), condition.of(1).where(condition)))
                != 0;
    }

    /** A guard g ≥ 0 proves a bound b ≥ 0 where b − g cannot be negative. */
    private boolean proved(Expr value, double least, double greatest) {
        Affine low = Affine.of(value.minus(least));
        Affine high = Affine.of(value.of(greatest).minus(value));
        return low != null && high != null && follows(low) && follows(high);
    }

    private boolean follows(Affine bound) {
        if (bound.least() >= 0) return true;
        for (Expr guard : guards) {
            boolean negated = guard.is(Fn.NOT);
            Expr test = negated ? guard.arg(0) : guard;
            if (!test.is(Fn.LESS) && !test.is(Fn.LESS_OR_EQUAL)) continue;
            Expr gap = test.arg(negated ? 0 : 1).minus(test.arg(negated ? 1 : 0));
            Affine slack = Affine.of(test.is(Fn.LESS) != negated ? gap.minus(1) : gap);
            if (slack != null && bound.plus(-1, slack).least() >= 0) return true;
        }
        return false;
    }
}
