package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;

/** Refuses a fit's numbers that no parameters could make usable, and names the row. The caller holds the graph's lock. */
final class FitData {
    private final Goal goal;
    private final Goal.Fitted fit;
    private final List<DataTable> tables;
    private final Data data;

    /** The rows of a large table that come before these. */
    private final long before;

    FitData(Goal goal, Goal.Fitted fit, List<DataTable> tables, Data data, long before) {
        this.before = before;
        this.goal = goal;
        this.fit = fit;
        this.tables = tables;
        this.data = data;
    }

    void checkWeights() {
        Expr w = fit.weight();
        Expr sigma = fit.sigma();
        for (Node.Setting option : goal.statement().options()) {
            if (sigma != null && option.name().equals(Goals.SIGMA))
                require(
                        sigma,
                        Domain.POSITIVE.holds(sigma),
                        option.value().span(),
                        "each sigma must be finite and above 0, but sigma");
            if (!option.name().equals(Goals.WEIGHTS)
                    || holdsForAllRows(w.of(0).atMost(w).and(finite(w)))) continue;
            refuseFirst(
                    w,
                    w,
                    weight -> weight >= 0 && Double.isFinite(weight),
                    option.value().span(),
                    "each weight must be finite and not negative, but the weight",
                    "a usual weight is 1/sigma^2");
        }
    }

    void checkSides() {
        Node left = goal.statement().observed().orElseThrow();
        Density density = fit.density();
        if (density != null) {
            checkDensity(density, left);
            return;
        }
        Expr y = fit.observed();
        if (y.constant()) require(y, finite(y.abs()), left.span(), "the left side");
        else checkReads(y, left.span());
        checkReads(fit.model(), goal.statement().objective().span());
    }

    private void checkDensity(Density density, Node left) {
        DistributionFamily distribution = density.distribution();
        for (int k = 0; k < density.arguments().size(); k++) {
            Expr argument = density.arguments().get(k);
            Domain domain = distribution.domains.get(k);
            Span span = goal.statement().objective().children().get(k).span();
            String what =
                    "the " + distribution.parameters.get(k) + " of " + distribution.word() + " must be " + domain.words;
            if (argument.constant()) require(argument, domain.holds(argument), span, what + ", but it");
            else checkReads(argument, span);
        }
        require(
                density.y(),
                distribution.supports(density.y(), density.arguments()),
                left.span(),
                "under " + distribution.usage() + " each value is " + distribution.supportInWords()
                        + ", but the left side");
    }

    /** A row of weight 0 may hold anything. */
    private void require(Expr expr, Expr ofCountedRow, Span span, String what) {
        Expr condition = fit.counted(ofCountedRow.not()).isZero();
        if (holdsForAllRows(condition)) return;
        Interpreter interpreter = data.interpreter(new double[0]);
        List<Index> loops = Index.enclosing(List.of(expr, condition));
        if (!interpreter.forAll(loops, () -> interpreter.value(condition) != 0))
            throw refusal(
                    expr, loops, interpreter, span, what, loops.isEmpty() ? "" : "correct that row, or leave it out");
    }

    /** An infinity may yet give a finite value, and a NaN under a condition may never be read. */
    private void checkReads(Expr side, Span span) {
        DoublePredicate known = value -> !Double.isNaN(value);
        for (Expr node : Walk.beneath(List.of(side), part -> !part.is(Fn.IF) && !(part instanceof Array))) {
            if (!(node instanceof Read read) || !read.constant() || read.closed() || all(read.array(), known)) continue;
            String name = read.array().label() instanceof Node.Name label ? "'" + label.name() + "'" : "the data";
            refuseFirst(read, fit.counted(read), known, span, name, "correct that row, or leave it out");
        }
    }

    private static Expr finite(Expr size) {
        return size.below(size.of(Double.POSITIVE_INFINITY));
    }

    private boolean holdsForAllRows(Expr condition) {
        return data.value(Reduction.SUM.over(fit.rows(), condition.of(1).where(condition.not()))) == 0;
    }

    private boolean all(Array array, DoublePredicate good) {
        for (double value : data.of(array)) {
            if (!good.test(value)) return false;
        }
        return true;
    }

    /** Runs the interpreter, so it is called only once a quicker test has failed. */
    private void refuseFirst(Expr expr, Expr tested, DoublePredicate good, Span span, String what, String advice) {
        Interpreter interpreter = data.interpreter(new double[0]);
        List<Index> loops = Index.enclosing(List.of(tested));
        if (interpreter.forAll(loops, () -> good.test(interpreter.value(tested)))) return;
        throw refusal(expr, loops, interpreter, span, what, advice);
    }

    /** Names the row at which the interpreter has stopped. */
    private NadirException refusal(
            Expr expr, List<Index> loops, Interpreter interpreter, Span span, String what, String advice) {
        StringJoiner row = new StringJoiner(", column ", " in row ", "").setEmptyValue("");
        if (loops.containsAll(fit.rows())) {
            for (Index index : fit.rows()) row.add(Numbers.exact(before + interpreter.value(index)));
        }
        return new NadirException(
                span,
                what + " is " + Numbers.rounded(interpreter.value(expr), 6) + row + origin(expr, loops, interpreter),
                advice);
    }

    /** Names the line of a file, which gaps and headers set apart from the row's number. */
    private String origin(Expr expr, List<Index> loops, Interpreter interpreter) {
        List<String> places = new ArrayList<>();
        for (Expr node : Walk.beneath(List.of(expr), part -> !(part instanceof Array))) {
            if (!(node instanceof Read read) || !loops.containsAll(read.free())) continue;
            for (DataTable table : tables) {
                if (!table.holds(read.array())) continue;
                double row = interpreter.value(read.subscripts().get(0));
                if (row >= 1 && row <= read.array().size()) places.add(table.place((int) row - 1));
            }
        }
        return places.isEmpty()
                ? ""
                : " (" + String.join("; ", places.stream().distinct().limit(3).toList()) + ")";
    }
}
