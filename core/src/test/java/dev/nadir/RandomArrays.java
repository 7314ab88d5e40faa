package dev.nadir;

import java.util.List;
import java.util.function.Supplier;

/** Adds a random recurrence, matrices, slices and an array with three axes to a {@link RandomModel}. */
final class RandomArrays {
    /** The indexed lets, in the order in which they advance. */
    final String lets;

    final String objective;
    private final RandomModel model;

    RandomArrays(RandomModel model, long seed) {
        this.model = model;
        switch (Math.floorMod(seed, 5)) {
            case 0 -> {
                lets = "let p[k = 1..n] = if(k <= 2, " + start() + ", " + step("p[k - 1]", "p[k - 2]", "p[1]") + ")\n";
                objective = "mean(p*t) + p[n]^2";
            }
            case 1 -> {
                lets = "let p[k = 1..n] = if(k == 1, " + start() + ", " + step("p[k - 1]", "q[k - 1]") + "),\n"
                        + "q[k = 1..n] = "
                        + step("p[k]", "(sum(l = 1..k - 1, q[l]*t[k - l])/n)", "p[max(1, k - 2)]", "p[ceil(k/2)]")
                        + "\n";
                objective = "mean(p*q) + sumsq(q[2..n] - v[1..n - 1])/n";
            }
            case 2 -> {
                lets = "let p[j = 1..3, k = 1..n] = if(j == 1, v[k], "
                        + step("p[j - 1, mod(k, n) + 1]", "if(k > 1, p[j, k - 1], y)", "if(k > 1, p[j, 1], p[1, k])")
                        + ")\n";
                objective = "mean(p*A) + p[3, :] @ v/n";
            }
            case 3 -> {
                // The diagonal dominates, so that the determinant is positive.
                lets = "let K[j = 1..3, k = 1..3] = if(j == k, 4, 0) + sin("
                        + model.operation(() -> model.pick("M[1, j]", "M[2, k]", "(x*v[j + k])", "A[j, k]")) + ")\n";
                objective = model.operation(() -> ofMatrix(model.pick("K", "K'", "(K + K')", "(K + y^2*eye(3))")))
                        + " + " + ofMatrix("K");
            }
            default -> {
                lets = "let T[j = 1..2, l = 1..3, k = 1..n] = "
                        + model.operation(() -> model.pick("M[j, l]", "A[l, k]", "v[k]", "(x*j)")) + "\n";
                objective = "mean(sin(T)) + mean(" + model.operation(this::sliced) + "*" + sliced() + ")";
            }
        }
    }

    private String start() {
        return model.scalar(1, List.of());
    }

    /** Is bounded, and forgets its past, so that differences stay accurate. */
    private String step(String... earlier) {
        Supplier<String> operand = () -> model.operation(
                () -> model.pick(model.pick(earlier), model.pick(earlier), model.scalar(0, List.of("k"))));
        return "0.3*" + earlier[0] + " + 0.2*sin(" + model.operation(operand) + ")";
    }

    private String ofMatrix(String matrix) {
        return model.pick(
                        "logdet(#)",
                        "(det(#)/64)",
                        "(det(-#)/64)",
                        "trace(inv(#) @ diag(M[2, :]))",
                        "(M[1, :] @ solve(#, v[2..4]))",
                        "sumsq(solve(#, M'))",
                        "(diag(#) @ solve(#, A[:, 1]))")
                .replace("#", matrix);
    }

    private String sliced() {
        return model.pick(
                "diff(v)",
                "diff(T[2, 3, :])",
                "(cumsum(v*t)[2..n]/n)",
                "T[1, 2, 2..n]",
                "(M[1, :] @ T[2, :, 1..n - 1])");
    }
}
