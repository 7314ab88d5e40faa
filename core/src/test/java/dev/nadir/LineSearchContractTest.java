package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every line search must do. A new one is tested as soon as it is listed, and must state its conditions here. */
class LineSearchContractTest {
    private static final List<Formula> CURVES = Curves.all().map(Nadir::parse).toList();

    static Stream<StandardSearch> searches() {
        Map<String, String> parameters =
                Map.of("fixed", "(0.01)", "fixedLength", "(0.01)", "lipschitz", "(50)", "polyak", "(-100)");
        return Stream.concat(
                LineSearches.all().stream()
                        .map(search -> LineSearches.parse(search.name() + parameters.getOrDefault(search.name(), ""))),
                Stream.of(
                        LineSearches.strongWolfe().c1(1e-3).c2(0.1),
                        LineSearches.strongWolfe().c2(1e-3),
                        LineSearches.armijo().c1(0.4).shrink(0.9)));
    }

    private static boolean meetsItsConditions(StandardSearch search, Line line, double step) {
        Map<String, Double> p = search.parameters();
        double start = line.slope(0);
        double change = line.change(step);
        double slope = line.slope(step);
        return switch (search.name().replaceAll("\\(.*", "")) {
            case "exact", "golden", "fibonacci", "successFailure", "parabolic", "cubic", "tangent", "bisection" ->
                change < 0 && line.slope(step * (1 - 1e-4)) < 0 && line.slope(step * (1 + 1e-4)) > 0;
            case "hessianStep" -> step == -start / line.curvature(0) || !Double.isFinite(line.change(2 * step));
            case "estimatedStep" ->
                Math.abs(step + start / (2 * (line.change(1) - start))) <= 1e-12 * step
                        || !Double.isFinite(line.change(2 * step));
            case "decrease" -> change < 0;
            case "armijo" -> change <= p.get("c1") * step * start;
            case "goldstein" -> change <= p.get("rho") * step * start && change >= (1 - p.get("rho")) * step * start;
            case "wolfe" -> change <= p.get("c1") * step * start && slope >= p.get("c2") * start;
            case "strongWolfe" -> change <= p.get("c1") * step * start && Math.abs(slope) <= -p.get("c2") * start;
            case "hagerZhang" ->
                slope >= 0.9 * start && (change <= 0.1 * step * start || (change <= 0 && slope <= -0.8 * start));
            case "fixed" -> step == p.get("a");
            case "fixedLength" -> step == p.get("h") / line.length();
            case "diminishing" -> step == 0.5;
            case "lipschitz" -> step == 1 / p.get("L");
            case "polyak" -> step == line.distanceTo(-100) / -start;
            default -> throw new AssertionError("state the conditions of " + search);
        };
    }

    @ParameterizedTest
    @MethodSource("searches")
    void returnsAStepThatMeetsItsConditions(StandardSearch search) {
        for (Formula curve : CURVES) {
            for (double first : new double[] {1e-3, 1e-1, 10, 1e3}) {
                Curves.Along line = new Curves.Along(curve, first);
                double step = search.search(line);
                boolean modelHasNoMinimum =
                        line.failure != null && search.name().endsWith("Step") && line.change(step) < 0;
                assertTrue(
                        modelHasNoMinimum || (line.failure == null && meetsItsConditions(search, line, step)),
                        curve + " from " + first + ": " + step + ", " + line.failure);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("searches")
    void keepsToItsCap(StandardSearch search) {
        double step = search.maxStep(0.001).search(new Curves.Along(Nadir.parse("(a - 5)^2"), 1));
        assertEquals(0.001, step, 1e-9);
        assertTrue(step <= 0.001);
    }

    @ParameterizedTest
    @MethodSource("searches")
    void endsAfterBoundedTrialsWithItsBestPointAndAReason(StandardSearch search) {
        for (String hopeless : List.of("-a", "if(a > 0, log(-a), -a)", "if(a > 0, 1, -a)")) {
            Curves.Along line = new Curves.Along(Nadir.parse(hopeless), 1);
            double step = search.search(line);
            assertTrue(line.trials() <= 1100 && step >= 0 && Double.isFinite(step), hopeless);
            if (line.failure != null)
                assertTrue(!line.failure.isEmpty() && (step == 0 || line.change(step) < 0), hopeless);
        }
    }

    @Test
    void exactEvaluatesNoTrialOnAQuadratic() {
        Curves.Along line = new Curves.Along(Nadir.parse("3*(a - 0.7)^2"), 1);
        assertEquals(0.7, LineSearches.exact().search(line), 1e-15);
        assertEquals(0, line.trials());
    }
}
