package dev.nadir.solver.constrained;

import dev.nadir.Status;
import dev.nadir.Variable;
import dev.nadir.objective.Box;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.MatrixRows;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.method.InteriorPointMethod;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.Span;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Of all multipliers that balance the gradient, finds those with the least sum of squares. That is a quadratic
 * program with an unknown for each active row and a row for each unknown, and a run like any other solves it.
 */
final class SmallestMultipliers {
    /** A multiplier or a reduced cost below this share of its terms is 0. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Two multipliers within this share of each other differ by the rounding of a solve. */
    private static final double SAME = 1e-8;

    private static final int MOST_STEPS = 300;

    private final Nlp nlp;
    private final Units units;
    private final KktPoint p;

    /** The rows whose multipliers are sought, those multipliers as they stand, and the weight of each in the sum. */
    private final int[] rows;

    private final double[] given;
    private final double[] weights;
    private final Box signs;

    /** Jᵀ on those rows, with limits that say how each element of the gradient must be balanced. */
    private final MatrixRows balance;

    private final Nlp program;

    /**
     * Takes an optimal point with its multipliers, which {@link #find} overwrites.
     *
     * @param bounds those whose forces count for nothing
     * @param counted the number of rows, from the first, whose multipliers are to be small
     */
    SmallestMultipliers(
            Nlp nlp,
            Units units,
            KktPoint p,
            Feasibility feasibility,
            IntPredicate active,
            FeasibleSet bounds,
            int counted) {
        this.nlp = nlp;
        this.units = units;
        this.p = p;
        int[] finite = IntStream.range(0, nlp.m)
                .filter(i -> active.test(i)
                        && Double.isFinite(p.y[i]
                                + Arrays.stream(p.jacobian, nlp.starts[i], nlp.starts[i + 1])
                                        .sum()))
                .toArray();
        rows = dependent(finite, bounds);
        given = Arrays.stream(rows).mapToDouble(i -> p.y[i]).toArray();

        weights = Arrays.stream(rows).mapToDouble(i -> i < counted ? 1 : 0).toArray();
        signs = new Box(new double[rows.length], new double[rows.length]);
        for (int a = 0; a < rows.length; a++) {
            double near = Feasibility.TOLERANCE * feasibility.terms[rows[a]];
            if (p.c[rows[a]] <= nlp.limits.lower()[rows[a]] + near) signs.lower()[a] = Double.NEGATIVE_INFINITY;
            if (p.c[rows[a]] >= nlp.limits.upper()[rows[a]] - near) signs.upper()[a] = Double.POSITIVE_INFINITY;
        }
        balance = balance(bounds);
        int count = rows.length;
        FeasibleSet allowed = FeasibleSet.everywhere().narrowed(count, box -> {
            System.arraycopy(signs.lower(), 0, box.lower(), 0, count);
            System.arraycopy(signs.upper(), 0, box.upper(), 0, count);
        });
        Variables variables = new Variables(List.of(new Variable("y", List.of(count), 0)));
        CountedObjective squares =
                new CountedObjective(new WeightedSquares(weights), variables, allowed.stencil(given));
        program = new Nlp(squares, balance, new Formulation(balance, allowed, count));
    }

