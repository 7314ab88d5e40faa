package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Input;
import dev.nadir.objective.Tensor;
import dev.nadir.objective.Variables;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Declarations and solve statements, checked. Its code is compiled once, when first needed, and then serves every
 * solve: from any thread, from any start, and with new params.
 */
public final class Model {
    final ModelCache cache;
    final Data data;
    final Variables variables;
    final WorkLimit limit;
    private final Inputs inputs;

    /** The time spent on reading, which the first solve reports as part of compiling. */
    private final AtomicLong unreportedNanos = new AtomicLong();

    Model(List<Statement> statements, Inputs inputs, WorkLimit limit, long startNanos) {
        this.limit = limit;
        this.inputs = inputs;
        cache = new ModelCache(statements, inputs);
        data = cache.binder.data();
        variables = Unknown.variables(cache.binder.unknowns());
        unreportedNanos.set(System.nanoTime() - startNanos);
    }

    private Model(Model original, Inputs inputs, Data data) {
        this.inputs = inputs;
        this.data = data;
        limit = original.limit;
        cache = original.cache;
        variables = original.variables;
    }

    /**
     * Returns this model with another value for a param. The compiled code is shared, unless the param changes its
     * shape or decides a size, a range, an index or an exponent.
     */
    public Model with(String param, Object value) {
        return with(Collections.singletonMap(param, value));
    }

    /** Changes several params at once, as arrays that must have one length need when that length changes. */
    public Model with(Map<String, ?> params) {
        return limit.on("changing the params", () -> changed(params));
    }

    private Model changed(Map<String, ?> params) {
        Inputs changed = inputs.withParams(params);
        Data replaced = data;
        for (String param : params.keySet()) {
            Tensor tensor = requireNonNull(changed.params().get(param));
            Input input = cache.binder.graph().locked(() -> cache.binder.replaceable(param));
            if (input == null) return rebound(changed);
            if (!Arrays.equals(input.shape(), tensor.shape())) return reshaped(changed, params.size() == 1);
            replaced = replaced.with(input, tensor.values());
        }
        return new Model(this, changed, replaced);
    }

    private Model reshaped(Inputs changed, boolean alone) {
        try {
            return rebound(changed);
        } catch (NadirException fault) {
            throw alone ? fault.noting("to resize several params together, give them all to with(Map)") : fault;
        }
    }

    private Model rebound(Inputs changed) {
        return limit.on("reading the model", () -> new Model(cache.statements, changed, limit, System.nanoTime()));
    }

    /** Returns the model in which these names, being given a start, are unknowns. */
    Model starting(Set<String> names) {
        for (String name : names) {
            if (cache.binder.wouldTake(name)) return rebound(inputs.withStarted(names));
        }
        return this;
    }

    /** Returns the unknowns, in their order. */
    public List<Variable> variables() {
        return variables.list;
    }

    /** Returns the syntax tree. */
    public List<Statement> statements() {
        return cache.statements;
    }

    /** Returns the header of the column that each bare or quoted name became, where the model was read with a table. */
    public Map<String, String> columns() {
        return Collections.unmodifiableMap(cache.binder.columns());
    }

    /** Returns what was noticed in reading the data, such as rows that were left out. */
    public List<String> warnings() {
        return List.copyOf(cache.binder.warnings());
    }

    /** Returns the objective of the first solve statement or, where there is none, the last {@code let}. */
    public Formula formula() {
        if (!cache.formulas.isEmpty()) return new Formula(this, cache.formulas.get(0), "f");
        for (int k = statements().size() - 1; k >= 0; k--) {
            if (statements().get(k) instanceof Statement.Declaration let && let.kind() == Statement.Kind.LET)
                return new Formula(this, new Node.Name(let.span(), let.name()), let.name());
        }
        throw nothingToSolve();
    }

    /** Returns a solver for the first solve statement. */
    public Solver solver() {
        if (cache.formulas.isEmpty()) throw nothingToSolve();
        return solver(0);
    }

    /** Returns a solver for each solve statement, with its method, line search and options. There is at least one. */
    public List<Solver> solvers() {
        List<Solver> solvers = new ArrayList<>(List.of(solver()));
        for (int k = 1; k < cache.formulas.size(); k++) solvers.add(solver(k));
        return List.copyOf(solvers);
    }

    private Solver solver(int statement) {
        Goal goal = cache.binder.goals().get(statement);
        if (goal.fit() != null) cache.checkFit(goal, data);
        return new Solver(new FormulaProblem(
                        new Formula(this, cache.formulas.get(statement), "f"),
                        goal.statement().maximize() ? -1 : 1,
                        statement))
                .as(goal);
    }

    private NadirException nothingToSolve() {
        return new NadirException(
                statements().isEmpty()
                        ? Span.NONE
                        : statements().get(statements().size() - 1).span(),
                "the model ends without an objective",
                "add a statement such as minimize f");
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
