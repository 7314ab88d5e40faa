package dev.nadir.cli;

import dev.nadir.Formula;
import dev.nadir.Model;
import dev.nadir.NadirException;
import dev.nadir.Variable;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.Numbers;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** {@code nadir diff}. */
final class DiffCommand {
    /** The most formulas that are printed for the gradient, and again for the Hessian. */
    private static final int MOST_FORMULAS = 400;

    private static final int MOST_NUMBERS = 12;

    private final Arguments arguments;
    private final Console console;

    DiffCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    int run() {
        Sources sources = new Sources(arguments);
        Model model = sources.only(Command.DIFF).model().get();
        for (String warning : model.warnings()) console.tell("warning: " + warning);
        Formula f = model.formula();
        Map<String, Object> point = sources.start(model);
        double value = f.evaluate(point);
        double[] gradient = f.gradientAt(point);
        DMatrixRMaj hessian = arguments.has(Option.HESSIAN) ? f.hessianAt(point) : null;
        List<Variable> variables = f.variables();
        List<String> first = derivatives(f);
        List<List<String>> second = new ArrayList<>();
        for (Variable by : variables.size() <= MOST_FORMULAS ? variables : List.<Variable>of()) {
            if (hessian == null || variables.size() * variables.size() > MOST_FORMULAS) continue;
            second.add(variables.stream()
                    .map(then -> text(() -> f.derivative(by.name()).derivative(then.name())))
                    .toList());
        }
        List<ConstraintSlopes> constraints = ConstraintSlopes.of(model, point);
        if (arguments.has(Option.JSON)) {
            Json json = new Json()
                    .put("variables", Labels.of(variables))
                    .put("f", value)
                    .put("gradient", gradient);
            Json formulas = new Json().put("f", text(() -> f)).put("gradient", first);
            if (hessian != null) {
                json.put("hessian", Json.shaped(hessian.data, 0, List.of(gradient.length, gradient.length)));
                formulas.put("hessian", second);
            }
            console.out()
                    .println(json.put("formulas", formulas)
                            .put(
                                    "constraints",
                                    constraints.isEmpty()
                                            ? Json.NULL
                                            : constraints.stream()
                                                    .map(this::json)
                                                    .toList()));
        } else {
            printFormulas(text(() -> f), variables, first, second);
            constraints.forEach(this::printFormulas);
            printNumbers(variables, value, gradient, hessian, constraints);
        }
        return Main.CONVERGED;
    }

    private Json json(ConstraintSlopes constraint) {
        Formula c = constraint.formula();
        return new Json()
                .put("name", constraint.name())
                .put("value", c == null ? Json.NULL : constraint.values())
                .put("jacobian", constraint.jacobian().isEmpty() ? Json.NULL : constraint.jacobian())
                .put("formula", c == null ? "" : text(() -> c))
                .put("derivatives", c == null ? List.of() : derivatives(c));
    }

    private List<String> derivatives(Formula formula) {
        if (formula.variables().size() > MOST_FORMULAS) return List.of();
        return formula.variables().stream()
                .map(by -> text(() -> formula.derivative(by.name())))
                .toList();
    }

    /** Returns nothing for a derivative that has no formula, or none within the limits. The numbers are still exact. */
    private String text(Supplier<Formula> formula) {
        try {
            return arguments.has(Option.LATEX)
                    ? formula.get().toLatex()
                    : formula.get().toString();
        } catch (NadirException none) {
            return "";
        }
    }

    private void printFormulas(String f, List<Variable> variables, List<String> first, List<List<String>> second) {
        boolean latex = arguments.has(Option.LATEX);
        List<String> names =
                variables.stream().map(variable -> symbol(variable.name())).toList();
        print("f", f);
        for (int i = 0; i < first.size(); i++) print(slope("f", names.get(i)), first.get(i));
        for (int i = 0; i < second.size(); i++) {
            for (int j = i; j < second.size(); j++) {
                print(
                        latex
                                ? "\\frac{\\partial^2 f}{\\partial "
                                        + (i == j
                                                ? "{" + names.get(i) + "}^2"
                                                : names.get(i) + " \\, \\partial " + names.get(j))
                                        + "}"
                                : "d²f/d" + names.get(i) + (i == j ? "²" : " d" + names.get(j)),
                        second.get(i).get(j));
            }
        }
        if (first.size() < names.size() || (arguments.has(Option.HESSIAN) && second.size() < names.size()))
            console.out().println("(formulas past the limit of " + MOST_FORMULAS + " are left out)");
    }

    private void printFormulas(ConstraintSlopes constraint) {
        Formula c = constraint.formula();
        String name = symbol(constraint.name());
        console.out().println();
        print(name, c == null ? "" : text(() -> c));
        if (c == null) return;
        List<String> first = derivatives(c);
        for (int i = 0; i < first.size(); i++)
            print(slope(name, symbol(c.variables().get(i).name())), first.get(i));
    }

    private String symbol(String name) {
        return arguments.has(Option.LATEX) ? Syntax.latex(new Node.Name(Span.NONE, name)) : name;
    }

    private String slope(String of, String by) {
        return arguments.has(Option.LATEX)
                ? "\\frac{\\partial " + of + "}{\\partial " + by + "}"
                : "d" + of + "/d" + by;
    }

    private void print(String label, String formula) {
        boolean statements = formula.startsWith("let ") || formula.contains("\n") || formula.startsWith("\\mathit{df");
        if (formula.isEmpty()) console.out().println(label + " has no formula that can be printed");
        else
            console.out()
                    .println(label + (statements ? ":\n" + formula.indent(4).stripTrailing() : " = " + formula));
    }

    private void printNumbers(
            List<Variable> variables,
            double value,
            double[] gradient,
            @Nullable DMatrixRMaj hessian,
            List<ConstraintSlopes> constraints) {
        PrintStream out = console.out();
        if (arguments.has(Option.LATEX) && !arguments.has(Option.AT)) return;
        out.println("\nAt " + (arguments.has(Option.AT) ? String.join(",", arguments.all(Option.AT)) : "the start")
                + ", for " + row(gradient.length, k -> Labels.at(variables, k)) + ":");
        out.println("f = " + Numbers.rounded(value, 15));
        out.println("gradient = " + row(gradient));
        if (hessian != null)
            out.println("Hessian = "
                    + row(gradient.length, i -> row(gradient.length, j -> Numbers.rounded(hessian.get(i, j), 12)))
                            .replace("], ", "],\n           "));
        for (ConstraintSlopes constraint : constraints) {
            List<double[]> jacobian = constraint.jacobian();
            if (constraint.formula() != null) out.println(constraint.name() + " = " + row(constraint.values()));
            if (!jacobian.isEmpty())
                out.println("    Jacobian = "
                        + row(jacobian.size(), i -> row(jacobian.get(i))).replace("], ", "],\n                "));
        }
    }

    private static String row(double[] numbers) {
        return row(numbers.length, k -> Numbers.rounded(numbers[k], 15));
    }

    private static String row(int count, IntFunction<String> item) {
        StringJoiner text =
                new StringJoiner(", ", "[", count > MOST_NUMBERS ? ", ... " + (count - MOST_NUMBERS) + " more]" : "]");
        for (int k = 0; k < Math.min(count, MOST_NUMBERS); k++) text.add(item.apply(k));
        return text.toString();
    }
}
