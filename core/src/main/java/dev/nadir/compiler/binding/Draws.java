package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.syntax.Node;
import java.util.Collection;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Binds {@code rand()} and {@code randn()}. A draw is a function of the seed, the declaration's name, the call and the
 * element, so it does not depend on the order of evaluation, on threads, or on the other declarations.
 */
final class Draws {
    private final Data data;
    private final long seed;

    /** Stands for the element's position until the declaration's shape is known. */
    private @Nullable Expr element;

    private @Nullable SplittableRandom streams;
    private int count;

    Draws(Data data, long seed) {
        this.data = data;
        this.seed = seed;
    }

    /** Returns how many calls have been bound. */
    int count() {
        return count;
    }

    /** Binds a start or a param, in which draws may stand. */
    Value in(String name, Supplier<Value> binding) {
        streams = new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode());
        int before = count;
        Value value;
        try {
            value = binding.get();
        } finally {
            streams = null;
        }
        if (count == before) return value;
        return Value.of(value.body().graph(), value.shape, at -> {
            Expr position = value.body().of(0);
            for (int axis = 0; axis < at.size(); axis++)
                position = position.times(value.shape[axis]).plus(at.get(axis).minus(1));
            return new Placing(requireNonNull(element), position).rewrite(value.at(at));
        });
    }

    /** Each trip of the loops around the call draws anew too. */
    Value call(Node.Call call, boolean normal, Collection<Index> loops) {
        if (streams == null)
            throw new NadirException(
                    call.span(),
                    call.name() + "() stands only in a start or a param",
                    "f must be the same at every evaluation: declare param noise[n] = " + call.name() + "()");
        if (element == null)
            element = data.define(null, Value.SCALAR, new double[] {0}).at();
        count++;
        Expr key = element.of(streams.nextDouble());
        for (Index index : loops) key = Fn.UNIFORM.of(key, index);
        return Value.of((normal ? Fn.NORMAL : Fn.UNIFORM).of(key, element));
    }

    private static final class Placing extends Rewriter {
        private final Expr element;
        private final Expr position;

        Placing(Expr element, Expr position) {
            this.element = element;
            this.position = position;
        }

        @Override
        protected Expr visit(Expr expr) {
            return expr.equals(element) ? position : rebuild(expr);
        }
    }
}
