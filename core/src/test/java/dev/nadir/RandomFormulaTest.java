package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.syntax.Syntax;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;

/** Properties of random formulas, each against something independent. The wide ones reach the blocked loops. */
class RandomFormulaTest {
    private static int size(long seed) {
        return Math.floorMod(seed, 8) == 0 ? 70 : 6;
    }

    private static void assertClose(double expected, double actual, double tolerance, RandomModel model) {
        assertEquals(expected, actual, tolerance * (1 + Math.abs(expected)), model.lets + model.objective);
    }

    @Property(tries = 100, seed = "1")
    void simplifiedAndCompiledAgreesWithTheTreeAsWritten(@ForAll long seed) {
        simplifiedAndCompiledAgreesWithTheTreeAsWritten(seed, false);
    }

    private static void simplifiedAndCompiledAgreesWithTheTreeAsWritten(long seed, boolean withArrays) {
        RandomModel model = new RandomModel(seed, size(seed), withArrays);
        Map<String, Object> names = new HashMap<>(model.values);
        names.put("n", (double) model.n);
        double expected = new Reference(names).declare(model.lets).number(Syntax.expression("test", model.objective));
        assertClose(expected, Nadir.parse(model.text()).evaluate(Map.of()), 1e-11, model);
    }

    @Property(tries = 100, seed = "2")
    void bytecodeAgreesWithTheInterpreter(@ForAll long seed) {
        bytecodeAgreesWithTheInterpreter(seed, false);
    }

    private static void bytecodeAgreesWithTheInterpreter(long seed, boolean withArrays) {
        RandomModel model = new RandomModel(seed, size(seed), withArrays);
        Formula f = Nadir.parse(model.text());
        Binder binder = f.model.cache.binder;
        Interpreter interpreter =
                new Interpreter(array -> array instanceof Input ? binder.data().stored(array, model.point()) : null);
        assertClose(interpreter.value(binder.goals().get(0).objective()), f.evaluate(Map.of()), 1e-12, model);
        assertClose(
                interpreter.value(binder.bind(f.derivative("x").syntax()).body()),
                f.gradientAt(Map.of())[0],
                1e-11,
                model);
    }

    @Property(tries = 100, seed = "3")
    void derivativesAgreeWithFiniteDifferences(@ForAll long seed) {
        derivativesAgreeWithFiniteDifferences(seed, false);
    }

    private static void derivativesAgreeWithFiniteDifferences(long seed, boolean withArrays) {
        RandomModel model = new RandomModel(seed, size(seed), withArrays);
        Formula f = Nadir.parse(model.text());
        double[] x = model.point();
        double[] d = new Random(seed).doubles(x.length, -1, 1).toArray();
        double h = 1e-7;
        Map<String, Object> ahead = model.named(
                IntStream.range(0, x.length).mapToDouble(j -> x[j] + h * d[j]).toArray());
        Map<String, Object> behind = model.named(
                IntStream.range(0, x.length).mapToDouble(j -> x[j] - h * d[j]).toArray());
        double[] gradient = f.gradientAt(Map.of());
        double scale = 1
                + Math.abs(f.evaluate(Map.of()))
                + Arrays.stream(gradient).map(Math::abs).sum();
        assertEquals(
                (f.evaluate(ahead) - f.evaluate(behind)) / (2 * h),
                dot(gradient, d),
                1e-6 * scale,
                model.lets + model.objective);
        double[] product = f.hessianTimes(Map.of(), d);
        double[] after = f.gradientAt(ahead);
        double[] before = f.gradientAt(behind);
        DMatrixRMaj hessian = f.hessianAt(Map.of());
        for (int j = 0; j < x.length; j++) {
            assertEquals(
                    (after[j] - before[j]) / (2 * h),
                    product[j],
                    1e-6 * (scale + Math.abs(product[j])),
                    model.lets + model.objective);
            assertEquals(
                    product[j],
                    dot(Arrays.copyOfRange(hessian.data, j * x.length, (j + 1) * x.length), d),
                    1e-10 * (scale + Math.abs(product[j])),
                    model.lets + model.objective);
        }
    }

    @Property(tries = 100, seed = "4")
    void printedFormulasParseBackToTheSameFunction(@ForAll long seed) {
        printedFormulasParseBackToTheSameFunction(seed, false);
    }

    private static void printedFormulasParseBackToTheSameFunction(long seed, boolean withArrays) {
        RandomModel model = new RandomModel(seed, 6, withArrays);
        Formula f = Nadir.parse(model.text());
        assertClose(f.evaluate(Map.of()), reread(model, f)[0], 1e-13, model);
        double[] gradient = f.gradientAt(Map.of());
        for (Variable variable : f.variables()) {
            Formula derivative = f.derivative(variable.name());
            double[] exact = derivative.evaluateArray(Map.of());
            double[] printed = reread(model, derivative);
            for (int k = 0; k < variable.size(); k++) {
                assertClose(gradient[variable.offset() + k], exact[k], 1e-10, model);
                assertEquals(
                        exact[k],
                        printed[k],
                        1e-9 * (1 + Math.abs(exact[k])),
                        () -> model.lets + model.objective + "\n" + derivative);
            }
        }
        assertClose(
                f.hessianAt(Map.of()).get(0, 1), reread(model, f.derivative("x").derivative("y"))[0], 1e-8, model);
    }

    @Property(tries = 40, seed = "5")
    void allOfThatHoldsWithRecurrencesMatricesAndSlices(@ForAll long seed) {
        simplifiedAndCompiledAgreesWithTheTreeAsWritten(seed, true);
        bytecodeAgreesWithTheInterpreter(seed, true);
        derivativesAgreeWithFiniteDifferences(seed, true);
        printedFormulasParseBackToTheSameFunction(seed, true);
    }

    private static double[] reread(RandomModel model, Formula formula) {
        String text = formula.toString();
        assertFalse(text.contains("+ -") || text.contains("- -"), text);
        return Nadir.parse(model.declarations + (text.startsWith("let ") ? text : "minimize " + text))
                .evaluateArray(Map.of());
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
    }
}
