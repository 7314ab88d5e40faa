package dev.nadir;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Declarations and solve statements, checked. Its code is compiled once, when first needed, and then serves every
 * solve: from any thread, from any start, and with new params.
 */
public final class Model {
    private final BoundModel model;

    Model(BoundModel model) {
        this.model = model;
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
        return new Model(changed(model, params));
    }

    static BoundModel changed(BoundModel model, Map<String, ?> params) {
        return model.with(
                params, fault -> fault.noting("to resize several params together, give them all to with(Map)"));
    }

    /** Returns the unknowns, in their order. */
    public List<Variable> variables() {
        return model.variables.list;
    }

    /** Returns the syntax tree. */
    public List<Statement> statements() {
        return model.cache.statements;
    }

    /** Returns the header of the column that each bare or quoted name became, where the model was read with a table. */
    public Map<String, String> columns() {
        return Collections.unmodifiableMap(model.cache.binder.columns());
    }

    /** Returns what was noticed in reading the data, such as rows that were left out. */
    public List<String> warnings() {
        return model.warnings();
    }

    /** Returns the objective of the first solve statement or, where there is none, the last {@code let}. It keeps the statement's constraints. */
    public Formula formula() {
        if (!model.cache.formulas.isEmpty()) return new Formula(model, model.cache.formulas.get(0), "f");
        for (int k = statements().size() - 1; k >= 0; k--) {
            if (statements().get(k) instanceof Statement.Declaration let && let.kind() == Statement.Kind.LET)
                return new Formula(model, new Node.Name(let.span(), let.name()), let.name());
        }
        throw nothingToSolve();
    }

    /** Returns any expression in the model's names as a formula. Its derivatives are printed under the name given. */
    public Formula formula(String name, Node expression) {
        model.bind(expression);
        return new Formula(model, expression, name);
    }

    /** Returns a solver for the first solve statement. */
    public Solver solver() {
        if (model.cache.formulas.isEmpty()) throw nothingToSolve();
        return solver(0);
    }

    /** Returns a solver for each solve statement, with its method, line search and options. There is at least one. */
    public List<Solver> solvers() {
        List<Solver> solvers = new ArrayList<>(List.of(solver()));
        for (int k = 1; k < model.cache.formulas.size(); k++) solvers.add(solver(k));
        return List.copyOf(solvers);
    }

    private Solver solver(int statement) {
        Goal goal = model.cache.binder.goals().get(statement);
        model.check(statement);
        Formula formula = new Formula(model, model.cache.formulas.get(statement), "f");
        return Solver.of(formula, goal.statement().maximize() ? -1 : 1, statement)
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
}
