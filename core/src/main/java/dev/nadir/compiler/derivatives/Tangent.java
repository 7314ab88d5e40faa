package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Forward differentiation: each node becomes its derivative along a direction. */
public final class Tangent extends Rewriter implements MatrixOperation.Change {
    private final Function<Read, Expr> direction;

    /** Whether the direction gives the slope of every read, and not only of those of the unknowns. */
    private final boolean ofReads;

    private Tangent(Function<Read, Expr> direction) {
        this(direction, false);
    }

    private Tangent(Function<Read, Expr> direction, boolean ofReads) {
        this.direction = direction;
        this.ofReads = ofReads;
    }

    /** Takes the slope of each read as given, and looks into no array. */
    public static Tangent ofReads(Function<Read, Expr> slopes) {
        return new Tangent(slopes, true);
    }

    /** Along the direction that a buffer holds. */
    public static Tangent along(int buffer) {
        return new Tangent(read -> ((Input) read.array()).in(buffer).at(read.subscripts()));
    }

    /** Along the axis of the unknown at this position of the point. */
    public static Tangent alongAxis(int position) {
        return new Tangent(read -> {
            Input unknown = (Input) read.array();
            int within = position - unknown.offset();
            if (unknown.buffer() != Input.POINT || within < 0 || within >= unknown.size()) return read.of(0);
            return read.of(1).where(unknown.position(read.subscripts()).equalTo(read.of(within)));
        });
    }

    @Override
    public Expr of(Expr expr) {
        return expr.active() ? rewrite(expr) : expr.of(0);
    }

    @Override
    protected Expr visit(Expr expr) {
        if (expr instanceof Read read) {
            if (ofReads || read.array() instanceof Input) return direction.apply(read);
            Expr slopes = rewrite(read.array());
            return slopes instanceof Array array ? array.at(read.subscripts()) : slopes;
        }
        if (expr instanceof Table table) {
            Expr body = of(table.body());
            return body.is(0) ? body : expr.graph().table(null, table.indices(), body);
        }
        if (expr instanceof MatrixCall call) return call.operation().tangent(call, this);
        if (expr instanceof Reduce loop)
            return Reduction.SUM.over(loop.index(), loop.kind().chain(loop, of(loop.term())));
        Call call = (Call) expr;
        if (call.fn() == Fn.IF) return call.arg(0).choose(of(call.arg(1)), of(call.arg(2)));
        List<Expr> terms = new ArrayList<>();
        for (int k = 0; k < call.arity(); k++) {
            Expr slope = of(call.arg(k));
            if (!slope.is(0)) terms.add(partial(call, k, slope));
        }
        return expr.graph().sum(terms);
    }

    /** A recurrence may start at a 0 that no unknown moves. Under a root, the chain rule would say 0·∞ there. */
    private Expr partial(Call call, int k, Expr slope) {
        boolean plain = call.graph().forPrinting();
        Expr term = Fn.partial(call, k, slope, plain);
        return ofReads && call.steepAtZero() && k == 0 && !plain
                ? term.where(call.arg(0).isZero().and(slope.isZero()).not())
                : term;
    }
}
