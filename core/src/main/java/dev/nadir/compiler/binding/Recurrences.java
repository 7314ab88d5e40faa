package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.operations.Recurrence;
import dev.nadir.compiler.printing.Unbinder;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Binds lets that advance together, and checks that each reads only what already has a value. */
final class Recurrences {
    private final Expressions expressions;
    private final Graph graph;
    private final Scope outside;
    private final List<Statement.Declaration> lets;
    private final int[] shape;
    private final List<Index> loops;

    /** Stands for all the lets: the first subscript says which. */
    private final Input state;

    private final List<Expr> steps = new ArrayList<>();

    Recurrences(Expressions expressions, Scope outside, List<Statement.Declaration> lets) {
        this.expressions = expressions;
        this.graph = expressions.graph;
        this.outside = outside;
        this.lets = lets;
        Dimensions first = new Dimensions(expressions, lets.get(0), outside);
        shape = first.shape();
        loops = first.indices();
        if (expressions.rows != null && loops.stream().anyMatch(expressions.rows::spans))
            throw RowAxis.refusal(lets.get(0).span(), "it is a recurrence, in which a row needs those before it", "");
        double size = lets.size();
        for (int extent : shape) size *= extent;
        if (size > Limits.ELEMENTS) throw Dimensions.tooLarge(lets.get(0), size);
        Heap.require(lets.get(0).span(), "this recurrence", 3 * size, "take fewer steps");
        state = graph.formalUnknown(IntStream.concat(IntStream.of(lets.size()), Arrays.stream(shape))
                .toArray());
    }

    /** Returns the value of each let. */
    List<Value> bind() {
        Scope inside = outside;
        List<Value> own = members(state);
        for (int m = 0; m < lets.size(); m++) inside = inside.with(lets.get(m).name(), own.get(m));
        for (Statement.Declaration let : lets) {
            Dimensions dimensions = new Dimensions(expressions, let, inside);
            if (!Arrays.equals(dimensions.shape(), shape))
                throw new NadirException(
                        let.span(),
                        "'" + let.name() + "' is " + Tensor.describe(dimensions.shape()) + ", but it advances with '"
                                + lets.get(0).name() + "', which is " + Tensor.describe(shape),
                        "give them the same ranges");
            Expr written = dimensions.value(let.value().orElseThrow()).at(loops);
            Expr step = new SameStep(let).rewrite(written);
            if (!graph.forPrinting()) requireEarlier(let, step);
            steps.add(step);
        }
        List<String> names = lets.stream().map(Statement.Declaration::name).toList();
        return members(Recurrence.of(names, loops, state, steps));
    }

    private List<Value> members(Array all) {
        return IntStream.range(0, lets.size())
                .mapToObj(m -> Value.of(graph, shape, at -> all.at(Recurrence.subscripts(m, at))))
                .toList();
    }

    private boolean isOwn(Expr node) {
        return node instanceof Read read && read.array().equals(state);
    }

    private static int member(Read read) {
        return (int) read.arg(1).number() - 1;
    }

    /** Returns how many steps before the current one an element lies. */
    private Expr lag(Read read) {
        return Affine.normalised(
                state.position(Recurrence.subscripts(member(read), loops)).minus(state.position(read.subscripts())));
    }

    private void requireEarlier(Statement.Declaration let, Expr step) {
        Slips.noteNeighbours(expressions, step);
        for (Expr node : Walk.active(step)) {
            if (!isOwn(node)) continue;
            Read read = (Read) node;
            Expr late = lag(read).atMost(graph.constant(0));
            Expr fault = late.is(0) ? late : new Reached(read, late).rewrite(step);
            if (fault.is(0)) continue;
            Optional<String> where = expressions.subscripts.firstTrip(fault, loops);
            if (where.isEmpty()) continue;
            String name = lets.get(member(read)).name();
            Array labelled = graph.param(new Node.Name(Span.NONE, name), shape);
            Expr element = labelled.at(read.subscripts().subList(1, state.rank()));
            throw new NadirException(
                    let.value().orElseThrow().span(),
                    "'" + let.name() + "' reads "
                            + Unbinder.tidy(element, List.of(), Set.of()).text(name) + where.get()
                            + ", before it has a value",
                    "a recurrence reads earlier elements, and at the same step only the names before it");
        }
    }

    /** Writes out what a let reads of the current step, so that every read that is left must be of an earlier one. */
    private final class SameStep extends Rewriter {
        private final Statement.Declaration let;

        SameStep(Statement.Declaration let) {
            this.let = let;
        }

        @Override
        protected Expr visit(Expr expr) {
            if (!(expr instanceof Read read) || !read.active()) return expr.active() ? rebuild(expr) : expr;
            if (isOwn(read))
                return member(read) < steps.size() ? lag(read).isZero().choose(steps.get(member(read)), read) : read;
            if (!Walk.active(read).contains(state)) return read;
            if (read.array() instanceof Table table) return rewrite(table.instantiate(table.body(), read.subscripts()));
            throw new NadirException(
                    let.value().orElseThrow().span(),
                    "'" + let.name() + "' passes its own elements to a function of whole arrays",
                    "write that function out with sums");
        }
    }

    /** Turns each node into the condition that it makes one read while something holds. */
    private static final class Reached extends Rewriter {
        private final Read read;
        private final Expr condition;

        Reached(Read read, Expr condition) {
            this.read = read;
            this.condition = condition;
        }

        @Override
        protected Expr visit(Expr expr) {
            if (expr instanceof Read) return expr.equals(read) ? condition : expr.of(0);
            if (expr instanceof Reduce loop) return expr.of(0).below(Reduction.SUM.over(loop.index(), of(loop.term())));
            if (expr.is(Fn.IF) && expr.arg(0).constant()) return expr.arg(0).choose(of(expr.arg(1)), of(expr.arg(2)));
            if ((expr.is(Fn.AND) || expr.is(Fn.OR)) && expr.arg(0).constant())
                return of(expr.arg(1))
                        .and(expr.is(Fn.AND) ? expr.arg(0) : expr.arg(0).not());
            if (expr.is(Fn.IF)) return Fn.OR.of(of(expr.arg(0)), inBranches(expr));
            return expr.graph().fold(Fn.OR, expr.args().stream().map(this::of).toList());
        }

        /** In if(t > 1 and h[t - 1] > 0, a, b), the constant part of the condition still guards a. */
        private Expr inBranches(Expr branch) {
            Expr test = branch.arg(0);
            Expr then = of(branch.arg(1));
            Expr otherwise = of(branch.arg(2));
            if (test.is(Fn.AND) && test.arg(0).constant()) then = then.and(test.arg(0));
            if (test.is(Fn.OR) && test.arg(0).constant())
                otherwise = otherwise.and(test.arg(0).not());
            return Fn.OR.of(then, otherwise);
        }

        private Expr of(Expr expr) {
            return expr.active() ? rewrite(expr) : expr.of(0);
        }
    }
}
