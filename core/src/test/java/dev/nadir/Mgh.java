package dev.nadir;

import dev.nadir.objective.Variables;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A problem of Moré, Garbow and Hillstrom, with the range in which its minimum lies. */
record Mgh(String name, double lowest, double highest) {
    private static final Path FOLDER = Path.of("src", "test", "resources", "mgh");

    static Stream<Mgh> all() throws IOException {
        return Files.readAllLines(FOLDER.resolve("minima.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Mgh(cells[0], Double.parseDouble(cells[1]), Double.parseDouble(cells[2])));
    }

    Model model() {
        return Nadir.load(FOLDER.resolve(name + ".nadir"));
    }

    static double[] start(Model model) {
        return model.solver().iterates().iterator().next().x();
    }

    /** Returns a flat point by name. */
    static Map<String, Object> named(Model model, double[] x) {
        Map<String, Object> point = new HashMap<>();
        for (Variable variable : model.variables()) {
            for (int k = 0; k < variable.size(); k++) point.put(variable.label(k), x[variable.offset() + k]);
        }
        return point;
    }

    /** Returns the model for factor·f + offset in the unknowns z = x/unit, with the units taken in turn. */
    static Model rescaled(Model model, double factor, double offset, double[] units) {
        double[] start = start(model);
        List<Statement> statements = new ArrayList<>();
        for (Statement statement : model.statements()) {
            if (statement instanceof Statement.Solve solve) {
                Node scaled = new Node.Chain(
                        Span.NONE,
                        List.of(new Node.Numeral(Span.NONE, factor), solve.objective()),
                        List.of(Operator.TIMES));
                statements.add(Statement.Solve.minimize(new Node.Chain(
                        Span.NONE, List.of(scaled, new Node.Numeral(Span.NONE, offset)), List.of(Operator.PLUS))));
            } else if (statement instanceof Statement.Declaration declared && declared.kind() == Statement.Kind.VAR) {
                Variable variable = new Variables(model.variables()).find(declared.name());
                StringJoiner z = new StringJoiner(", ", "[", "]");
                StringJoiner unit = new StringJoiner(", ", "[", "]");
                for (int j = variable.offset(); j < variable.offset() + variable.size(); j++) {
                    z.add(String.valueOf(start[j] / units[j % units.length]));
                    unit.add(String.valueOf(units[j % units.length]));
                }
                String text = "var z_# = " + z + " let # = (z_#*" + unit + ")"
                        + (variable.shape().isEmpty() ? "[1]" : "");
                statements.addAll(Syntax.statements("test", text.replace("#", declared.name())));
            } else {
                statements.add(statement);
            }
        }
        return Nadir.reader().model(statements);
    }

    @Override
    public String toString() {
        return name;
    }
}
