package dev.nadir.bench;

import dev.nadir.Formula;
import dev.nadir.Nadir;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Compiles and solves 50,000 different formulas, and shows that nothing of them stays behind. */
final class ManyFormulas {
    private ManyFormulas() {}

    static void table() {
        Markdown table = new Markdown("formulas solved", "heap, MB", "metaspace, MB", "classes loaded now");
        for (int k = 1; k <= 50_000; k++) {
            Formula f = Nadir.parse(
                    "(x - " + k + ")^2 + " + List.of("exp", "cosh", "softplus").get(k % 3) + "(y) - y/" + (2 + k % 7));
            if (!Nadir.minimize(f).solve().converged()) throw new IllegalStateException(f + " did not converge");
            if (k % 10_000 != 0) continue;
            double heap = Growth.heap() / 1e6;
            long metaspace = ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getName().equals("Metaspace"))
                    .mapToLong(pool -> pool.getUsage().getUsed())
                    .sum();
            table.row(
                    k,
                    heap,
                    metaspace / 1e6,
                    ManagementFactory.getClassLoadingMXBean().getLoadedClassCount());
        }
    }
}
