package dev.nadir.bench;

import dev.nadir.Nadir;
import dev.nadir.Solver;
import dev.nadir.syntax.internal.Numbers;
import java.util.function.Supplier;

/** The time to each model's gradient tolerance: Nadir warm and cold, the C baseline, Breeze and Hipparchus. */
final class TimeToTolerance {
    private static final int RUNS = 5;

    /** The seconds after which a peer is stopped. */
    private static final double PATIENCE = 60;

    private TimeToTolerance() {}

    static void table() {
        Markdown table = new Markdown(
                "seconds to tolerance",
                "Nadir",
                "native.c",
                "ratio",
                "Breeze",
                "Hipparchus",
                "ratio to the best of those",
                "Nadir, cold",
                "cold less warm");
        for (String model : Bench.MODELS) {
            Solver solver = Nadir.load(Bench.model(model)).solver();
            Runnable solve = () -> {
                if (!solver.solve().converged()) throw new IllegalStateException(model + " did not converge");
            };
            Bench.warm(solve);
            double nadir = Bench.median(RUNS, solve);
            double c = Processes.medianField("seconds", "bench/target/native", model);
            Workload workload = ByHand.of(model);
            double breeze = peer(() -> Peers.breeze(workload, Integer.MAX_VALUE, PATIENCE));
            double hipparchus = peer(() -> Peers.hipparchus(workload, Integer.MAX_VALUE, PATIENCE));
            double cold = Processes.medianField(
                    "solve", "./nadir", "solve", Bench.model(model).toString(), "--json");
            double best = Math.min(Math.abs(breeze), Math.abs(hipparchus));
            table.row(
                    model,
                    nadir,
                    c,
                    new Markdown.Ratio(nadir / c),
                    shown(breeze),
                    shown(hipparchus),
                    new Markdown.Ratio(nadir / best),
                    cold,
                    cold - nadir);
        }
        table.means();
    }

    /** Returns the least seconds of up to three runs, negated where the peer ended short of the tolerance. */
    private static double peer(Supplier<Peers.Outcome> run) {
        double best = Double.POSITIVE_INFINITY;
        boolean[] reached = {false};
        for (int k = 0; k < 3 && (k == 0 || best < 10); k++)
            best = Math.min(best, Bench.median(1, () -> reached[0] = run.get().reached()));
        return reached[0] ? best : -best;
    }

    private static String shown(double seconds) {
        return seconds < 0 ? "not reached in " + Numbers.rounded(-seconds, 3) : Numbers.rounded(seconds, 3);
    }
}
