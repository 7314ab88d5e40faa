package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.BlockJob;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Form;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Stencil;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.Triangle;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;

/** What one pass returns for some rows at one point. All parts but the triangle merge by adding. */
record Sums(EnumMap<Sums.Part, double[]> parts) implements Serializable {
    enum Part {
        /** The gradient, and last the value. */
        GRADIENT,
        /** The bounds on the rounding of those. */
        ROUNDING,
        HESSIAN,
        /** The triangular factor of [J r], by columns. */
        TRIANGLE,
        PRODUCT
    }

    /**
     * What a pass is to return.
     *
     * @param direction that of a product with the Hessian
     * @param guarded as after {@link dev.nadir.objective.Diagnosis#guardInfinities}
     * @param compensated as after {@link Residuals#compensate}
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Request(double[] x, double[] direction, EnumSet<Part> parts, boolean guarded, boolean compensated)
            implements Serializable {}

    record Job(BroadcastRecipe recipe, Request request) implements BlockJob<Sums> {
        @Override
        public Sums of(Block block, long before) {
            BlockModel own = recipe.open().model();
            ScalarFunction function = own.function(block);
            Sums sums = Sums.of(function, request, h -> own.quickHessian(block, request.x, h));
            double[] gradient = sums.parts.get(Part.GRADIENT);
            if (gradient != null)
                gradient[request.x.length] +=
                        requireNonNull(function.find(Form.class)).offset();
            return sums;
        }

        @Override
        public Sums merge(Sums earlier, Sums later) {
            return earlier.add(later);
        }

        @Override
        public double bytes() {
            double n = request.x.length;
            boolean square = request.parts.contains(Part.HESSIAN) || request.parts.contains(Part.TRIANGLE);
            return Double.BYTES * n * (square ? n : 2);
        }
    }

    /** The shortcut fills in the Hessian, or declines to. */
    static Sums of(ScalarFunction function, Request request, Predicate<double[]> shortcut) {
        double[] x = request.x;
        int n = x.length;
        CountedObjective f = new CountedObjective(function, new Variables(List.of()), new Stencil(x, null, null));
        Residuals residuals = f.residuals();
        if (request.guarded) f.diagnosis().guardInfinities();
        if (request.compensated && residuals != null) residuals.compensate();
        EnumMap<Part, double[]> parts = new EnumMap<>(Part.class);
        for (Part part : request.parts) {
            double[] values = new double[length(part, n)];
            switch (part) {
                case GRADIENT -> values[n] = f.gradient(x, values);
                case ROUNDING -> values[n] = f.rounding(x, values);
                case HESSIAN -> {
                    if (!shortcut.test(values)) f.hessian(x, values);
                }
                case PRODUCT -> f.hessianTimes(x, request.direction, values);
                case TRIANGLE -> {
                    if (residuals != null) store(residuals.at(x), n + 1, values);
                }
            }
            parts.put(part, values);
        }
        return new Sums(parts);
    }

    private static int length(Part part, int n) {
        return switch (part) {
            case GRADIENT, ROUNDING -> n + 1;
            case HESSIAN -> n * n;
            case TRIANGLE -> (n + 1) * (n + 1);
            case PRODUCT -> n;
        };
    }

    double[] get(Part part) {
        return requireNonNull(parts.get(part));
    }

    /** Overwrites this with the sums of both. */
    Sums add(Sums other) {
        parts.forEach((part, own) -> {
            double[] more = other.get(part);
            if (part == Part.TRIANGLE) store(stacked(own, more), width(own), own);
            else Arrays.setAll(own, k -> own[k] + more[k]);
        });
        return this;
    }

    /** The triangle of stacked triangles is that of all their rows (Demmel and others, 2012). */
    static Triangle stacked(double[]... triangles) {
        int width = width(triangles[0]);
        double[][] columns = new double[width][triangles.length * width];
        for (int k = 0; k < triangles.length; k++) {
            for (int j = 0; j < width; j++) System.arraycopy(triangles[k], j * width, columns[j], k * width, width);
        }
        Triangle triangle = new Triangle(width);
        triangle.of(columns);
        return triangle;
    }

    private static int width(double[] triangle) {
        return (int) Math.sqrt(triangle.length);
    }

    private static void store(Triangle triangle, int width, double[] values) {
        Arrays.setAll(values, k -> triangle.get(k % width, k / width));
    }
}
