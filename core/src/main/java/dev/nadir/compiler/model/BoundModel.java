package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.RowAxis;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.constraints.RowData;
import dev.nadir.compiler.constraints.SmoothForms;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Tensor;
import dev.nadir.objective.Variables;
import dev.nadir.objective.WorkLimit;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.internal.DeepStack;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's statements bound to one set of params and data. Bindings that differ only in values share one cache. */
public final class BoundModel {
    public final ModelCache cache;
    public final Data data;
    public final Variables variables;
    public final WorkLimit limit;
    private final Inputs inputs;
    private final Map<List<Object>, ClusterSum> sums = new HashMap<>();

    /** The time spent on reading, which the first solve reports as part of compiling. */
    private final AtomicLong unreportedNanos = new AtomicLong();

    /** The constraints of each solve statement, with these params. */
    private final Map<Integer, RowData> rows = new ConcurrentHashMap<>();

    private final Map<SmoothForms, Optional<SmoothForm>> smoothForms = new ConcurrentHashMap<>();

    public BoundModel(List<Statement> statements, Inputs inputs, WorkLimit limit, long startNanos) {
        this(ModelCache.of(statements, inputs), inputs, limit, startNanos);
    }

    BoundModel(ModelCache cache, Inputs inputs, WorkLimit limit, long startNanos) {
        this.limit = limit;
        this.inputs = inputs;
        this.cache = cache;
        data = cache.binder.data();
        variables = Unknown.variables(cache.binder.unknowns());
        unreportedNanos.set(System.nanoTime() - startNanos);
    }

    private BoundModel(BoundModel original, Inputs inputs, Data data) {
        this.inputs = inputs;
        this.data = data;
        limit = original.limit;
        cache = original.cache;
        variables = original.variables;
    }

    /**
     * Returns this model with other values for some params. It shares the compiled code where it can.
     *
     * @param ifResized amends an error that comes of changing the shape of a single param
     */
    public BoundModel with(Map<String, ?> params, UnaryOperator<NadirException> ifResized) {
        return limit.on("changing the params", () -> changed(params, ifResized));
    }

    /** Returns this model on other rows of its large table. */
    BoundModel with(Data rows) {
        return new BoundModel(this, inputs, rows);
    }

    Inputs inputs() {
        return inputs;
    }

    private BoundModel changed(Map<String, ?> params, UnaryOperator<NadirException> ifResized) {
        Inputs changed = inputs.withParams(params);
        Data replaced = data;
        for (String param : params.keySet()) {
            Tensor tensor = requireNonNull(changed.params().get(param));
            Input input = cache.binder.graph().locked(() -> cache.binder.replaceable(param));
            if (input == null) return rebound(changed);
            if (!Arrays.equals(input.shape(), tensor.shape()))
                return reshaped(changed, params.size() == 1 ? ifResized : UnaryOperator.identity());
            replaced = replaced.with(input, tensor.values());
        }
        return new BoundModel(this, changed, replaced);
    }

    private BoundModel reshaped(Inputs changed, UnaryOperator<NadirException> amend) {
        try {
            return rebound(changed);
        } catch (NadirException fault) {
            throw amend.apply(fault);
        }
    }

    private BoundModel rebound(Inputs changed) {
        return limit.on("reading the model", () -> new BoundModel(cache.statements, changed, limit, System.nanoTime()));
    }

    /** Returns the model of other statements, with the same params and table. */
    BoundModel reading(List<Statement> statements) {
        return limit.on("reading the model", () -> new BoundModel(statements, inputs, limit, System.nanoTime()));
    }

    /** Returns the model in which these names, being given a start, are unknowns. */
    public BoundModel starting(Set<String> names) {
        for (String name : names) {
            if (cache.binder.wouldTake(name)) return rebound(inputs.withStarted(names));
        }
        return this;
    }

    /** Returns the node that stands in another binding of this model for one of this binding. */
    @SuppressWarnings("ReferenceEquality")
    public Node counterpart(Node node, BoundModel other) {
        for (int k = cache.formulas.size() - 1; k >= 0; k--) {
            if (cache.formulas.get(k) == node) return other.cache.formulas.get(k);
        }
        return node;
    }

    /** Returns the solve statement of which this is the formula, where that has constraints, and else −1. */
    @SuppressWarnings("ReferenceEquality")
    public int constrainedStatement(Node node) {
        return IntStream.range(0, cache.formulas.size())
                .filter(k -> cache.formulas.get(k) == node
                        && !cache.binder.goals().get(k).constraints().isEmpty())
                .findFirst()
                .orElse(-1);
    }

