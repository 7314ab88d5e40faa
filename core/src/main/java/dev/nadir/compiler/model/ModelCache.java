package dev.nadir.compiler.model;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.BoundConstraint;
import dev.nadir.compiler.binding.Density;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.constraints.CompiledRows;
import dev.nadir.compiler.constraints.SmoothForms;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.formula.Elements;
import dev.nadir.compiler.formula.RowFunction;
import dev.nadir.compiler.formula.SampleCode;
import dev.nadir.compiler.formula.Stages;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.printing.Printed;
import dev.nadir.compiler.printing.Unbinder;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.DeepStack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all copies of a model share: its graph, and what has been bound, differentiated and compiled in it. */
public final class ModelCache {
    public final List<Statement> statements;
    public final Binder binder;

    /** Set where one table is on a cluster, unless this is one of its executors. */
    final @Nullable Driver driver;

    private final Inputs inputs;
    private final IdentityHashMap<Node, Binder.Bound> bound = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Map<String, Node>> derivatives = new IdentityHashMap<>();
    private final Map<List<Object>, Compiled> objectives = new ConcurrentHashMap<>();
    private final Map<List<Object>, Elements> values = new ConcurrentHashMap<>();
    private final Map<List<Object>, SampleCode> samples = new ConcurrentHashMap<>();
    private final Map<List<Object>, Stages> stages = new ConcurrentHashMap<>();
    private final Map<List<Object>, RowFunction> rowFunctions = new ConcurrentHashMap<>();
    private final Map<List<Object>, CompiledRows> rows = new ConcurrentHashMap<>();
    private final Map<List<Object>, SmoothForms> smoothForms = new ConcurrentHashMap<>();
    private @Nullable Binder printer;

    /** The formula of each solve statement. */
    public final List<Node> formulas = new ArrayList<>();

    static ModelCache of(List<Statement> statements, Inputs inputs) {
        if (inputs.large() == null)
            return new ModelCache(
                    statements, inputs, DeepStack.call(() -> new Binder(statements, inputs, false)), null);
        Driver.Bound bound = Driver.bind(statements, inputs);
        return new ModelCache(statements, inputs, bound.binder(), bound.driver());
    }

    ModelCache(List<Statement> statements, Inputs inputs, Binder binder, @Nullable Driver driver) {
        this.statements = statements;
        this.inputs = inputs;
        this.binder = binder;
        this.driver = driver;
        for (Goal goal : binder.goals()) {
            formulas.add(goal.formula());
            bound.put(formulas.get(formulas.size() - 1), new Binder.Bound(goal.objective(), List.of()));
        }
    }

    private <T> T locked(long levels, Supplier<T> work) {
        return DeepStack.call(levels, () -> binder.graph().locked(work));
    }

    public Binder.Bound bind(Node node) {
        Binder.Bound known = binder.graph().locked(() -> bound.get(node));
        return known != null ? known : locked(Long.MAX_VALUE, () -> bound.computeIfAbsent(node, binder::bind));
    }

    /** Returns a formula's derivative by an unknown. It is cached, so that asking again does not grow the graph. */
    public synchronized Node derivative(Node node, String unknown) {
        return derivatives
                .computeIfAbsent(node, key -> new HashMap<>())
                .computeIfAbsent(
                        unknown,
                        key -> new Node.Call(
                                Span.NONE,
                                "derivative",
                                List.of(node, SyntaxErrors.translated(() -> Syntax.expression("unknown", unknown)))));
    }

    public Compiled objective(Expr f, double sign, List<Unknown> unknowns) {
        return shared(objectives, List.of(f, sign, unknowns.size()), f, () -> new Compiled(f, sign, unknowns));
    }

    /** Returns the constraints of a solve statement, in its n unknowns. */
    CompiledRows rows(int statement, int n) {
        List<BoundConstraint> constraints = binder.goals().get(statement).constraints();
        return locked(
                8L * CompiledRows.depthOf(constraints),
                () -> rows.computeIfAbsent(
                        List.of(statement),
                        absent -> new CompiledRows(binder.graph(), n, constraints, List.of(), new BitSet())));
    }

    /** The statement is −1 where there is none. */
    SmoothForms smoothForms(Expr f, double sign, List<Unknown> unknowns, int statement) {
        List<BoundConstraint> constraints =
                statement < 0 ? List.of() : binder.goals().get(statement).constraints();
        return shared(
                smoothForms, List.of(f, sign, statement), f, () -> new SmoothForms(f, sign, unknowns, constraints));
    }

    void checkFit(Goal goal, Data data, long before) {
        locked(8L * goal.objective().depth(), () -> {
            binder.checkFit(goal, data, before);
            return goal;
        });
    }

    public Elements elements(Expr body, List<Index> axes) {
        return shared(values, List.of(body, axes), body, () -> new Elements(body, axes));
    }

    public SampleCode sampleCode(Goal.Fitted sides, int n, int size) {
        return shared(samples, List.of(sides, n, size), sides.model(), () -> new SampleCode(sides, n, size));
    }

    Stages stages(Goal.Fitted fit, Density density) {
        return shared(stages, List.of(fit), fit.model(), () -> new Stages(fit, density));
    }

    public RowFunction rowFunction(Goal.Fitted fit) {
        return shared(rowFunctions, List.of(fit), fit.model(), () -> new RowFunction(fit, binder));
    }

    /** Threads wait for the graph's lock, where they can be cancelled, and never inside the map. */
    private <T> T shared(Map<List<Object>, T> cache, List<Object> key, Expr root, Supplier<T> make) {
        T known = cache.get(key);
        return known != null
                ? known
                : locked(8L * root.depth(), () -> cache.computeIfAbsent(key, absent -> make.get()));
    }

    /** Prints from a graph of its own, in which symbols stay symbols and derivatives take their plain form. */
    public synchronized Printed tidy(Node node) {
        return DeepStack.call(() -> {
            if (printer == null) printer = new Binder(statements, inputs, true, driver);
            Binder.Bound plain = printer.bind(node);
            return Unbinder.tidy(plain.body(), plain.axes(), printer.names());
        });
    }
}
