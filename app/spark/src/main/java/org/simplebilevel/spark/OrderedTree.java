package org.simplebilevel.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/**
 * A tree aggregation that adds in the order of the partitions. Spark's own adds in the order of
 * arrival, so its last bits change from run to run.
 */
final class OrderedTree {
  /** What one node of the tree, the driver included, takes in at most. */
  private static final long NODE_BYTES = 32L << 20;

  private static final int MOST_CHILDREN = 1024;

  private OrderedTree() {}

  /** Folds items of about the given size from left to right, if there are any. */
  static <T> Optional<T> fold(JavaRDD<T> items, Function2<T, T, T> plus, long bytes) {
    int children = (int) Math.max(2, Math.min(MOST_CHILDREN, NODE_BYTES / Math.max(1, bytes)));
    JavaRDD<T> level = items.mapPartitions(part -> sum(part, plus).stream().iterator());
    while (level.getNumPartitions() > children) {
      level = parents(level, plus, children);
    }
    JavaRDD<T> top = level;
    return Jobs.run(() -> sum(top.collect().iterator(), plus));
  }

  private static <T> JavaRDD<T> parents(JavaRDD<T> level, Function2<T, T, T> plus, int children) {
    JavaRDD<Tuple2<Integer, Tuple2<Integer, T>>> addressed =
        level.mapPartitionsWithIndex(
            (index, part) ->
                part.hasNext()
                    ? List.of(new Tuple2<>(index / children, new Tuple2<>(index, part.next())))
                        .iterator()
                    : Collections.emptyIterator(),
            false);
    return JavaPairRDD.fromJavaRDD(addressed)
        .partitionBy(new HashPartitioner((level.getNumPartitions() - 1) / children + 1))
        .mapPartitions(
            arrivals -> {
              Map<Integer, T> ordered = new TreeMap<>();
              arrivals.forEachRemaining(child -> ordered.put(child._2()._1(), child._2()._2()));
              return sum(ordered.values().iterator(), plus).stream().iterator();
            });
  }

  private static <T> Optional<T> sum(Iterator<T> items, Function2<T, T, T> plus) throws Exception {
    T total = null;
    while (items.hasNext()) {
      total = total == null ? items.next() : plus.call(total, items.next());
    }
    return Optional.ofNullable(total);
  }
}
