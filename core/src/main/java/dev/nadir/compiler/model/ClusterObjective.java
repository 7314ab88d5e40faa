package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.model.Sums.Part;
import dev.nadir.objective.Cost;
import dev.nadir.objective.DenseHessian;
import dev.nadir.objective.Diagnosis;
import dev.nadir.objective.Form;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.HessianProducts;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.RoundingBound;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sum over a cluster's rows behind the door. A pass costs much the same whatever it returns, so the one for a gradient
 * also brings what the solver has lately asked for at the same points.
 */
final class ClusterObjective implements ScalarFunction, Gradient, HessianProducts, DenseHessian, RoundingBound, Cost {
    /**
     * What a pass counts as, however long it takes. The solver's allowances then buy a few passes on any table, and no table
     * is too long for its standard errors.
     */
    private static final double PASS = 1e6;

    /**
     * The most unknowns for which the Hessian or the triangle counts as one pass. With more, it counts as its share of
     * the work.
     */
    private static final double FEW = 32;

    /**
     * Bounds on rounding are sums of the sizes of terms, and cost more than the gradient. They serve on while no unknown and
     * not f has changed by this share, which spares them in a fit's last steps.
     */
    private static final double NEAR = 0.01;

    private final ClusterSum sum;
    private final Function<Sums.Request, Sums> passes;
    private final ScalarFunction sample;
    private final ScalarFunction rest;
    private final int n;
    private final List<Object> offered;
    private boolean guarded;
    private boolean compensated;

    /** The last two points with what is known there, as a method that refuses a trial goes back to the one before. */
    private @Nullable Known latest;

    private @Nullable Known earlier;

    /** The last point whose bounds on rounding were computed. */
    private @Nullable Known bounded;

    /** What comes with the next gradient. */
    private Set<Part> expected = EnumSet.of(Part.ROUNDING);

    @SuppressWarnings("ArrayRecordComponent")
    private record Known(double[] x, Sums sums, Set<Part> asked) {}

    /** Takes the whole objective on the sample, from which its form is known. */
    ClusterObjective(ClusterSum sum, ScalarFunction sample, Function<Sums.Request, Sums> passes) {
        this.passes = passes;
        this.sum = sum;
        this.sample = sample;
        rest = sum.rest();
        n = sample.size();
        Residuals squares = sample.find(Residuals.class);
        boolean split = squares != null && sum.ofSample().find(Residuals.class) != null;
        offered = new ArrayList<>(List.of(new Proved(), new Looks()));
        if (split) offered.add(new Squares(requireNonNull(squares)));
        if (n <= FEW) expected.add(split ? Part.TRIANGLE : Part.HESSIAN);
    }

    @Override
    public <C> @Nullable C find(Class<C> capability) {
        for (Object part : offered) {
            if (capability.isInstance(part)) return capability.cast(part);
        }
        return ScalarFunction.super.find(capability);
    }

    @Override
    public int size() {
        return n;
    }

    @Override
    public ScalarFunction copy(int threads) {
        ClusterObjective copy = new ClusterObjective(sum, sample.copy(1), passes);
        copy.guarded = guarded;
        copy.compensated = compensated;
        return copy;
    }

    private Sums pass(double[] x, double[] direction, Set<Part> parts) {
        Sums.Request request = new Sums.Request(x.clone(), direction, EnumSet.copyOf(parts), guarded, compensated);
        return passes.apply(request).add(Sums.of(rest, request, h -> false));
    }

    private double[] part(double[] x, Part part, boolean ahead) {
        Known known = latest != null && Arrays.equals(latest.x, x)
                ? latest
                : earlier != null && Arrays.equals(earlier.x, x) ? earlier : null;
        if (known == null || !known.sums.parts().containsKey(part)) {
            Set<Part> parts = EnumSet.of(part);
            if (known == null) {
                parts.add(Part.GRADIENT);
                forgetUnused();
            }
            if (ahead) parts.addAll(expected);
            if (bounded != null && isNear(bounded.x, x) && part != Part.ROUNDING) parts.remove(Part.ROUNDING);
            if (known != null) parts.removeAll(known.sums.parts().keySet());
            Sums found = pass(x, new double[0], parts);
            if (known != null) known.sums.parts().putAll(found.parts());
            else {
                known = new Known(x.clone(), found, EnumSet.noneOf(Part.class));
                earlier = latest;
                latest = known;
            }
        }
        if (known.sums.parts().containsKey(Part.ROUNDING)) bounded = known;
        known.asked.add(part);
        if (part != Part.GRADIENT && n <= FEW) expected.add(part);
        return known.sums.get(part);
    }

    /** Stops bringing what was brought in vain for both of the last points. */
    private void forgetUnused() {
        if (latest == null || earlier == null) return;
        for (Part part : List.of(Part.HESSIAN, Part.TRIANGLE)) {
            if (!latest.asked.contains(part) && !earlier.asked.contains(part)) expected.remove(part);
        }
    }