    public Binder.Bound bind(Node node) {
        return limit.on("reading the formula", () -> cache.bind(node));
    }

    /** Binds a formula that must be a number. */
    public Expr scalar(Node node) {
        Binder.Bound bound = bind(node);
        if (!bound.axes().isEmpty())
            throw new NadirException(
                    node.span(),
                    "this formula is an array, not a number",
                    "add its elements up with sum(...), or use evaluateArray");
        return bound.body();
    }

    public Compiled compiled(Node node, double sign, List<Unknown> unknowns) {
        return cache.objective(scalar(node), sign, unknowns);
    }

    /** Returns the constraints of a solve statement, in its n unknowns, and refuses limits that nothing can meet. */
    RowData rows(int statement, int n) {
        RowData known = rows.get(statement);
        if (known != null) return known;
        rows.putIfAbsent(statement, new RowData(cache.rows(statement, n), data));
        return requireNonNull(rows.get(statement));
    }

    /** Returns the one of a problem's smooth forms that suits these params, if there is one. */
    @Nullable
    SmoothForm smoothForm(SmoothForms forms) {
        if (!smoothForms.containsKey(forms)) smoothForms.putIfAbsent(forms, Optional.ofNullable(forms.with(data)));
        return requireNonNull(smoothForms.get(forms)).orElse(null);
    }

    /** Says whether a formula reads the rows of a table on a cluster, of which {@link #data} holds only a sample. */
    public boolean isSpread(Node node) {
        RowAxis rows = cache.driver == null ? null : cache.binder.rows();
        if (rows == null) return false;
        Expr body = bind(node).body();
        return DeepStack.call(body.depth(), () -> rows.isIn(body));
    }

    /** Returns a formula as a function of these unknowns, on all rows wherever they are. */
    public ScalarFunction function(Node node, double sign, List<Unknown> unknowns, int threads) {
        ScalarFunction local = compiled(node, sign, unknowns).function(data, threads);
        ClusterSum sum = clusterSum(node, sign, unknowns);
        return sum == null ? local : new ClusterObjective(sum, local, sum::pass);
    }

    /** Refuses a formula that reads a cluster's rows and cannot be split by them. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    ClusterSum clusterSum(Node node, double sign, List<Unknown> unknowns) {
        Driver driver = cache.driver;
        if (driver == null || !isSpread(node)) return null;
        int statement = cache.formulas.size() - 1;
        while (statement >= 0 && cache.formulas.get(statement) != node) statement--;
        Recipe.Target target = new Recipe.Target(statement, statement < 0 ? node : null, sign, unknowns.size());
        List<Object> key = List.of(scalar(node), statement, sign, unknowns.size());
        synchronized (sums) {
            return sums.computeIfAbsent(key, absent -> new ClusterSum(this, driver, target));
        }
    }

    /** Refuses a solve statement whose data are unusable in some row, or that a cluster cannot take. */
    public void check(int statement) {
        Goal goal = cache.binder.goals().get(statement);
        ClusterSum sum =
                clusterSum(cache.formulas.get(statement), goal.statement().maximize() ? -1 : 1, goal.unknowns());
        if (goal.fit() == null) return;
        if (sum == null) cache.checkFit(goal, data, 0);
        else if (goal.fit().rows().size() == 1) sum.statistics();
        else throw RowAxis.refusal(goal.statement().span(), "the sides of this fit are not columns", "");
    }

    /** Returns the declared start of all unknowns. */
    public double[] start() {
        return gather(cache.binder.unknowns(), Unknown::start, 0);
    }

    /** Returns one of the unknowns' constant arrays as a point. */
    double[] gather(List<Unknown> unknowns, Function<Unknown, @Nullable Table> part, double absent) {
        Input last =
                unknowns.isEmpty() ? null : unknowns.get(unknowns.size() - 1).array();
        double[] point = new double[last == null ? 0 : last.offset() + last.size()];
        for (Unknown unknown : unknowns) {
            Table table = part.apply(unknown);
            Input array = unknown.array();
            if (table == null) Arrays.fill(point, array.offset(), array.offset() + array.size(), absent);
            else System.arraycopy(data.of(table), 0, point, array.offset(), array.size());
        }
        return point;
    }

    public List<String> warnings() {
        return List.copyOf(cache.binder.warnings());
    }

    /** Returns the seconds of reading that count towards the next solve's time limit. */
    double chargedSeconds() {
        return limit.isTimed() ? unreportedNanos.get() / 1e9 : 0;
    }

    long seed() {
        return inputs.seed();
    }

    long takeReadingNanos() {
        return unreportedNanos.getAndSet(0);
    }
}
