package dev.nadir.bench;

import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import java.util.List;

/** The constrained models beside IPOPT, and what ten times the links of the chain cost. */
final class Constrained {
    private static final List<String> MODELS =
            List.of("chain", "oscillator", "plate", "portfolio", "convexfit", "steering");
    private static final int LINKS = 20_000;

    /** The median seconds of a warm solve, and its result. */
    private record Timing(double seconds, Result result) {}

    private Constrained() {}

    static void tables() {
        Markdown table = new Markdown(
                "constrained",
                "IPOPT, s",
                "warm solve, s",
                "÷ IPOPT",
                "first solve, s",
                "÷ IPOPT",
                "IPOPT's iterations",
                "Nadir's");
        for (String name : MODELS) compare(table, name);
        table.means();
        System.out.println();
        growth();
    }

    private static void compare(Markdown table, String name) {
        String ipopt = Processes.output("bench/target/constrained", name);
        String first = Processes.output("./nadir", "solve", Bench.model(name).toString(), "--json");
        Timing warm = time(Nadir.load(Bench.model(name)).solver());
        requireSame(name, Processes.field("f", first), Processes.field("f", ipopt));
        requireSame(name, warm.result.value(), Processes.field("f", ipopt));
        double peerSeconds = Processes.field("seconds", ipopt);
        double firstSeconds = Processes.field("solve", first);
        table.row(
                name,
                peerSeconds,
                warm.seconds,
                new Markdown.Ratio(warm.seconds / peerSeconds),
                firstSeconds,
                new Markdown.Ratio(firstSeconds / peerSeconds),
                (int) Processes.field("iterations", ipopt),
                warm.result.iterations());
    }

    private static void requireSame(String name, double f, double peer) {
        if (!(Math.abs(f - peer) <= 1e-6 * (1 + Math.abs(peer))))
            throw new IllegalStateException(name + " ended at f = " + f + ", and IPOPT at " + peer);
    }

    private static Timing time(Solver solver) {
        Bench.warm(solver::solve, 2, 700_000_000);
        return time(solver, 3);
    }

    private static Timing time(Solver solver, int runs) {
        Result[] last = new Result[1];
        double seconds = Bench.median(runs, () -> last[0] = solver.solve());
        if (!last[0].converged()) throw new IllegalStateException("a solve did not converge: " + last[0].message());
        return new Timing(seconds, last[0]);
    }

    private static void growth() {
        Markdown table = new Markdown("links of the chain", "warm solve, s", "iterations", "live heap, MB");
        double smallBytes = liveBytes(LINKS);
        Timing small = time(chain(LINKS));
        table.row(LINKS, small.seconds, small.result.iterations(), smallBytes / 1e6);
        double largeBytes = liveBytes(10 * LINKS);
        Solver longer = chain(10 * LINKS);
        // The first solve finds the patterns and grows the heap, as the small chain's warm-up has.
        longer.solve();
        Timing large = time(longer, 3);
        table.row(10 * LINKS, large.seconds, large.result.iterations(), largeBytes / 1e6);
        table.row(
                "ratio",
                new Markdown.Ratio(large.seconds / small.seconds),
                "",
                new Markdown.Ratio(largeBytes / smallBytes));
    }

    private static Solver chain(int links) {
        return Nadir.load(Bench.model("chain")).with("n", links).solver();
    }

    /** Returns what the model and its solve hold after two steps, when all of the method's storage is in use. */
    private static double liveBytes(int links) {
        long empty = Growth.heap();
        long[] during = {-1};
        chain(links)
                .observe(iterate -> {
                    if (iterate.iteration() == 2) during[0] = Growth.heap();
                    return during[0] < 0;
                })
                .solve();
        if (during[0] < 0) throw new IllegalStateException("the solve of the chain ended within two steps");
        return (double) (during[0] - empty);
    }
}