    @Override
    public double value(double[] x) {
        return part(x, Part.GRADIENT, false)[n];
    }

    @Override
    public double gradient(double[] x, double[] g) {
        return copied(part(x, Part.GRADIENT, true), g);
    }

    @Override
    public double rounding(double[] x, double[] bounds) {
        Known near = bounded;
        boolean serves = near != null
                && isNear(near.x, x)
                && isNear(new double[] {near.sums.get(Part.GRADIENT)[n]}, new double[] {value(x)});
        return copied(near != null && serves ? near.sums.get(Part.ROUNDING) : part(x, Part.ROUNDING, false), bounds);
    }

    private static boolean isNear(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(j -> Math.abs(a[j] - b[j]) <= NEAR * Math.abs(a[j]));
    }

    private double copied(double[] vectorAndNumber, double[] vector) {
        System.arraycopy(vectorAndNumber, 0, vector, 0, n);
        return vectorAndNumber[n];
    }

    @Override
    public boolean derived() {
        return true;
    }

    @Override
    public void hessian(double[] x, double[] h) {
        System.arraycopy(part(x, Part.HESSIAN, true), 0, h, 0, n * n);
    }

    /** With few unknowns, one pass for the Hessian serves all products at a point. */
    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        if (n > FEW) {
            System.arraycopy(pass(x, v.clone(), EnumSet.of(Part.PRODUCT)).get(Part.PRODUCT), 0, out, 0, n);
            return;
        }
        double[] h = part(x, Part.HESSIAN, true);
        Arrays.fill(out, 0, n, 0);
        for (int k = 0; k < n * n; k++) out[k / n] += v[k % n] == 0 ? 0 : h[k] * v[k % n];
    }

    @Override
    public double cost() {
        return PASS;
    }

    @Override
    public double hessianCost() {
        return PASS * Math.max(1, n / FEW);
    }

    private boolean forget() {
        latest = null;
        earlier = null;
        bounded = null;
        return true;
    }

    private static <C> C of(ScalarFunction function, Class<C> capability) {
        return requireNonNull(function.find(capability));
    }

    private final class Proved implements Form {
        /** Values leave out the constant of the terms that are free of the rows. */
        @Override
        public double offset() {
            return of(rest, Form.class).offset();
        }

        @Override
        public boolean quadratic() {
            return of(sample, Form.class).quadratic();
        }

        @Override
        public boolean convex() {
            return of(rest, Form.class).convex() && sum.statistics().convex();
        }

        @Override
        public Smoothness smoothness() {
            return of(sample, Form.class).smoothness();
        }

        @Override
        public double @Nullable [] penalty() {
            return of(sum.ofSample(), Form.class).hasKinks()
                    ? null
                    : of(rest, Form.class).penalty();
        }
    }

    /** Whether a part has saturated or lost its digits is judged on the sample, and the rest on all rows. */
    private final class Looks implements Diagnosis {
        private final Diagnosis local = of(sample, Diagnosis.class);

        @Override
        public String blame(double[] x) {
            for (RowStatistics.Found found : sum.faulty(x)) {
                return of(sum.local.function(found.block()), Diagnosis.class).blame(x)
                        + (found.before() == 0 ? "" : ", counting from row " + (found.before() + 1));
            }
            return of(rest, Diagnosis.class).blame(x);
        }

        @Override
        public boolean onKink(double[] x) {
            return local.onKink(x) || (of(sum.ofSample(), Form.class).hasKinks() && sum.onKink(x));
        }

        @Override
        public boolean saturated(double[] x, boolean[] unknowns, boolean wholly) {
            return local.saturated(x, unknowns, wholly);
        }

        @Override
        public boolean underBranch(boolean[] unknowns) {
            return local.underBranch(unknowns);
        }

        @Override
        public Optional<String> cancellation(double[] x) {
            return local.cancellation(x);
        }

        @Override
        public boolean guardInfinities() {
            if (guarded || !local.guardInfinities()) return false;
            guarded = true;
            return forget();
        }
    }

    private final class Squares implements Residuals {
        private final Residuals local;

        Squares(Residuals local) {
            this.local = local;
        }

        @Override
        public Triangle at(double[] x) {
            return Sums.stacked(part(x, Part.TRIANGLE, true));
        }

        @Override
        public double cost() {
            return PASS * Math.max(1, n / FEW * (n / FEW));
        }

        @Override
        public boolean fitsHeap() {
            return local.fitsHeap();
        }

        @Override
        public boolean compensate() {
            if (compensated || !local.compensate()) return false;
            compensated = true;
            return forget();
        }

        @Override
        public Optional<String> offsetData(double[] x) {
            if (at(x).nullDirections() == 0) return Optional.empty();
            local.at(x);
            return local.offsetData(x);
        }
    }
}
