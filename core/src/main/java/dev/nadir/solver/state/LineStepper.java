package dev.nadir.solver.state;

import dev.nadir.Direction;
import dev.nadir.LineSearch;
import dev.nadir.objective.Stop;
import org.jspecify.annotations.Nullable;

/** x ← x + α·d, with d from any direction rule and α from any line search. */
public final class LineStepper implements Stepper {
    private final Run run;
    private final String method;
    private final Direction rule;
    private final LineSearch search;
    private final Kind kind;
    private final SearchLine line;
    private double[] d;

    /** The fall of f that the last step's slope promised, or 0. */
    private double lastPromise;

    /** What may be expected of the steps. */
    public enum Kind {
        /** The search makes sure that f falls. */
        DESCENT,
        /** The direction points downhill, but f may rise. */
        UNTESTED,
        /** Not even the direction need point downhill. */
        SUBGRADIENT
    }

    public LineStepper(Run run, String method, Direction rule, LineSearch search, Kind kind) {
        this.run = run;
        this.method = method;
        this.rule = rule;
        this.search = search;
        this.kind = kind;
        line = new SearchLine(run);
        d = new double[run.n];
    }

    @Override
    public @Nullable Obstacle step() {
        rule.next(run, d);
        run.feasible.confine(run.here.x, run.here.held, d);
        double slope = line.aim(d);
        if (!(slope < 0 && Double.isFinite(slope))) return downhill("no descent direction: took -g");
        Obstacle failure = attempt(rule.hasUnitStep());
        if (failure == null || failure.isFinal()) return failure;
        if (kind == Kind.DESCENT && run.widenBand()) {
            line.aim(d);
            if (attempt(rule.hasUnitStep()) == null) return null;
        }
        if (-slope >= (1 - 1e-9) * line.length() * run.here.norm) return failure;
        rule.restart();
        return downhill("no step along the direction: restarted from -g");
    }

    private @Nullable Obstacle downhill(String note) {
        if (run.here.norm == 0) return Obstacle.stall("the gradient is 0");
        run.vectors.scale(-1, run.here.reduced, d);
        // ‖g‖² can leave the range of a double where ‖g‖ does not.
        if (!(run.here.norm > 1e-140 && run.here.norm < 1e140))
            run.vectors.scale(1 / Math.max(run.here.norm, Double.MIN_NORMAL), d, d);
        if (!(line.aim(d) < 0)) return Obstacle.stall("the gradient is too small to follow");
        run.note(note);
        lastPromise = 0;
        return attempt(false);
    }

    private @Nullable Obstacle attempt(boolean unitStep) {
        line.firstTrial = unitStep ? 1 : guess();
        double step;
        try {
            step = ontoBound(search.search(line));
            if (step > 0 && !line.reach(step)) {
                if (kind != Kind.DESCENT) return Obstacle.LEFT_DOMAIN;
                // The value is finite there but the gradient is not, or a user's search overstepped.
                int halvings = 0;
                do step /= 2;
                while (++halvings < 60 && !(line.reach(step) && line.change(step) < 0));
                if (halvings == 60) step = 0;
                run.note("shortened to stay in the domain");
            }
        } catch (Stop stop) {
            line.salvage();
            throw stop;
        }
        String failure = line.failure;
        if (!(step > 0 && line.take()))
            return Obstacle.stall(failure != null ? failure : "the step is too short to change x");
        if (failure != null) run.note(failure + ": took the best trial");
        lastPromise = -step * line.slope(0);
        double[] spare = run.direction;
        run.direction = d;
        d = spare;
        return null;
    }

    /** Takes a step that stopped just short of a bound on to it, so that the run does not creep up by halves. */
    private double ontoBound(double step) {
        if (kind != Kind.DESCENT) return step;
        double hit = run.feasible.firstHit(run.here.x, d);
        if (!(hit > step && hit < line.firstTrial)) return step;
        double change = line.change(step);
        return line.change(hit) <= change ? hit : step;
    }

    /**
     * Expects f to fall as it last did, and tries twice that so that a search that only shrinks can lengthen its steps.
     * The very first trial takes its scale from x and f, so that it has no unit.
     */
    private double guess() {
        double slope = -line.slope(0);
        double bySize = run.size / line.length();
        double byValue = 2 * Math.abs(run.here.value) / slope;
        double guess = lastPromise > 0
                ? Math.min(2 * lastPromise / slope, 1e3 * run.moved / line.length())
                : bySize > 0 ? Math.max(1e-3 * bySize, Math.min(bySize, byValue)) : byValue;
        return guess > 0 && Double.isFinite(guess) ? guess : Math.min(1 / line.length(), Double.MAX_VALUE);
    }

    @Override
    public MethodUsed used() {
        return MethodUsed.named(method, search.name());
    }

    @Override
    public boolean descends() {
        return kind == Kind.DESCENT;
    }

    @Override
    public boolean trustsGradient() {
        return kind != Kind.SUBGRADIENT;
    }

    @Override
    public void jumped() {
        rule.restart();
        lastPromise = 0;
    }
}
