package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedTreeTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 10 << 20, 1 << 30})
  void keepsTheOrderAtEveryDepthAndPastEmptyPartitions(long bytes) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext());
    List<String> letters = List.of("abcdefghijklmnopqrstuv".split(""));
    assertThat(
            OrderedTree.fold(
                context.parallelize(letters, 11).filter(letter -> !"efgh".contains(letter)),
                String::concat,
                bytes))
        .contains("abcdijklmnopqrstuv");
  }
}
