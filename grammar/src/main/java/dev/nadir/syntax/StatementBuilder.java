package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Turns ANTLR's parse tree for a whole text into statements. */
final class StatementBuilder {
    private final Tokens tokens;
    private final TreeBuilder trees;

    StatementBuilder(Tokens tokens) {
        this.tokens = tokens;
        this.trees = new TreeBuilder(tokens);
    }

    List<Statement> script(NadirParser.ScriptContext context) {
        List<Statement> statements = new ArrayList<>();
        if (context.objective() != null)
            statements.add(solve(
                    trees.span(context.objective()), false, context.objective(), List.of(), List.of(), List.of()));
        for (NadirParser.StatementContext statement : context.statement()) {
            if (statement instanceof NadirParser.DeclareContext declare) {
                for (NadirParser.DeclarationContext one : declare.declaration())
                    statements.add(declaration(declare.kind, one));
            } else if (statement instanceof NadirParser.SolveContext solve) {
                statements.add(solve(solve));
            } else {
                statements.add(equations((NadirParser.EquationsContext) statement));
            }
        }
        return List.copyOf(statements);
    }

    private Statement declaration(Token keyword, NadirParser.DeclarationContext context) {
        Statement.Kind kind = switch (keyword.getType()) {
            case NadirParser.PARAM -> Statement.Kind.PARAM;
            case NadirParser.VAR -> Statement.Kind.VAR;
            case NadirParser.LET -> Statement.Kind.LET;
            default -> Statement.Kind.DATA;
        };
        Span span = tokens.span(context.start);
        String name = span.excerpt();
        List<Node> arguments = trees.arguments(context.arguments());
        boolean function = context.open != null && context.open.getType() == NadirParser.LPAREN;
        if (context.open != null && function != (context.RPAREN() != null)) {
            throw new SyntaxException(
                    tokens.span(context.open),
                    "this '" + context.open.getText() + "' is never closed",
                    "add a '" + (function ? ")" : "]") + "'");
        }
        if (context.value == null && kind != Statement.Kind.VAR)
            throw new SyntaxException(
                    span, "'" + name + "' has no value", "write " + keyword.getText() + " " + name + " = ...");
        List<Node> bounds = new ArrayList<>();
        if (context.bounds() != null) {
            if (kind != Statement.Kind.VAR)
                throw new SyntaxException(
                        trees.span(context.bounds()), "only an unknown has bounds", "declare it with var");
            for (NadirParser.SumContext bound : context.bounds().sum()) bounds.add(trees.sum(bound));
        }
        Optional<Node> value = context.value == null ? Optional.empty() : Optional.of(trees.condition(context.value));
        if (!function) return new Statement.Declaration(span, kind, name, arguments, value, bounds);
        if (kind != Statement.Kind.LET)
            throw new SyntaxException(
                    tokens.span(context.open),
                    "only let declares a function",
                    "an array takes square brackets: " + name + "[n]");
        List<String> parameters = new ArrayList<>();
        for (Node argument : arguments) {
            if (!(argument instanceof Node.Name parameter) || parameters.contains(parameter.name())) {
                throw new SyntaxException(
                        argument.span(), "a function's parameters are distinct names", "as in let f(u, v) = u*v");
            }
            parameters.add(parameter.name());
        }
        return new Statement.Definition(span, name, parameters, value.orElseThrow());
    }

    private Statement solve(NadirParser.SolveContext context) {
        NadirParser.ObjectiveContext objective = context.task().objective();
        boolean fit = context.goal.getType() == NadirParser.FIT;
        if (fit && objective.TILDE() == null)
            throw new SyntaxException(trees.span(objective), "a fit needs '~'", "write observed ~ model");
        if (!fit && objective.TILDE() != null)
            throw new SyntaxException(
                    tokens.span(objective.TILDE().getSymbol()),
                    "'~' stands only in a fit",
                    "write fit < observed ~ model >");
        return solve(
                trees.span(context),
                context.goal.getType() == NadirParser.MAXIMIZE,
                objective,
                context.task().sum(),
                options(context.option()),
                context.SUBJECT_TO() == null ? List.of() : new ConstraintBuilder(tokens).all(context.constraints()));
    }

    private Statement equations(NadirParser.EquationsContext context) {
        Span span = trees.span(context);
        return new Statement.Solve(
                span,
                false,
                new Node.Numeral(span, 0),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                options(context.option()),
                new ConstraintBuilder(tokens).all(context.constraints()));
    }

    private List<Node.Setting> options(List<NadirParser.OptionContext> contexts) {
        List<Node.Setting> options = new ArrayList<>();
        for (NadirParser.OptionContext option : contexts) {
            options.add(new Node.Setting(trees.span(option), tokens.text(option.start), trees.sum(option.sum())));
        }
        return options;
    }

    private Statement solve(
            Span span,
            boolean maximize,
            NadirParser.ObjectiveContext objective,
            List<NadirParser.SumContext> choices,
            List<Node.Setting> options,
            List<Constraint> constraints) {
        List<NadirParser.SumContext> sides = objective.sum();
        Optional<Node> observed = sides.size() == 2 ? part(sides, 0) : Optional.empty();
        return new Statement.Solve(
                span,
                maximize,
                trees.sum(sides.get(sides.size() - 1)),
                observed,
                part(choices, 0),
                part(choices, 1),
                options,
                constraints);
    }

    private Optional<Node> part(List<NadirParser.SumContext> parts, int index) {
        return index < parts.size() ? Optional.of(trees.sum(parts.get(index))) : Optional.empty();
    }
}
