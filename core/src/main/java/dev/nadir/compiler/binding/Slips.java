package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.internal.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Looks a solve statement over for what is valid as it stands, and is most likely not what was meant. */
final class Slips {
    private final Expressions expressions;
    private final Names names;
    private final Goal goal;

    Slips(Expressions expressions, Names names, Goal goal) {
        this.expressions = expressions;
        this.names = names;
        this.goal = goal;
    }

    /** Takes a formula whose rows are related to their neighbours, and warns where rows between them were left out. */
    static void noteNeighbours(Expressions expressions, Expr formula) {
        if (expressions.labels.tables.stream()
                .allMatch(table -> table.closedGap().isEmpty())) return;
        for (Expr part : Walk.beneath(List.of(formula), any -> true)) {
            Labels.Column column = part instanceof Array array ? expressions.labels.column(array) : null;
            if (column != null)
                column.table()
                        .closedGap()
                        .ifPresent(
                                place -> expressions.warnings.add(
                                        place
                                                + ": this row was left out, so a recurrence, a lag or a difference takes the rows around it for neighbours"));
        }
    }

    void check() {
        Goal.Fitted fit = goal.fit();
        if (fit != null) checkSides(fit);
        if (!goal.constraints().isEmpty() && goal.objective().active()) warnOfStrayUnknowns();
    }

    private void checkSides(Goal.Fitted fit) {
        Expr left = fit.density() == null ? fit.observed() : fit.density().y();
        List<Read> responses = columnsIn(left);
        if (responses.isEmpty()) refuseMisspeltColumn(left);
        if (responses.size() != 1 || left.active() || !columnsIn(fit.model()).contains(responses.get(0))) return;
        expressions.warnings.add(
                "the column '"
                        + requireNonNull(expressions.labels.column(
                                        responses.get(0).array()))
                                .header()
                        + "' stands on both sides of '~', so the fit explains it in part by itself, and its errors and R² flatter it");
    }

    /** Returns the reads of a table's columns in the row at hand, and not those within a total. */
    private List<Read> columnsIn(Expr side) {
        if (expressions.labels.tables.isEmpty()) return List.of();
        return Walk.beneath(List.of(Inline.all(side)), part -> !(part instanceof Array || part instanceof Reduce))
                .stream()
                .filter(part -> part instanceof Read read && expressions.labels.column(read.array()) != null)
                .map(Read.class::cast)
                .toList();
    }

    private void refuseMisspeltColumn(Expr left) {
        DataTable table = expressions.bareColumns;
        for (Unknown unknown : table == null ? List.<Unknown>of() : undeclared(left, true)) {
            // One letter is as near to any short name.
            String column = unknown.name().length() < 2
                    ? null
                    : Suggestions.nearest(unknown.name(), requireNonNull(table).unused())
                            .orElse(null);
            if (column != null && !expressions.inputs.started().contains(unknown.name()))
                throw new NadirException(
                        unknown.span(),
                        "'" + unknown.name() + "' is no column, so the left side holds no data",
                        "did you mean '" + Texts.shown(column) + "'?");
        }
    }

    private void warnOfStrayUnknowns() {
        List<String> others = goal.unknowns().stream().map(Unknown::name).toList();
        for (Unknown stray : undeclared(goal.objective(), false)) {
            String advice = Suggestions.advice(
                    stray.name(),
                    others.stream().filter(name -> !name.equals(stray.name())).toList(),
                    "if it is meant as one, declare it with var");
            expressions.warnings.add("'" + stray.name()
                    + "' is not in the objective, and is taken for a further unknown of the constraints: " + advice);
        }
    }

    /** Returns the unknowns that no statement declares, of those that are in a formula or of those that are not. */
    private List<Unknown> undeclared(Expr formula, boolean within) {
        Set<Expr> parts = new HashSet<>(Walk.active(formula));
        return goal.unknowns().stream()
                .filter(unknown -> !names.declares(unknown.name()) && parts.contains(unknown.array()) == within)
                .toList();
    }
}
