package dev.nadir;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.compiler.model.SyntaxErrors;
import dev.nadir.compiler.printing.AsWritten;
import dev.nadir.compiler.printing.Printed;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Heap;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Stencil;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.DeepStack;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * An expression in a model's unknowns, with its exact derivatives as formulas and as numbers. Wherever a point is given
 * by name, an unknown that is not named stands at its start.
 */
public final class Formula {
    final BoundModel model;
    final Node node;
    private final String name;

    Formula(BoundModel model, Node node, String name) {
        this.model = model;
        this.node = node;
        this.name = name;
    }

    /** Returns the unknowns, in the order of gradients and Hessians. */
    public List<Variable> variables() {
        return model.variables.list;
    }

    /** Returns the syntax tree. That of a derivative is a call of {@code derivative}. */
    public Node syntax() {
        return node;
    }

    /** Returns nothing for a number, the length of a vector, or the rows and columns of a matrix. */
    public List<Integer> shape() {
        return bound().axes().stream().map(axis -> (int) axis.trips()).toList();
    }

    /** As {@link Model#with}. */
    public Formula with(String param, Object value) {
        return with(Collections.singletonMap(param, value));
    }

    /** As {@link Model#with(Map)}. */
    public Formula with(Map<String, ?> params) {
        return in(Model.changed(model, params));
    }

    /** Returns this formula in another binding of its model. */
    Formula in(BoundModel other) {
        return new Formula(other, model.counterpart(node, other), name);
    }

    /**
     * Returns the derivative by an unknown, or by an element such as {@code x[3]}. By a vector or a matrix it is an array
     * of that shape.
     */
    public Formula derivative(String unknown) {
        BoundModel owner = model.starting(Set.of(unknown));
        Formula derivative = new Formula(
                owner,
                owner.cache.derivative(node, owner.variables.positional(unknown)),
                "d" + name + "_d" + unknown.replaceAll("[^\\p{L}\\p{N}_]", ""));
        derivative.bound();
        return derivative;
    }

    /** Returns the derivative by each of the {@link #variables}. */
    public List<Formula> gradient() {
        return variables().stream().map(variable -> derivative(variable.name())).toList();
    }

    /** Returns the second derivative by each pair of the {@link #variables}. No pair may have more than two axes in all. */
    public List<List<Formula>> hessian() {
        return gradient().stream().map(Formula::gradient).toList();
    }

    /** Returns the value at a point. Outside the domain it is NaN. */
    public double evaluate(Map<String, ?> point) {
        model.scalar(node);
        return evaluateArray(point)[0];
    }

    /** Returns the elements at a point, a matrix by rows. */
    public double[] evaluateArray(Map<String, ?> point) {
        return at(point, (formula, x) -> {
            Binder.Bound bound = formula.bound();
            if (formula.readsCluster()) {
                if (!bound.axes().isEmpty())
                    throw new NadirException(
                            "of a formula that reads a cluster's rows, only a single number can be evaluated");
                CountedObjective f = formula.objective();
                return new double[] {f.value(x) + f.form().offset()};
            }
            return formula.model.cache.elements(bound.body(), bound.axes()).at(formula.model.data, x);
        });
    }

    /** Returns the gradient at a point, flat in the order of the {@link #variables}. */
    public double[] gradientAt(Map<String, ?> point) {
        return at(point, (formula, x) -> {
            double[] gradient = new double[x.length];
            return formula.guarded(gradient, f -> f.gradient(x, gradient));
        });
    }

    /** Returns the Hessian at a point. */
    public DMatrixRMaj hessianAt(Map<String, ?> point) {
        return at(point, (formula, x) -> {
            int n = x.length;
            Heap.requireDense("the Hessian of " + n + " unknowns", n, 4, "use products with it");
            DMatrixRMaj hessian = new DMatrixRMaj(n, n);
            formula.guarded(hessian.data, f -> f.hessian(x, hessian.data));
            return hessian;
        });
    }

    /** Returns the Hessian at a point times a flat vector, for the cost of about two gradients. */
    public double[] hessianTimes(Map<String, ?> point, double[] vector) {
        return at(point, (formula, x) -> {
            if (vector.length != x.length)
                throw new NadirException(
                        "the vector has " + vector.length + " elements, but there are " + x.length + " unknowns");
            double[] product = new double[x.length];
            return formula.guarded(product, f -> f.hessianTimes(x, vector, product));
        });
    }

    /** Runs work on the flat point, and on this formula in the model in which all its names are unknowns. */
    private <T> T at(Map<String, ?> point, BiFunction<Formula, double[], T> work) {
        return model.limit.on("evaluating the formula", () -> {
            Formula formula = in(model.starting(point.keySet()));
            return work.apply(formula, formula.point(point));
        });
    }

    /** Says whether the formula reads the rows of a {@link LargeTable}, so that each evaluation is a pass over them. */
    public boolean readsCluster() {
        return model.isSpread(node);
    }

    /** Says whether the formula is proved, from its form, to be a polynomial of degree 2 or less in the unknowns. */
    public boolean isQuadratic() {
        return model.limit.on(
                "reading the formula",
                () -> compiled(1, model.cache.binder.unknowns()).quadratic());
    }

    /**
     * Returns text that parses back to the same function, given the model's declarations. A derivative is simplified;
     * where it is long or an array, it is a series of {@code let} statements, of which the last is the formula.
     */
    @Override
    public String toString() {
        return print(printed -> printed.text(name));
    }

    /** Returns LaTeX for math mode. */
    public String toLatex() {
        return print(printed -> printed.latex(name));
    }

    /** Returns the content of a MathML {@code math} element. */
    public String toMathMl() {
        return print(printed -> printed.mathMl(name));
    }

    private String print(Function<Printed, String> notation) {
        return model.limit.on("printing the formula", () -> SyntaxErrors.translated(() -> notation.apply(printed())));
    }

    private Printed printed() {
        Optional<Printed> written = DeepStack.call(() -> AsWritten.of(node, model.cache.statements));
        if (written.isEmpty() && readsCluster())
            throw new NadirException("a derivative of a formula that reads a cluster's rows cannot be printed");
        return written.isPresent() ? written.get() : model.cache.tidy(node);
    }

    private Binder.Bound bound() {
        return model.bind(node);
    }

    Compiled compiled(double sign, List<Unknown> unknowns) {
        return model.compiled(node, sign, unknowns);
    }

    /** Fills a derivative, and again with guards where an infinite term inside has made it undefined. */
    private double[] guarded(double[] derivative, Consumer<CountedObjective> fill) {
        CountedObjective f = objective();
        fill.accept(f);
        if (Arrays.stream(derivative).anyMatch(Double::isNaN) && f.diagnosis().guardInfinities()) fill.accept(f);
        return derivative;
    }

    private CountedObjective objective() {
        ScalarFunction function = model.function(
                node, 1, model.cache.binder.unknowns(), Runtime.getRuntime().availableProcessors());
        return new CountedObjective(function, model.variables, new Stencil(new double[0], null, null));
    }

    private double[] point(Map<String, ?> values) {
        double[] point = model.start();
        values.forEach((unknown, value) -> model.variables.put(unknown, Tensor.of(unknown, value), point));
        return point;
    }
}
