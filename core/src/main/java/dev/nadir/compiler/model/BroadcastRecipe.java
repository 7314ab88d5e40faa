package dev.nadir.compiler.model;

import dev.nadir.data.cluster.ClusterRows;
import dev.nadir.data.cluster.Partitions;
import java.io.Serializable;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link Recipe} on its way to the executors, each of which binds it once, however many jobs and fits it serves. */
record BroadcastRecipe(String digest, Partitions.BroadcastBytes serialised) implements Serializable {
    /** The most models whose code an executor keeps. */
    private static final int KEPT = 16;

    private static final Map<String, Executor> OPENED = new LinkedHashMap<>(KEPT, 1, true);

    static BroadcastRecipe of(Recipe recipe, ClusterRows rows) {
        byte[] bytes = Records.write(recipe);
        try {
            String digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
            return new BroadcastRecipe(digest, rows.broadcast(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }

    Executor open() {
        synchronized (OPENED) {
            Executor executor =
                    OPENED.computeIfAbsent(digest, key -> new Executor(Records.read(serialised.get(), Recipe.class)));
            if (OPENED.size() > KEPT) OPENED.remove(OPENED.keySet().iterator().next());
            return executor;
        }
    }
}
