package dev.nadir.solver.method;

import dev.nadir.Beta;
import dev.nadir.Direction;
import dev.nadir.Step;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.state.Run;

/** d₊ = −g₊ + β·d, restarted every so many steps and wherever d₊ does not descend. */
final class ConjugateGradient implements Direction {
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
}