    /**
     * Returns those of these rows that take part in a dependence, on the unknowns that no bound holds. The others have one
     * multiplier each. For random r, any y with Jᵀy = Jᵀr differs from r on just those rows.
     */
    private int[] dependent(int[] active, FeasibleSet bounds) {
        KktMatrix matrix = new KktMatrix(nlp, KktPattern.withoutHessian(nlp, active));
        Arrays.fill(matrix.diagonal, KktMatrix.ABSENT);
        for (int j = 0; j < nlp.n; j++) {
            if (!isOpenAbove(j, bounds) && !isOpenBelow(j, bounds)) matrix.diagonal[j] = Math.pow(units.size(p, j), -2);
        }
        KktPoint random = new KktPoint(nlp).set(p);
        Arrays.fill(random.y, 0);
        SplittableRandom source = new SplittableRandom(1);
        for (int i : active) {
            matrix.diagonal[nlp.n + i] = 0;
            random.y[i] = Nlp.finite((1 + source.nextDouble()) / force(i, 1));
        }
        double[] side = new double[nlp.size];
        nlp.slopes(random, false, side);
        if (matrix.factor(p, false) == null || !(matrix.solve(side) <= NEGLIGIBLE)) return active;
        return Arrays.stream(active)
                .filter(i -> !(Math.abs(side[nlp.n + i] - random.y[i]) < SAME * random.y[i]))
                .toArray();
    }

    /** Says whether any slope of an unknown above 0 is taken up, as by a lower bound. */
    private boolean isOpenAbove(int j, FeasibleSet bounds) {
        return p.x[j] <= bounds.lower(j) + Feasibility.TOLERANCE * units.fineSize(p, j) || isOpen(j);
    }

    private boolean isOpenBelow(int j, FeasibleSet bounds) {
        return p.x[j] >= bounds.upper(j) - Feasibility.TOLERANCE * units.fineSize(p, j) || isOpen(j);
    }

    /** What the apex of a cone can take up is no box, so {@link #moveTowards} sees to that. */
    private boolean isOpen(int j) {
        return !Double.isFinite(p.gradient[j]) || nlp.cones.holds(p.x, j);
    }

    /** Moves the point's multipliers from the given ones towards these, as far as each apex holds. Says whether they got there. */
    private boolean moveTowards(double[] y) {
        double[] slopes = new double[nlp.n];
        double[] terms = nlp.reactionTerms(p, p.y);
        Arrays.setAll(terms, j -> terms[j] + Math.abs(p.gradient[j]));
        DoubleUnaryOperator pullAt = share -> {
            move(y, share);
            nlp.slopes(p, true, slopes);
            return nlp.cones.pull(p.x, slopes, terms);
        };
        double allowed = pullAt.applyAsDouble(0) + Feasibility.ROUNDING;
        if (pullAt.applyAsDouble(1) <= allowed) return true;
        double reached = 0;
        for (double step = 0.5; step > Run.EPSILON; step /= 2) {
            if (pullAt.applyAsDouble(reached + step) <= allowed) reached += step;
        }
        move(y, reached);
        return false;
    }

    private void move(double[] y, double share) {
        for (int a = 0; a < rows.length; a++) p.y[rows[a]] = (1 - share) * given[a] + share * y[a];
    }

    private MatrixRows balance(FeasibleSet bounds) {
        int[] starts = new int[nlp.n + 1];
        for (int i : rows) {
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) starts[nlp.columns[e] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] columns = new int[starts[nlp.n]];
        double[] entries = new double[columns.length];
        Box limits = new Box(new double[nlp.n], new double[nlp.n]);
        for (int a = 0; a < rows.length; a++) {
            for (int e = nlp.starts[rows[a]]; e < nlp.starts[rows[a] + 1]; e++) {
                int j = nlp.columns[e];
                columns[next[j]] = a;
                entries[next[j]++] = p.jacobian[e];
                limits.lower()[j] += given[a] * p.jacobian[e];
            }
        }
        // The limits come from what the given multipliers reach, or rounding could set redundant rows at odds.
        double[] slopes = new double[nlp.n];
        nlp.slopes(p, true, slopes);
        for (int j = 0; j < nlp.n; j++) {
            double reached = limits.lower()[j];
            boolean above = isOpenAbove(j, bounds) || starts[j] == starts[j + 1];
            boolean below = isOpenBelow(j, bounds) || starts[j] == starts[j + 1];
            limits.lower()[j] = below ? Double.NEGATIVE_INFINITY : above ? reached - Math.max(0, slopes[j]) : reached;
            limits.upper()[j] = above ? Double.POSITIVE_INFINITY : below ? reached - Math.min(0, slopes[j]) : reached;
        }
        return new MatrixRows(new RowPattern(starts, columns), entries, limits);
    }

