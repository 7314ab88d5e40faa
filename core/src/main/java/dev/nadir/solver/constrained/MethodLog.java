package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNullElse;

import dev.nadir.objective.Constraints;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.MethodUsed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps track of which method steps under constraints, and of why {@code auto} has changed it. */
final class MethodLog {
    private static final String SMOOTH_FORM = "the kinks of f have an exact smooth form with constraints";

    private final Pairing pairing;
    private final Constraints rows;
    private @Nullable MethodUsed used;
    private String why = "";

    MethodLog(Pairing pairing, Constraints rows) {
        this.pairing = pairing;
        this.rows = rows;
    }

    /** Is told which method has taken the step that follows this number of others. */
    void stepped(MethodUsed now, int step) {
        if (used == null) used = now;
        else if (!used.name().equals(now.name())) used = used.then(why, step, now, "took over");
        // Within one attempt, only the augmented Lagrangian changes its method.
        why = "ended its round";
    }

    /** Is told why the last method takes no further step. */
    void ended(String how) {
        why = how;
    }

    MethodUsed used() {
        if (!pairing.automatic())
            return used == null
                    ? MethodUsed.named(pairing.methodName())
                    : new MethodUsed(used.name(), used.lineSearch(), List.of());
        MethodUsed known = requireNonNullElse(used, InteriorPoint.USED);
        return known.equals(InteriorPoint.USED) && rows.written().isEmpty() ? known.because(SMOOTH_FORM) : known;
    }
}
