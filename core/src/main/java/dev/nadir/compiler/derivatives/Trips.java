package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Read;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs through loops, and evaluates constant expressions in their indices. Finding a pattern visits each entry once, so
 * it cannot repay compiling, and the {@link Interpreter} looks up every node in a map.
 */
final class Trips {
    /** The greatest weight of an expression that is expanded as a tree, which shared parts can make far larger. */
    private static final float HEAVIEST = 400;

    private final Function<Array, double[]> constants;
    private final Map<Expr, Formula> formulas = new HashMap<>();
    private @Nullable Interpreter interpreter;

    Trips(Function<Array, double[]> constants) {
        this.constants = constants;
    }

    /** A constant expression, on the trip on which the loops stand. */
    abstract static class Formula {
        abstract double value();
    }

    Formula formula(Expr expr) {
        Formula formula = formulas.get(expr);
        if (formula == null) {
            formula = translate(expr);
            formulas.put(expr, formula);
        }
        return formula;
    }

    private Formula translate(Expr expr) {
        if (expr instanceof Const || expr instanceof Index) return new Cell(expr.number());
        Affine affine = Affine.of(expr);
        if (affine != null) return new Linear(affine);
        if (expr.closed()) return new Cell(constants.apply(expr.graph().table(null, List.of(), expr))[0]);
        if (expr.hasLoop() || expr.weight() > HEAVIEST) return new Interpreted(expr);
        if (expr instanceof Read read) return new Element(constants.apply(read.array()), new Position(read));
        return new Applied(((Call) expr).fn(), formulas(expr.args()));
    }

    private Formula[] formulas(List<Expr> exprs) {
        Formula[] all = new Formula[exprs.size()];
        for (int k = 0; k < all.length; k++) all[k] = formula(exprs.get(k));
        return all;
    }

    private Cell[] cells(List<Index> indices) {
        Cell[] cells = new Cell[indices.size()];
        for (int k = 0; k < cells.length; k++) cells[k] = (Cell) formula(indices.get(k));
        return cells;
    }

    /** Nested loops, outermost first. With none there is one trip. */
    final class Nest {
        private final Cell[] counters;
        private final Formula[] from;
        private final Formula[] to;
        private final double[] last;

        Nest(List<Index> loops) {
            counters = cells(loops);
            from = new Formula[counters.length];
            to = new Formula[counters.length];
            last = new double[counters.length];
            for (int k = 0; k < counters.length; k++) {
                from[k] = formula(loops.get(k).from());
                to[k] = formula(loops.get(k).to());
            }
        }

        /** Goes to the first trip, and says whether there is one. */
        boolean start() {
            return open(0);
        }

        /** Goes to the next trip, and says whether there is one. */
        boolean next() {
            int level = step(counters.length - 1);
            return level >= 0 && open(level + 1);
        }

        private int step(int innermost) {
            int level = innermost;
            while (level >= 0 && ++counters[level].number > last[level]) level--;
            return level;
        }

        private boolean open(int outermost) {
            for (int level = outermost; level < counters.length; level++) {
                counters[level].number = from[level].value();
                last[level] = to[level].value();
                if (counters[level].number <= last[level]) continue;
                level = step(level - 1);
                if (level < 0) return false;
            }
            return true;
        }
    }

    /** Where in its array a read falls. */
    final class Position {
        private final Formula[] subscripts;
        private final int[] shape;

        Position(Read read) {
            subscripts = formulas(read.subscripts());
            shape = read.array().shape();
        }

        /** Returns the position from 0, or −1 where a subscript is out of range. */
        int find() {
            int position = 0;
            for (int axis = 0; axis < shape.length; axis++) {
                int subscript = (int) subscripts[axis].value();
                if (subscript < 1 || subscript > shape[axis]) return -1;
                position = position * shape[axis] + subscript - 1;
            }
            return position;
        }
    }

    private static final class Cell extends Formula {
        double number;

        Cell(double number) {
            this.number = number;
        }

        @Override
        double value() {
            return number;
        }
    }

    private final class Linear extends Formula {
        private final double constant;
        private final Cell[] indices;
        private final double[] factors;

        Linear(Affine affine) {
            List<Index> all = affine.indices();
            constant = affine.constant();
            indices = cells(all);
            factors = new double[indices.length];
            for (int k = 0; k < factors.length; k++) factors[k] = affine.factor(all.get(k));
        }

        @Override
        double value() {
            double sum = constant;
            for (int k = 0; k < factors.length; k++) sum += factors[k] * indices[k].number;
            return sum;
        }
    }

    private static final class Element extends Formula {
        private final double[] elements;
        private final Position position;

        Element(double[] elements, Position position) {
            this.elements = elements;
            this.position = position;
        }

        @Override
        double value() {
            int at = position.find();
            return at < 0 ? Double.NaN : elements[at];
        }
    }

    private static final class Applied extends Formula {
        private final Fn fn;
        private final Formula[] operands;
        private final double[] arguments;

        Applied(Fn fn, Formula[] operands) {
            this.fn = fn;
            this.operands = operands;
            arguments = new double[operands.length];
        }

        @Override
        double value() {
            double first = operands[0].value();
            if (fn == Fn.IF) return operands[first != 0 ? 1 : 2].value();
            if (fn == Fn.AND && first == 0) return 0;
            arguments[0] = first;
            for (int k = 1; k < arguments.length; k++) arguments[k] = operands[k].value();
            return fn.apply(arguments);
        }
    }

    private final class Interpreted extends Formula {
        private final Expr expr;
        private final List<Index> indices;
        private final Cell[] cells;
        private final Interpreter evaluator;

        Interpreted(Expr expr) {
            this.expr = expr;
            indices = expr.free();
            cells = cells(indices);
            if (interpreter == null) interpreter = new Interpreter(constants);
            evaluator = interpreter;
        }

        @Override
        double value() {
            for (int k = 0; k < cells.length; k++) {
                if (evaluator.value(indices.get(k)) != cells[k].number) evaluator.set(indices.get(k), cells[k].number);
            }
            return evaluator.value(expr);
        }
    }
}