    /** A limit of the outer run is thrown, and so ends both. */
    private @Nullable Status interruption() {
        nlp.f.checkpoint();
        return null;
    }

    /** Puts multipliers into the point that are near the smallest, and that balance the gradient nearly as well as its own. */
    void approach() {
        if (rows.length == 0) return;
        double[] near = PredictorCorrector.near(program, given)
                .map(method -> method.point().x)
                .orElse(given);
        moveTowards(near);
    }

    /** Puts the smallest multipliers into the point, where their run converges. */
    Multipliers.Kind find() {
        int count = rows.length;
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) return Multipliers.Kind.UNIQUE;
        double[] start = given.clone();
        program.simple.bounds.project(start);
        Run run = new Run(
                program.f,
                balance,
                1,
                start,
                program.simple.bounds,
                null,
                Options.DEFAULTS.with(Span.NONE, Option.MAX_ITER, MOST_STEPS));
        Loop loop = new Loop(
                        run,
                        new ConstrainedMethod(
                                run,
                                program.formulation,
                                Pairing.of(InteriorPointMethod.METHOD, null),
                                this::interruption,
                                false),
                        this::interruption)
                .finish();
        double[] least = (loop.converged() ? run.here.x : given).clone();
        double largest = IntStream.range(0, count)
                .mapToDouble(a -> force(rows[a], least[a]))
                .max()
                .orElse(0);
        Arrays.setAll(least, a -> force(rows[a], least[a]) <= Feasibility.ROUNDING * largest ? 0 : least[a]);
        boolean smallest = moveTowards(least) && loop.converged();
        double[] between = new double[count];
        Arrays.setAll(between, a -> (given[a] + p.y[rows[a]]) / 2);
        if (!canMove(between)) return Multipliers.Kind.UNIQUE;
        return smallest ? Multipliers.Kind.SMALLEST : Multipliers.Kind.ANY;
    }

    /** Returns the largest change of f that a multiplier balances over the size of an unknown. */
    private double force(int i, double y) {
        double force = 0;
        for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++)
            force = Math.max(force, Math.abs(y * p.jacobian[e]) * units.size(p, nlp.columns[e]));
        return force;
    }

    /** Says whether a random move of the multipliers y, projected onto all that holds them, still changes a written one. */
    private boolean canMove(double[] y) {
        int count = rows.length;
        KktPoint at = new KktPoint(program);
        System.arraycopy(y, 0, at.v, 0, count);
        program.evaluateRows(at);
        program.differentiate(at);
        double largest = IntStream.range(0, count)
                .mapToDouble(a -> force(rows[a], y[a]))
                .max()
                .orElse(0);
        KktMatrix matrix = program.matrixOfAllRows();
        double[] move = new double[program.size];
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < program.size; k++) {
            double value = k < count ? y[k] : at.c[k - count];
            double room = Math.min(value - program.lower[k], program.upper[k] - value);

            boolean held = k < count
                    ? force(rows[k], room) <= NEGLIGIBLE * largest
                    : room * units.size(p, k - count) <= NEGLIGIBLE * largest;
            double scale = k < count ? force(rows[k], 1) : 0;
            matrix.diagonal[k] =
                    k < count ? (held || scale == 0 ? KktMatrix.ABSENT : scale * scale) : held ? 0 : KktMatrix.ABSENT;
            move[k] = scale * random.nextGaussian();
        }
        if (matrix.factor(at, false) == null) return false;
        matrix.solve(move);
        return IntStream.range(0, count)
                .anyMatch(a -> weights[a] > 0 && force(rows[a], move[a]) > Math.sqrt(NEGLIGIBLE));
    }
}
