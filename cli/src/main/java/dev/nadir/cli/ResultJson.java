package dev.nadir.cli;

import dev.nadir.Analysis;
import dev.nadir.ConstraintResult;
import dev.nadir.Estimates;
import dev.nadir.Evaluations;
import dev.nadir.Fit;
import dev.nadir.Methods;
import dev.nadir.Model;
import dev.nadir.Predictions;
import dev.nadir.Result;
import dev.nadir.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result as {@code --json} prints it. Keys may be added; none may change. */
final class ResultJson {
    private static final List<String> ESTIMATE_KEYS =
            List.of("standardErrors", "intervals", "covariance", "logLikelihood", "aic", "pValue");
    private static final List<String> FIT_KEYS = List.of("rSquared", "degreesOfFreedom", "columns");

    private ResultJson() {}

    static Json of(String source, Model model, Result result) {
        return of(source, model, result, null);
    }

    static Json of(String source, Model model, Result result, @Nullable Predictions predictions) {
        Evaluations count = result.evaluations();
        Json json = new Json()
                .put("source", source)
                .put("status", result.status().toString())
                .put("f", result.value())
                .put("x", byName(result, result.x()))
                .put("gradientNorm", result.gradientNorm())
                .put("iterations", result.iterations())
                .put(
                        "evaluations",
                        new Json()
                                .put("f", count.f())
                                .put("gradient", count.gradient())
                                .put("hessian", count.hessian())
                                .put("hessianVector", count.hessianVector()))
                .put("method", bare(result.method()))
                .put("lineSearch", bare(result.lineSearch()))
                .put("settings", new Json().put("method", result.method()).put("lineSearch", result.lineSearch()))
                .put("reason", result.reason())
                .put("point", result.point().toString())
                .put("test", result.test())
                .put("message", result.message())
                .put(
                        "activeBounds",
                        new Json().put("lower", result.atLowerBound()).put("upper", result.atUpperBound()));
        boolean constrained = !result.constraints().isEmpty();
        json.put("violation", constrained ? result.violation() : Json.NULL)
                .put("constraints", constrained ? constraints(result) : Json.NULL);
        boolean optimal = result.converged() && !result.test().equals("target");
        boolean priced = optimal && (constrained || isBounded(result));
        json.put("pricesAreUnique", optimal && constrained ? result.pricesAreUnique() : Json.NULL)
                .put("reducedCosts", priced ? byName(result, result.reducedCosts()) : Json.NULL);
        json.put("labels", labels(result));
        json.put("startSearched", result.startSearched()).put("minima", minima(result));
        if (result.estimates().isPresent())
            estimates(json, result, result.estimates().get());
        else ESTIMATE_KEYS.forEach(key -> json.put(key, Json.NULL));
        if (result.fit().isPresent()) fit(json, model, result.fit().get());
        else FIT_KEYS.forEach(key -> json.put(key, Json.NULL));
        json.put("predictions", predictions == null ? Json.NULL : predictions(predictions));
        return json.put("warnings", result.warnings())
                .put("analysis", analysis(result.analysis()))
                .put(
                        "seconds",
                        new Json()
                                .put("compile", result.compileTime().toNanos() / 1e9)
                                .put("solve", result.solveTime().toNanos() / 1e9));
    }

    private static boolean isBounded(Result result) {
        return Arrays.stream(result.lowerBounds()).anyMatch(Double::isFinite)
                || Arrays.stream(result.upperBounds()).anyMatch(Double::isFinite);
    }

    private static List<Json> constraints(Result result) {
        return result.constraints().stream().map(ResultJson::constraint).toList();
    }

    private static Json constraint(ConstraintResult constraint) {
        boolean list = constraint.isList();
        boolean[] active = constraint.active();
        List<Boolean> flags =
                IntStream.range(0, active.length).mapToObj(k -> active[k]).toList();
        return new Json()
                .put("name", constraint.name())
                .put("value", list ? constraint.values() : constraint.value())
                .put("active", list ? flags : constraint.isActive())
                .put("multiplier", list ? constraint.multipliers() : constraint.multiplier());
    }

    /** A vector has a list of labels. Any other array has one for each axis, or null for an axis without. */
    private static Object labels(Result result) {
        Json json = new Json();
        boolean any = false;
        for (Variable variable : result.variables()) {
            if (variable.labels().isEmpty()) continue;
            List<Object> axes = variable.labels().stream()
                    .map(labels -> labels.isEmpty() ? Json.NULL : labels)
                    .toList();
            json.put(variable.name(), axes.size() == 1 ? axes.get(0) : axes);
            any = true;
        }
        return any ? json : Json.NULL;
    }

    private static Object minima(Result result) {
        if (!bare(result.method()).equals(Methods.global().name())) return Json.NULL;
        return result.minima().stream()
                .map(minimum -> new Json()
                        .put("f", minimum.value())
                        .put("x", byName(result, minimum.x()))
                        .put("count", minimum.count()))
                .toList();
    }

    private static String bare(String withParameters) {
        int bracket = withParameters.indexOf('(');
        return bracket < 0 ? withParameters : withParameters.substring(0, bracket);
    }

    private static Json byName(Result result, double[] flat) {
        Json json = new Json();
        for (Variable variable : result.variables())
            json.put(variable.name(), Json.shaped(flat, variable.offset(), variable.shape()));
        return json;
    }

    private static void estimates(Json json, Result result, Estimates estimates) {
        double[] errors = estimates.standardErrors();
        double quantile = estimates.quantile(0.95);
        double[] lower = result.x();
        double[] upper = result.x();
        for (int j = 0; j < errors.length; j++) {
            lower[j] -= quantile * errors[j];
            upper[j] += quantile * errors[j];
        }
        json.put("standardErrors", byName(result, errors))
                .put("intervals", new Json().put("lower", byName(result, lower)).put("upper", byName(result, upper)))
                .put(
                        "covariance",
                        estimates.covariance().<Object>map(Arrays::asList).orElse(Json.NULL))
                .put("logLikelihood", estimates.logLikelihood())
                .put("aic", estimates.aic())
                .put("pValue", estimates.pValue());
    }

    private static void fit(Json json, Model model, Fit fit) {
        Json columns = new Json();
        model.columns().forEach(columns::put);
        json.put("rSquared", fit.rSquared())
                .put("degreesOfFreedom", fit.freedom())
                .put("columns", columns);
    }

    private static Json predictions(Predictions predictions) {
        return new Json()
                .put("value", predictions.values())
                .put("standardError", predictions.standardErrors())
                .put("lower", predictions.lower())
                .put("upper", predictions.upper());
    }

    private static Json analysis(Analysis analysis) {
        return new Json()
                .put("order", analysis.order().toString())
                .put("ratio", analysis.ratio())
                .put("conditionNumber", analysis.conditionNumber())
                .put("predictedRatio", analysis.predictedRatio())
                .put("predictedIterations", analysis.predictedIterations())
                .put("fixedStepBound", analysis.fixedStepBound())
                .put("leastCosine", analysis.leastCosine())
                .put("gapBound", analysis.gapBound())
                .put("distanceBound", analysis.distanceBound())
                .put("proved", analysis.proved())
                .put("remark", analysis.remark());
    }
}
