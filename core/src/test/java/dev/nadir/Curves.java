package dev.nadir;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Functions of one number to search along: the six of Moré and Thuente (1994), and seeded ones. */
final class Curves {
    static final List<String> MORE_THUENTE = List.of(
            "-a/(a^2 + 2)",
            "(a + 0.004)^5 - 2*(a + 0.004)^4",
            "if(a <= 0.99, 1 - a, if(a >= 1.01, a - 1, (a - 1)^2/0.02 + 0.005)) + 2*0.99/(39pi)*sin(39pi*a/2)",
            yanai(0.001, 0.001),
            yanai(0.01, 0.001),
            yanai(0.001, 0.01));

    private Curves() {}

    private static String yanai(double first, double second) {
        return (Math.hypot(1, first) - first) + "*hypot(1 - a, " + second + ") + " + (Math.hypot(1, second) - second)
                + "*hypot(a, " + first + ")";
    }

    static Stream<String> all() {
        Random random = new Random(7);
        Stream<String> seeded = Stream.generate(() -> List.of(
                                "exp(#*(a - @)) - 2*#*a",
                                "#*(a - @)^4 + (a - @)^2",
                                "-log(1 + @ - a) - (1 + #)*a",
                                "log(cosh(#*sin(1)) + (a - @)^2)")
                        .get(random.nextInt(4))
                        .replace("#", String.valueOf(0.1 + 3 * random.nextDouble()))
                        .replace("@", String.valueOf(0.1 + 5 * random.nextDouble())))
                .limit(12);
        return Stream.concat(MORE_THUENTE.stream(), seeded);
    }

    /** A line that counts its trials. */
    static final class Along implements Line {
        private final Formula f;
        private final double first;
        private final Set<Double> tried = new HashSet<>();
        private double best;
        String failure;

        Along(Formula f, double first) {
            this.f = f;
            this.first = first;
        }

        int trials() {
            return tried.size();
        }

        private double raw(double step) {
            return f.evaluate(Map.of("a", step)) - f.evaluate(Map.of());
        }

        @Override
        public double change(double step) {
            tried.add(step);
            double change = raw(step);
            if (change < raw(best)) best = step;
            return Double.isFinite(change) ? change : Double.POSITIVE_INFINITY;
        }

        @Override
        public double slope(double step) {
            if (step != 0) tried.add(step);
            return Double.isFinite(raw(step)) ? f.gradientAt(Map.of("a", step))[0] : Double.NaN;
        }

        @Override
        public double curvature(double step) {
            return f.hessianAt(Map.of("a", step)).get(0);
        }

        @Override
        public double firstTrial() {
            return first;
        }

        @Override
        public double previousStep() {
            return 0;
        }

        @Override
        public int iteration() {
            return 3;
        }

        @Override
        public double length() {
            return 2;
        }

        @Override
        public double distanceTo(double target) {
            return f.evaluate(Map.of()) - target;
        }

        @Override
        public boolean isQuadratic() {
            return f.isQuadratic();
        }

        @Override
        public double fail(String reason) {
            failure = reason;
            return best;
        }
    }
}
