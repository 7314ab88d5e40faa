package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.RandomProblem.Kind;
import dev.nadir.RandomProblem.Row;
import dev.nadir.RandomProblem.Unknown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Says random problems again, in ways that change no answer, and finds the same verdict and the same answer. */
class RestatedTest {
    private static final int COPIES = 3;

    /** The ways to say a problem again. A new feature adds its own. */
    enum Restatement {
        IDLE_CONSTRAINT,
        BOUNDS_AS_CONSTRAINTS,
        REPEATED_CONSTRAINTS,
        RESCALED_CONSTRAINTS,
        FURTHER_UNKNOWN,
        MAXIMISED,
        REORDERED,
        REPEATED_TABLE;

        RandomProblem of(RandomProblem p) {
            return switch (this) {
                case IDLE_CONSTRAINT -> withRows(p, new Row("atan(x1)", "<=", 2));
                case BOUNDS_AS_CONSTRAINTS -> withBoundsAsRows(p);
                case REPEATED_CONSTRAINTS -> withRows(p, p.rows().toArray(Row[]::new));
                case RESCALED_CONSTRAINTS -> withRescaledRows(p);
                case FURTHER_UNKNOWN -> withFurtherUnknown(p);
                case MAXIMISED -> p;
                case REORDERED ->
                    p.with(p.unknowns(), p.objective(), reversed(p.rows())).withTable(reversed(p.table()));
                case REPEATED_TABLE ->
                    p.withTable(Collections.nCopies(COPIES, p.table()).stream()
                            .flatMap(List::stream)
                            .toList());
            };
        }
    }

    private static <T> List<T> reversed(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }

    private static RandomProblem withRows(RandomProblem p, Row... more) {
        return p.with(
                p.unknowns(),
                p.objective(),
                Stream.concat(p.rows().stream(), Stream.of(more)).toList());
    }

    private static RandomProblem withBoundsAsRows(RandomProblem p) {
        Row[] rows = p.unknowns().stream()
                .filter(x -> Double.isFinite(x.lower()))
                .map(x -> new Row(x.name(), ">=", x.lower()))
                .toArray(Row[]::new);
        return withRows(p.with(p.unknowns().stream().map(Unknown::free).toList(), p.objective(), p.rows()), rows);
    }

    private static RandomProblem withRescaledRows(RandomProblem p) {
        List<Row> rows = new ArrayList<>();
        for (Row row : p.rows()) {
            double factor = rows.size() % 2 == 0 ? 0x1p-27 : 3e7;
            rows.add(new Row(factor + "*(" + row.left() + ")", row.relation(), factor * row.right()));
        }
        return p.with(p.unknowns(), p.objective(), rows);
    }

    /** A fit has no term to add one to, so there it is the value of an equation. */
    private static RandomProblem withFurtherUnknown(RandomProblem p) {
        Unknown further = new Unknown("z", p.isFit() ? Double.NaN : 0, 0, 0).free();
        List<Unknown> unknowns =
                Stream.concat(p.unknowns().stream(), Stream.of(further)).toList();
        if (p.isFit()) return withRows(p.with(unknowns, p.objective(), p.rows()), new Row("z - x1*x2", "==", 0));
        return p.with(unknowns, p.objective() + " + (z - 3)^2", p.rows());
    }

    static Stream<Arguments> problems() {
        return Stream.of(Kind.values())
                .flatMap(kind -> LongStream.rangeClosed(1, Long.getLong("nadir.restated", 6))
                        .mapToObj(seed -> Arguments.of(kind, seed)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void noRestatementChangesTheVerdictOrTheAnswer(Kind kind, long seed) {
        RandomProblem problem = kind.of(seed);
        Result plain = problem.solve(false);
        assertEquals(problem.status(), plain.status(), () -> problem.text(false) + "\n" + plain);
        for (Restatement way : Restatement.values()) {
            RandomProblem other = way.of(problem);
            boolean maximised = way == Restatement.MAXIMISED && !problem.isFit();
            if (other.equals(problem) && !maximised) continue;
            Result result = other.solve(maximised);
            Supplier<String> context = () -> way + ": " + other.text(maximised) + "\n" + result;
            assertEquals(plain.status(), result.status(), context);
            if (!plain.converged()) continue;
            double factor = maximised ? -1 : way == Restatement.REPEATED_TABLE ? COPIES : 1;
            assertEquals(plain.value(), result.value() / factor, 1e-9 * (1 + Math.abs(plain.value())), context);
            assertTrue(result.constraints().stream().allMatch(row -> row.violation() == 0), context);
            for (int j = 0; j < plain.x().length && problem.uniqueX(); j++)
                assertEquals(plain.x()[j], result.x()[j], 1e-7 * (1 + Math.abs(plain.x()[j])), context);
        }
    }
}
