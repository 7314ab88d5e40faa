package dev.nadir.compiler.guessing;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the model of one row into {@link Part}s, with its data read for each row of a sample. */
final class PartBuilder {
    /** The most trips of a loop that is written out. Of a longer one, a single term stands for all. */
    private static final int SHORT = 64;

    /**
     * The most parts built before only the parameters are kept. A graph that shares much can be exponentially large as
     * a tree.
     */
    private static final int MOST_PARTS = 4000;

    private final Index row;
    private final int size;
    private final Interpreter interpreter;
    private final Map<Expr, Part> known = new HashMap<>();
    private int count;

    /** Whether the parts stand for all trips of a long loop, so that an element stands for its whole array. */
    private boolean representative;

    PartBuilder(Index row, Interpreter interpreter) {
        this.row = row;
        this.size = (int) row.trips();
        this.interpreter = interpreter;
    }

    Part of(Expr expr) {
        if (!expr.active()) return known.computeIfAbsent(expr, key -> new Part.Known(values(key)));
        if (++count > MOST_PARTS) return opaque(expr);
        if (expr instanceof Read read)
            return read.array() instanceof Input unknown ? parameter(read, unknown) : opaque(expr);
        if (expr instanceof Reduce loop) return loop(loop);
        Call call = (Call) expr;
        boolean sum = call.is(Fn.ADD) || call.is(Fn.SUBTRACT);
        if (!sum && !call.is(Fn.MULTIPLY) && !call.is(Fn.DIVIDE) && !call.is(Fn.NEGATE)) {
            List<Part> parts = new ArrayList<>();
            for (Expr arg : call.args()) parts.add(of(arg));
            return new Part.Applied(call.fn(), parts);
        }
        List<Part> parts = new ArrayList<>();
        BitSet inverted = new BitSet();
        flatten(call, sum, false, parts, inverted);
        return new Part.Chain(sum, parts, inverted);
    }

    private void flatten(Expr expr, boolean sum, boolean inverts, List<Part> parts, BitSet inverted) {
        boolean opens = expr.active() && count <= MOST_PARTS;
        Fn inverse = sum ? Fn.SUBTRACT : Fn.DIVIDE;
        if (opens && (expr.is(sum ? Fn.ADD : Fn.MULTIPLY) || expr.is(inverse))) {
            flatten(expr.arg(0), sum, inverts, parts, inverted);
            flatten(expr.arg(1), sum, inverts != expr.is(inverse), parts, inverted);
        } else if (opens && expr.is(Fn.NEGATE)) {
            if (!sum) parts.add(of(expr.of(-1)));
            flatten(expr.arg(0), sum, inverts != sum, parts, inverted);
        } else {
            inverted.set(parts.size(), inverts);
            parts.add(of(expr));
        }
    }

    private Part loop(Reduce loop) {
        Index index = loop.index();
        if (index.fixed() && index.trips() <= SHORT) {
            List<Expr> terms = new ArrayList<>();
            for (int k = 0; k < index.trips(); k++)
                terms.add(loop.term().substitute(index, index.from().plus(k)));
            return of(loop.kind().of(loop.graph(), terms));
        }
        boolean before = representative;
        representative = true;
        Part term = of(loop.term().substitute(index, index.from()));
        representative = before;
        return loop.kind() == Reduction.SUM ? term : new Part.Applied(Fn.OPAQUE, List.of(term));
    }

    private Part parameter(Read read, Input unknown) {
        int[] positions = new int[size];
        double[] within = values(unknown.position(read.subscripts()));
        BitSet all = new BitSet();
        for (int k = 0; k < size; k++) {
            // A branch that is not taken may read outside the array.
            positions[k] = unknown.offset() + (int) Math.max(0, Math.min(unknown.size() - 1, within[k]));
            all.set(positions[k]);
        }
        if (representative || !read.closed()) all.set(unknown.offset(), unknown.offset() + unknown.size());
        return new Part.Parameter(positions, all);
    }

    private Part opaque(Expr expr) {
        List<Part> parameters = new ArrayList<>();
        for (Expr node : Walk.active(expr)) {
            if (!(node instanceof Input unknown)) continue;
            for (int j = unknown.offset(); j < unknown.offset() + unknown.size(); j++) {
                int[] positions = new int[size];
                Arrays.fill(positions, j);
                BitSet one = new BitSet();
                one.set(j);
                parameters.add(new Part.Parameter(positions, one));
            }
        }
        return new Part.Applied(Fn.ATAN2, parameters);
    }

    double[] values(Expr constant) {
        double[] values = new double[size];
        for (int k = 0; k < size; k++) {
            interpreter.set(row, k + 1);
            values[k] = interpreter.value(constant);
        }
        return values;
    }
}
