package dev.nadir.compiler.constraints;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Objective;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Status;
import dev.nadir.Variable;
import dev.nadir.compiler.model.FormulaProblem;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.HandWrittenConstraint;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Stencil;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Constraints that a caller adds to a solver: as text, as trees, and as functions written by hand. */
class AddedConstraintsTest {
    private static final Objective PRODUCT = (x, g) -> {
        g[0] = x[1] * x[1];
        g[1] = 2 * x[0] * x[1];
        return x[0] * x[1] * x[1];
    };

    private static List<String> names(Constraints rows) {
        return rows.written().stream().map(WrittenConstraint::name).toList();
    }

    @Test
    void theyFollowTheStatementsOwnAndSurviveANewStart() {
        Problem problem = Rows.problem("minimize a^2 + e subject to own: a >= 1")
                .subjectTo(Syntax.constraints("text", "a + b <= 4"))
                .subjectTo(new HandWrittenConstraint("mine", 0, PRODUCT, 9))
                .subjectTo(Syntax.constraints("text", "subject to last: e*b == 2"))
                .starting(Set.of("e"));
        Constraints rows = requireNonNull(problem.constraints(1));
        assertEquals(List.of("own", "a + b <= 4", "last", "mine"), names(rows));
        assertArrayEquals(new double[] {2, 5, 15, 18}, Rows.values(rows, 2, 3, 5));
        assertArrayEquals(
                new double[] {Double.POSITIVE_INFINITY, 4, 2, 9}, rows.limits().upper());
        assertArrayEquals(new double[] {18}, rows.written().get(3).shown(new double[] {2, 3, 5}));
        assertEquals("mine", rows.label(3));
        assertTrue(rows.linear(1));
        assertFalse(rows.linear(3) || problem.threadSafe());
        Rows.checkDerivatives(rows.copy(1), new double[] {2, 3, 5}, new Random(1), "mixed rows");
    }

    @Test
    void aSolverKnowsWhetherItHasAny() {
        Solver plain = Nadir.minimize(Nadir.parse("(x - 1)^2"));
        Solver constrained = plain.subjectTo("x + y <= 0").from(Map.of("y", 2));
        assertFalse(plain.isConstrained() || plain.subjectTo(List.of()).isConstrained());
        assertTrue(constrained.isConstrained());
        assertEquals(
                List.of("x", "y"),
                constrained.variables().stream().map(Variable::name).toList());
        Solver byHand = Nadir.minimize(PRODUCT, new double[2]);
        assertFalse(byHand.isConstrained());
        assertTrue(byHand.subjectTo("sum(x) == 1").subjectTo("x >= 0").isConstrained());
        assertTrue(byHand.subjectTo("mine", 0, PRODUCT, 1).from(Map.of("x", 1)).isConstrained());
    }

    @Test
    void aTreeIsNamedByItsPrintedFormAndChecked() {
        List<Node> sides = List.of(new Node.Name(Span.NONE, "x"), new Node.Numeral(Span.NONE, 2));
        FormulaProblem problem = Rows.problem("x^2");
        Constraint atMost =
                new Constraint(Span.NONE, Optional.empty(), List.of(), sides, List.of(Operator.LESS_OR_EQUAL));
        assertEquals(
                List.of("x <= 2"),
                names(requireNonNull(problem.subjectTo(List.of(atMost)).constraints(1))));
        Constraint strict = new Constraint(Span.NONE, Optional.empty(), List.of(), sides, List.of(Operator.LESS));
        refused("cannot be strict", () -> problem.subjectTo(List.of(strict)));
    }

    @Test
    void faultsAreNamed() {
        Solver byHand = Nadir.minimize(PRODUCT, new double[2]);
        refused("constraints:1:8: unknown name 'y'", () -> byHand.subjectTo("x[1] + y <= 1"));
        refused("constraints:1:3: a constraint cannot be strict", () -> byHand.subjectTo("x < 1"));
        refused("there is no constraint", () -> byHand.subjectTo(" "));
        refused(
                "two constraints are named 'a'",
                () -> byHand.subjectTo("a: x <= 1").subjectTo("a: x >= 0"));
        refused("a limit of 'mine' is NaN", () -> byHand.subjectTo("mine", Double.NaN, PRODUCT, 1));
        refused("is above its upper limit", () -> byHand.subjectTo("mine", 2, PRODUCT, 1));
    }

    private static void refused(String message, Runnable action) {
        String actual =
                String.valueOf(assertThrows(NadirException.class, action::run).getMessage());
        assertTrue(actual.contains(message), actual);
    }

    private static Constraints of(Objective function) {
        return requireNonNull(Rows.problem("a + b")
                .subjectTo(new HandWrittenConstraint("mine", 0, function, 1))
                .constraints(1));
    }

    @Test
    void differencesKeepWithinTheBounds() {
        Constraints rows = of(Objective.withoutGradient(x -> {
                    assertTrue(x[0] >= 2);
                    return x[0] * x[1];
                }))
                .within(new Stencil(new double[] {2, 3}, new double[] {2, 0}, new double[] {9, 9}));
        assertArrayEquals(new double[] {3, 2}, Rows.jacobian(rows, 2, 3), 1e-8);
    }

    @Test
    void aHandWrittenProblemIsSolvedUnderBothKinds() {
        // x·y² on x + y = 3 is largest at y = 2, and at the limit of y where that is less.
        Solver solver = Nadir.maximize(PRODUCT, new double[] {1.5, 0.5}).subjectTo("sum(x) == 3");
        assertArrayEquals(new double[] {1, 2}, solver.solve().getArray("x"), 1e-7);
        Objective square = Objective.withoutGradient(x -> {
            assertTrue(x[0] <= 2);
            return x[1] * x[1];
        });
        Result result =
                solver.subjectTo("square", 0, square, 1.44).bounds("x", 0, 2).solve();
        assertEquals(Status.CONVERGED, result.status());
        assertArrayEquals(new double[] {1.8, 1.2}, result.getArray("x"), 1e-7);
    }

    @Test
    void aWrongGradientIsFound() {
        Result result = Nadir.minimize(Nadir.parse("(a - 2)^2 + (b - 2)^2"))
                .subjectTo("mine", 1, (at, g) -> 2 * PRODUCT.evaluate(at, g), 1)
                .from(Map.of("a", 1, "b", 1))
                .solve();
        assertTrue(result.status() != Status.CONVERGED && result.message().contains("in mine, "), result.message());
        double[] x = {2, 3};
        assertTrue(of(PRODUCT).wrongGradient(x).isEmpty());
        Constraints wrong = of((at, g) -> 2 * PRODUCT.evaluate(at, g));
        assertTrue(wrong.wrongGradient(x).orElseThrow().startsWith("in mine, "));
    }
}
