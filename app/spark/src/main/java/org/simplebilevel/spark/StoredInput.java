package org.simplebilevel.spark;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Dataset;
import scala.Tuple2;

/** Sends rows that the driver holds to the executors. */
final class StoredInput {
  private StoredInput() {}

  static SparkData spread(SparkSession spark, Dataset data) {
    Matrix matrix = data.features().matrix();
    double[] targets = data.targets();
    List<Tuple2<Integer, RowBlock>> blocks = new ArrayList<>();
    for (int row = 0; row < targets.length; ) {
      BlockBuilder block = new BlockBuilder(matrix instanceof SparseMatrix);
      for (; row < targets.length && !block.isFull(); row++) {
        addRow(matrix, row, block);
        block.endRow(targets[row], Optional.empty(), "", 0);
      }
      blocks.add(new Tuple2<>(blocks.size(), block.build()));
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    // Without the shuffle, every task of every pass would carry its block from the driver again.
    CachedBlocks cached =
        CachedBlocks.of(
            context
                .parallelizePairs(blocks, blocks.size())
                .partitionBy(new HashPartitioner(blocks.size()))
                .values());
    Source source = new Source("the matrix", Optional.empty(), List.of());
    return cached.accept(
        source, "row", matrix.columns(), BitSet::new, data.features().columnNames());
  }

  private static void addRow(Matrix matrix, int row, BlockBuilder block) {
    if (matrix instanceof SparseMatrix sparse) {
      for (int k = sparse.rowStarts()[row]; k < sparse.rowStarts()[row + 1]; k++) {
        block.add(sparse.columnIndices()[k], sparse.values()[k]);
      }
    } else {
      for (int j = 0; j < matrix.columns(); j++) {
        block.add(j, matrix.values()[row * matrix.columns() + j]);
      }
    }
  }
}
