package dev.nadir.solver.method;

import dev.nadir.Beta;
import dev.nadir.Direction;
import dev.nadir.Scaling;
import dev.nadir.Step;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.catalog.Configured;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.search.HagerZhang;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.search.Schedule;
import dev.nadir.solver.search.SearchDescriptor;
import dev.nadir.solver.state.Run;

/** d₊ = −g₊ + β·d, restarted at a fixed interval and wherever d₊ does not descend. */
public final class ConjugateGradient implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "cg", "conjugate gradients; restart defaults to n, and 0 is never")
            .parameter(Parameter.BETA, Beta.HZ)
            .optional(Parameter.RESTART)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .traits(Trait.FIRST_ORDER)
            .objection(search -> search == Schedule.LIPSCHITZ ? "" : MethodDescriptor.unlessAnyDirectionWillDo(search))
            .alongLine(ConjugateGradient::of, (settings, bounded) -> defaultSearch(settings));

    private final Vectors vectors;
    private final Beta beta;
    private final int period;
    private final double[] work;

    /** Steps since the last restart. */
    private int age;

    ConjugateGradient(Run run, Beta beta, int period) {
        this.vectors = run.vectors;
        this.beta = beta;
        this.period = period;
        this.work = new double[run.n];
    }

    @Override
    public void next(Step step, double[] direction) {
        if (age > 0 && age != period) {
            vectors.combine(-1, step.gradient(), beta(step), step.previousDirection(), direction);
            double slope = vectors.dot(step.gradient(), direction);
            if (slope < 0 && Double.isFinite(slope)) {
                age++;
                return;
            }
            step.note("restart: no descent direction");
        } else if (age > 1) {
            step.note("restart");
        }
        vectors.scale(-1, step.gradient(), direction);
        age = 1;
    }

    private double beta(Step step) {
        double[] g = step.gradient();
        double[] old = step.previousGradient();
        double[] d = step.previousDirection();
        // Daniel's formula is that of Hestenes and Stiefel, with H·d in the place of y.
        double[] y = work;
        if (beta == Beta.DANIEL) step.hessianTimes(step.previousPoint(), d, y);
        else vectors.combine(1, g, -1, old, y);
        return switch (beta) {
            case FR -> dot(g, g) / dot(old, old);
            case PRP -> dot(g, y) / dot(old, old);
            case HS, DANIEL -> dot(g, y) / dot(d, y);
            case CD -> dot(g, g) / -dot(d, old);
            case LS -> dot(g, y) / -dot(d, old);
            case DY -> dot(g, g) / dot(d, y);
            case HZ -> {
                double dy = dot(d, y);
                yield (dot(g, y) - 2 * dot(d, g) * (dot(y, y) / dy)) / dy;
            }
            case PRP_PLUS -> Math.max(0, dot(g, y) / dot(old, old));
            case PRP_FR -> Math.max(0, Math.min(dot(g, y), dot(g, g)) / dot(old, old));
        };
    }

    private double dot(double[] a, double[] b) {
        return vectors.dot(a, b);
    }

    @Override
    public void restart() {
        age = 0;
    }

    private static Direction of(Run run, Settings settings) {
        return new ConjugateGradient(run, beta(settings), (int) settings.get(Parameter.RESTART, run.n));
    }

    /** The other formulas need a slope that is nearly level to be sure of their next direction. */
    private static Configured<SearchDescriptor> defaultSearch(Settings settings) {
        return beta(settings) == Beta.HZ
                ? HagerZhang.HAGER_ZHANG.withDefaults()
                : MoreThuente.STRONG_WOLFE.with(Parameter.C2, 0.1);
    }

    private static Beta beta(Settings settings) {
        return Beta.values()[(int) settings.get(Parameter.BETA)];
    }
}
