package dev.nadir.bench.spark;

import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.spark.SparkTable;
import dev.nadir.syntax.internal.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Prints the figures of docs/spark.md. It takes the path of the one jar, and any of the words mllib, growth and memory. */
public final class SparkBench {
    private static final int COLUMNS = 20;
    private static final long ROWS = 2_000_000;
    private static final int EXECUTOR_MEGABYTES = 512;
    private static final String RELATION = "y ~ bernoulli(sigmoid(b0 + " + terms("b%1$d*x%1$d") + "))";

    private SparkBench() {}

    /** The work is the time of all this process's threads, which other load changes far less than it does the clock's. */
    private record Timed<T>(T result, double seconds, double work) {
        static <T> Timed<T> of(Supplier<T> work) {
            long start = System.nanoTime();
            double before = processorSeconds();
            T result = work.get();
            return new Timed<>(result, (System.nanoTime() - start) / 1e9, processorSeconds() - before);
        }

        private static double processorSeconds() {
            return ProcessHandle.current()
                            .info()
                            .totalCpuDuration()
                            .orElseThrow()
                            .toMillis()
                    / 1e3;
        }

        void print(String name) {
            show(name, seconds, "s, in " + Numbers.rounded(work, 3) + " s of processor time");
        }

        void printOver(String name, Timed<?> other) {
            show(name, seconds / other.seconds, "times; in processor time, " + Numbers.rounded(work / other.work, 3));
        }

        /** Prints the first run, and returns the median of {@code runs} more. */
        static <T> Timed<T> warm(String name, int runs, Supplier<T> work) {
            of(work).print(name + ", first run");
            List<Timed<T>> all = new ArrayList<>();
            while (all.size() < runs) all.add(of(work));
            all.sort((a, b) -> Double.compare(a.seconds, b.seconds));
            all.get(runs / 2).print(name + ", median of " + runs + " more");
            return all.get(runs / 2);
        }
    }

    private record Fitted(Result result, int passes, double secondsToRead) {}

    public static void main(String[] words) throws IOException {
        System.out.println("| measure | figure |\n|---|---|");
        List<String> parts = words.length > 1 ? List.of(words) : List.of("mllib", "growth", "memory");
        if (parts.contains("mllib") || parts.contains("growth")) {
            try (SparkSession session = builder("local[2]").getOrCreate()) {
                Dataset<Row> rows = cached(table(session, ROWS));
                Timed<Fitted> own = Timed.warm("Nadir, " + ROWS + " rows", 7, () -> fit(rows, solver -> solver));
                show("of that, reading and checking the rows", own.result.secondsToRead, "s");
                show("its passes", own.result.passes, "");
                if (parts.contains("mllib")) besideMllib(rows, own);
                session.catalog().clearCache();
                if (parts.contains("growth")) growth(session, own);
            }
        }
        if (!parts.contains("memory")) return;
        try (SparkSession session = builder("local-cluster[2,1," + EXECUTOR_MEGABYTES + "]")
                .config("spark.executor.memory", EXECUTOR_MEGABYTES + "m")
                .config("spark.jars", words[0])
                .getOrCreate()) {
            memory(session, 800_000);
            memory(session, 8_000_000);
        }
    }

    private static SparkSession.Builder builder(String master) {
        return SparkSession.builder().master(master).config("spark.ui.enabled", false);
    }

    /** Each is timed at its defaults, and then at the other's accuracy, as near as it can come to that. */
    private static void besideMllib(Dataset<Row> rows, Timed<Fitted> own) {
        String[] names =
                IntStream.rangeClosed(1, COLUMNS).mapToObj(j -> "x" + j).toArray(String[]::new);
        Dataset<Row> vectors = cached(new VectorAssembler()
                .setInputCols(names)
                .setOutputCol("features")
                .transform(rows)
                .selectExpr("y as label", "features"));
        show("the gradient's norm at Nadir's answer", own.result.result.gradientNorm(), "");
        Timed<LogisticRegressionModel> peer = Timed.warm("MLlib", 7, () -> new LogisticRegression().fit(vectors));
        double accuracy = accuracy(rows, peer.result, own.result.result.x());
        own.printOver("Nadir over MLlib, each at its defaults", peer);

        Timed<Fitted> rough =
                Timed.warm("Nadir to MLlib's gradient", 3, () -> fit(rows, solver -> solver.gtol(accuracy)));
        show("its passes", rough.result.passes, "");
        rough.printOver("Nadir over MLlib, at MLlib's accuracy", peer);

        Timed<LogisticRegressionModel> exact = Timed.warm(
                "MLlib with tol = 0",
                3,
                () -> new LogisticRegression().setTol(0).fit(vectors));
        accuracy(rows, exact.result, own.result.result.x());
        own.printOver("Nadir over MLlib with tol = 0", exact);
    }

