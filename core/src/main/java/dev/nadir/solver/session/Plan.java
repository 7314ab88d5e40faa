package dev.nadir.solver.session;

import dev.nadir.objective.Inference;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Tensor;
import dev.nadir.solver.method.Auto;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.Options;
import dev.nadir.syntax.Span;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The settings of a solve. A copy is changed before it is handed on, and never after. */
public final class Plan {
    public Problem problem;
    public Map<String, Tensor> starts = Map.of();

    /** The shadow prices of an earlier run, by the names of their constraints. */
    public Map<String, Tensor> prices = Map.of();

    /** The lower and the upper bound of each named unknown, in place of any declared. */
    public Map<String, List<Tensor>> bounds = Map.of();

    public Pairing pairing = Pairing.of(Auto.METHOD, null);

    /** Where the model's text chose the method, if it did. */
    public Span chosen = Span.NONE;

    public boolean searchFromText;

    /** Whether the caller has said that the objective is a log-likelihood. */
    public boolean likelihood;

    public Options options = Options.DEFAULTS;

    /** Each is shown every iterate, and says whether to go on. */
    public List<Predicate<Snapshot>> observers = List.of();

    public BooleanSupplier cancelled = () -> false;

    /** The step whose two ends the path keeps whole, or −1 to keep no path. */
    public int inspectedStep = -1;

    public Plan(Problem problem) {
        this.problem = problem;
    }

    public Plan copy() {
        Plan copy = new Plan(problem);
        copy.starts = starts;
        copy.prices = prices;
        copy.bounds = bounds;
        copy.pairing = pairing;
        copy.chosen = chosen;
        copy.searchFromText = searchFromText;
        copy.likelihood = likelihood;
        copy.options = options;
        copy.observers = observers;
        copy.cancelled = cancelled;
        copy.inspectedStep = inspectedStep;
        return copy;
    }

    public boolean isLikelihood() {
        return likelihood || problem.inference() == Inference.LIKELIHOOD;
    }
}
