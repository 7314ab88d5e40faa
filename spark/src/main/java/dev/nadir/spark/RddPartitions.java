package dev.nadir.spark;

import dev.nadir.NadirException;
import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.Pairwise;
import dev.nadir.data.cluster.Partitions;
import dev.nadir.syntax.internal.Cancellation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.PairFunction;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Passes over cached blocks, each as one Spark job. Spark's own tree merges results as they arrive, which would change their
 * last bits from run to run. Results travel as bytes, so that it does not matter which serialiser Spark is set to.
 */
final class RddPartitions implements Partitions {
    /** The most results that one machine merges, within {@link #MOST_BYTES}. Any power of 2 gives the same tree. */
    private static final int MOST_RESULTS = 64;

    private static final double MOST_BYTES = 2e8;

    /** Longer than the grace of a {@link Cancellation}. */
    private static final long STOPPING_NANOS = 1_000_000_000;

    private final JavaRDD<Object> parts;

    RddPartitions(JavaRDD<Object> parts) {
        this.parts = parts;
    }

    @Override
    public <R extends Serializable> R fold(Fold<R> fold) {
        int fan = Integer.highestOneBit((int) Math.max(2, Math.min(MOST_RESULTS, MOST_BYTES / fold.bytes())));
        try {
            return fold(fold, fan);
        } catch (NadirException failure) {
            // Ctrl-C stops Spark too. The solve is then about to end as cancelled, with its best point.
            long end = System.nanoTime() + STOPPING_NANOS;
            if (parts.context().isStopped())
                Cancellation.awaitOrStop(millis -> {
                    Thread.sleep(millis);
                    return System.nanoTime() > end;
                });
            throw failure;
        }
    }

    private <R extends Serializable> R fold(Fold<R> fold, int fan) {
        return Failures.explained(() -> {
            if (parts.getNumPartitions() == 0) return fold.of(0, Collections.emptyIterator());
            JavaRDD<Tuple2<Integer, byte[]>> results = parts.mapPartitionsWithIndex(new Leaf<>(fold), true);
            for (int count = parts.getNumPartitions(); count > fan; ) {
                count = (count + fan - 1) / fan;
                results = results.mapToPair(new ToParent(fan))
                        .groupByKey(new HashPartitioner(count))
                        .map(new Branch<>(fold));
            }
            return merged(fold, awaited(results.collectAsync()));
        });
    }

    /** A solve that is cancelled, or out of time, ends its job. */
    private static <T> T awaited(Future<T> job) {
        List<T> result = new ArrayList<>();
        try {
            Cancellation.awaitOrStop(millis -> {
                try {
                    return result.add(job.get(millis, TimeUnit.MILLISECONDS));
                } catch (TimeoutException unfinished) {
                    return false;
                } catch (ExecutionException failure) {
                    throw new CompletionException(failure);
                }
            });
            return result.get(0);
        } finally {
            if (!job.isDone()) job.cancel(true);
        }
    }

    private static <R extends Serializable> R merged(Fold<R> fold, Iterable<Tuple2<Integer, byte[]>> results) {
        TreeMap<Integer, byte[]> ordered = new TreeMap<>();
        for (Tuple2<Integer, byte[]> result : results) ordered.put(result._1(), result._2());
        Pairwise<R> tree = new Pairwise<>(fold::merge);
        for (byte[] bytes : ordered.values()) tree.add(Bytes.read(bytes));
        return tree.result();
    }

    @Override
    public BroadcastBytes broadcast(byte[] bytes) {
        return new Shared(JavaSparkContext.fromSparkContext(parts.context()).broadcast(bytes));
    }

    private record Shared(Broadcast<byte[]> bytes) implements BroadcastBytes {
        @Override
        public byte[] get() {
            return bytes.value();
        }
    }

    private record Leaf<R extends Serializable>(Fold<R> fold)
            implements Function2<Integer, Iterator<Object>, Iterator<Tuple2<Integer, byte[]>>> {
        @Override
        public Iterator<Tuple2<Integer, byte[]>> call(Integer partition, Iterator<Object> parts) {
            R result = fold.of(partition, new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return parts.hasNext();
                }

                @Override
                public Block next() {
                    return Block.from(parts);
                }
            });
            return List.of(new Tuple2<>(partition, Bytes.of(result))).iterator();
        }
    }

    private record ToParent(int fan)
            implements PairFunction<Tuple2<Integer, byte[]>, Integer, Tuple2<Integer, byte[]>> {
        @Override
        public Tuple2<Integer, Tuple2<Integer, byte[]>> call(Tuple2<Integer, byte[]> result) {
            return new Tuple2<>(result._1() / fan, result);
        }
    }

    private record Branch<R extends Serializable>(Fold<R> fold)
            implements Function<Tuple2<Integer, Iterable<Tuple2<Integer, byte[]>>>, Tuple2<Integer, byte[]>> {
        @Override
        public Tuple2<Integer, byte[]> call(Tuple2<Integer, Iterable<Tuple2<Integer, byte[]>>> children) {
            return new Tuple2<>(children._1(), Bytes.of(merged(fold, children._2())));
        }
    }
}