    /** Prints how near MLlib came, and returns the norm of the gradient at its answer. */
    private static double accuracy(Dataset<Row> rows, LogisticRegressionModel model, double[] ours) {
        double[] theirs = new double[1 + COLUMNS];
        Arrays.setAll(
                theirs, j -> j == 0 ? model.intercept() : model.coefficients().apply(j - 1));
        double norm = gradientNorm(rows, theirs);
        show("its iterations", model.summary().totalIterations(), "");
        show("the gradient's norm at its answer", norm, "");
        show(
                "greatest difference of a coefficient",
                IntStream.range(0, ours.length)
                        .mapToDouble(j -> Math.abs(ours[j] - theirs[j]))
                        .max()
                        .orElseThrow(),
                "");
        return norm;
    }

    private static void growth(SparkSession session, Timed<Fitted> small) {
        show("a pass over next to no rows", idlePass(session), "s");
        Dataset<Row> more = cached(table(session, 10 * ROWS));
        Timed<Fitted> large = Timed.of(() -> fit(more, solver -> solver));
        large.print("Nadir, " + 10 * ROWS + " rows");
        show("of that, reading and checking the rows", large.result.secondsToRead, "s");
        show("its passes", large.result.passes, "");
        large.printOver("ten times the rows", small);
    }

    private static double gradientNorm(Dataset<Row> rows, double[] x) {
        try (SparkTable table = SparkTable.of(rows)) {
            var start = IntStream.range(0, x.length).boxed().collect(Collectors.toMap(j -> "b" + j, j -> x[j]));
            double[] gradient = Nadir.reader().table(table).parse(RELATION).gradientAt(start);
            return Math.sqrt(Arrays.stream(gradient).map(g -> g * g).sum());
        }
    }

    private static double idlePass(SparkSession session) {
        Dataset<Row> few = table(session, 1000);
        Timed<Fitted> run = Timed.of(() -> fit(few, solver -> solver));
        return (run.seconds - run.result.secondsToRead) / run.result.passes;
    }

    /** The driver's heap is measured after a full collection at each iterate. */
    private static void memory(SparkSession session, long rows) {
        long[] most = {0};
        Timed<Fitted> run = Timed.of(() -> fit(
                table(session, rows),
                solver -> solver.observe(iterate -> {
                    System.gc();
                    most[0] = Math.max(
                            most[0],
                            Runtime.getRuntime().totalMemory()
                                    - Runtime.getRuntime().freeMemory());
                    return true;
                })));
        String name = rows + " rows (" + rows * (COLUMNS + 1) * Double.BYTES / 1_000_000 + " MB) on two executors of "
                + EXECUTOR_MEGABYTES + " MB";
        show(name, run.seconds, "s");
        show("the driver's heap in use", most[0] / 1e6, "MB");
    }

    /** All that a user waits for: reading the dataset into blocks, the search for a start, the solve and the standard errors. */
    private static Fitted fit(Dataset<Row> rows, UnaryOperator<Solver> settings) {
        int before = nextJob(rows);
        try (SparkTable table = SparkTable.of(rows)) {
            var solver = Timed.of(() -> Nadir.fit(RELATION, table));
            Result result = settings.apply(solver.result).solve();
            if (!result.converged()
                    || !Double.isFinite(result.fit().orElseThrow().standardError("b1")))
                throw new IllegalStateException(result.toString());
            return new Fitted(result, nextJob(rows) - before, solver.seconds);
        }
    }

    private static int nextJob(Dataset<Row> rows) {
        return rows.sparkSession().sparkContext().dagScheduler().numTotalJobs();
    }

    /** Independent normal columns, whose true coefficients run from −0.45 to 0.5. */
    private static Dataset<Row> table(SparkSession session, long rows) {
        String[] columns = IntStream.rangeClosed(1, COLUMNS)
                .mapToObj(j -> "randn(" + 1000 * j + ") as x" + j)
                .toArray(String[]::new);
        return session.range(0, rows, 1, (int) Math.max(2, rows / 1_000_000))
                .selectExpr(columns)
                .selectExpr("*", "double(rand(7)*(1 + exp(-0.3 - (" + terms("(%1$d - 10)/20*x%1$d") + "))) < 1) as y");
    }

    private static String terms(String pattern) {
        return IntStream.rangeClosed(1, COLUMNS).mapToObj(pattern::formatted).collect(Collectors.joining(" + "));
    }

    private static Dataset<Row> cached(Dataset<Row> rows) {
        rows.cache().count();
        return rows;
    }

    private static void show(String measure, double figure, String unit) {
        System.out.println("| " + measure + " | " + (Numbers.rounded(figure, 3) + " " + unit).strip() + " |");
    }
}
