package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import dev.nadir.syntax.internal.Comparisons;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Turns ANTLR's parse tree for what follows {@code subject to} into constraints. */
final class ConstraintBuilder {
    private final Tokens tokens;
    private final TreeBuilder trees;

    ConstraintBuilder(Tokens tokens) {
        this.tokens = tokens;
        trees = new TreeBuilder(tokens);
    }

    List<Constraint> all(NadirParser.ConstraintsContext context) {
        List<Constraint> constraints = new ArrayList<>();
        for (NadirParser.ConstraintContext one : context.constraint()) constraints.add(constraint(one));
        return List.copyOf(constraints);
    }

    private Constraint constraint(NadirParser.ConstraintContext context) {
        List<Node.Range> ranges = new ArrayList<>();
        for (Node argument : trees.arguments(context.arguments())) {
            if (!(argument instanceof Node.Range range))
                throw new SyntaxException(
                        argument.span(),
                        "the brackets after a constraint's name hold ranges",
                        "write name[i = 1..n]: x[i] >= 0");
            ranges.add(range);
        }
        List<Node> sides = new ArrayList<>();
        for (NadirParser.SumContext side : context.sum()) sides.add(trees.sum(side));
        return new Constraint(
                trees.span(context),
                context.NAME() == null
                        ? Optional.empty()
                        : Optional.of(tokens.text(context.NAME().getSymbol())),
                ranges,
                sides,
                operators(context));
    }

    private List<Operator> operators(NadirParser.ConstraintContext context) {
        if (context.ops.isEmpty())
            throw new SyntaxException(
                    trees.span(context.sum(0)),
                    "a constraint needs a comparison",
                    "use <=, >= or ==, with no brackets around the whole");
        for (Token sign : context.ops) {
            if (sign.getType() == NadirParser.ASSIGN)
                throw new SyntaxException(
                        tokens.span(sign), "'=' cannot stand in a constraint", "write ==; options follow 'with'");
        }
        List<Operator> operators = TreeBuilder.operators(context.ops);
        Comparisons.Fault fault = Comparisons.fault(operators);
        if (fault == null) return operators;
        throw new SyntaxException(tokens.span(context.ops.get(fault.position())), fault.problem(), fault.advice());
    }
}
