package dev.nadir.cli;

import dev.nadir.Model;
import dev.nadir.ModelReader;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.SyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models that a command line names, and the starts and params that it gives them. */
final class Sources {
    /** A model that is still to be read, so that one bad file does not stop the others. */
    record Source(String name, Supplier<Model> model) {}

    final List<Source> all = new ArrayList<>();
    final InputFiles files = new InputFiles();
    private final Map<String, Object> start = new LinkedHashMap<>();

    /** The shadow prices that come with an earlier result. */
    final Map<String, Object> prices = new LinkedHashMap<>();

    /** Has the seed and the time limit, but none of the models' names. */
    private final ModelReader plainReader;

    /** Set where the tables are to be on a cluster. */
    final @Nullable OnCluster cluster;

    Sources(Arguments arguments) {
        OnCluster spark = OnCluster.of(arguments);
        cluster = spark;
        Option point = arguments.command() == Command.DIFF ? Option.AT : Option.FROM;
        for (String text : arguments.all(point)) {
            boolean file = !text.contains("=") && (text.endsWith(".json") || Files.isRegularFile(Arguments.path(text)));
            if (file) files.add(Arguments.path(text));
            EarlierResult given = file
                    ? EarlierResult.read(Arguments.path(text))
                    : new EarlierResult(Assignments.of(point, text), Map.of());
            start.putAll(given.point());
            prices.putAll(given.prices());
        }
        plainReader = plainReader(arguments);
        ModelReader reader = reader(arguments);
        List<String> operands = arguments.operands();
        if (arguments.command() == Command.FIT) {
            if (operands.size() != 2)
                throw new NadirException("fit takes a relation and a table, as in nadir fit " + Command.FIT.operands);
            files.add(Arguments.path(operands.get(1)));
            files.addModel(operands.get(0));
            all.add(new Source(operands.get(1), () -> {
                List<Statement> relation = relation(operands.get(0), arguments);
                String table = operands.get(1);
                return (spark == null ? reader.table(Arguments.path(table)) : spark.withTable(reader, table))
                        .model(relation);
            }));
            return;
        }
        for (String text : arguments.all(Option.TEXT)) {
            files.addModel(text);
            all.add(new Source(
                    "formula",
                    () -> (spark == null ? reader : spark.withData(reader, "formula", text, Path.of(""))).model(text)));
        }
        for (String file : operands) {
            files.addModel(Arguments.path(file));
            all.add(new Source(file, () -> load(reader, modelFile(file))));
        }
        if (all.isEmpty()) throw new NadirException("give a model file, or a formula after -e, as in -e '(x - 1)^2'");
    }

    private Model load(ModelReader reader, Path file) {
        Model model = (cluster == null ? reader : cluster.withData(reader, file)).load(file);
        files.addNamedIn(model.statements(), file.resolveSibling(""));
        return model;
    }

    /** Returns the starts for a model, with their draws made. */
    Map<String, Object> start(Model model) {
        Map<String, Object> values = new LinkedHashMap<>(start);
        values.replaceAll((name, value) -> value instanceof DrawnStart random
                ? random.drawn(plainReader.withoutFiles(), model.variables())
                : value);
        return values;
    }

    private static ModelReader plainReader(Arguments arguments) {
        ModelReader reader = Nadir.reader();
        if (arguments.has(Option.SEED)) reader = reader.seed(arguments.count(Option.SEED, Long.MAX_VALUE));
        double seconds = arguments.has(Option.TIME_LIMIT) ? arguments.number(Option.TIME_LIMIT) : -1;
        return seconds >= 0 ? reader.timeLimit(Duration.ofNanos((long) (1e9 * seconds))) : reader;
    }

    private ModelReader reader(Arguments arguments) {
        ModelReader reader = plainReader.unknowns(start.keySet());
        for (String text : arguments.all(Option.SET)) {
            for (Map.Entry<String, Object> param :
                    Assignments.of(Option.SET, text).entrySet()) reader = reader.with(param.getKey(), param.getValue());
        }
        return reader;
    }

    /** Returns the only source of a command that takes one. */
    Source only(Command command) {
        if (all.size() > 1)
            throw new NadirException(command.word() + " takes one model, but " + all.size()
                    + " were given: quote a formula that has spaces");
        return all.get(0);
    }

    private static Path modelFile(String name) {
        Path file = Arguments.path(name);
        if ((name.contains("^") || name.contains("(")) && !Files.exists(file))
            throw new NadirException("there is no file " + name + ": for a formula, put -e before it");
        return file;
    }

    private static List<Statement> relation(String text, Arguments arguments) {
        try {
            if (!text.contains("~") && !text.contains("∼") && !text.contains("～"))
                throw new NadirException(
                        "a relation needs '~' between the data and the model, as in 'y ~ a*exp(-k*t)', but this is '"
                                + text + "'");
            List<Statement> statements = new ArrayList<>(Syntax.statements("relation", text));
            statements.replaceAll(
                    statement -> statement instanceof Statement.Solve fit ? completed(fit, arguments) : statement);
            return statements;
        } catch (SyntaxException fault) {
            throw new NadirException(fault);
        }
    }

    private static Statement completed(Statement.Solve fit, Arguments arguments) {
        List<Node.Setting> options = new ArrayList<>(fit.options());
        for (Option given : List.of(Option.WEIGHTS, Option.SIGMA)) {
            if (!arguments.has(given)) continue;
            String name = given.flag.substring("--".length());
            Node value = Syntax.expression(given.flag, arguments.text(given));
            options.removeIf(option -> option.name().equals(name));
            options.add(new Node.Setting(value.span(), name, value));
        }
        return new Statement.Solve(
                fit.span(),
                fit.maximize(),
                fit.objective(),
                fit.observed(),
                fit.method(),
                fit.lineSearch(),
                options,
                Stream.concat(fit.constraints().stream(), constraints(arguments).stream())
                        .toList());
    }

    /** Returns the constraints of all uses of {@code --subject-to}. */
    static List<Constraint> constraints(Arguments arguments) {
        try {
            return arguments.all(Option.SUBJECT_TO).stream()
                    .flatMap(text -> Syntax.constraints(Option.SUBJECT_TO.flag, text).stream())
                    .toList();
        } catch (SyntaxException fault) {
            throw new NadirException(fault);
        }
    }
}
