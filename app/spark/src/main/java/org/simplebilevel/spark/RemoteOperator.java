package org.simplebilevel.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.LinearOperator;

/**
 * All of A. A product moves a number for each row, so the driver must have room for such vectors.
 */
final class RemoteOperator implements LinearOperator {
  private final Passes passes;
  private int @Nullable [] firstRows;
  private OptionalDouble norm = OptionalDouble.empty();

  RemoteOperator(Passes passes) {
    this.passes = passes;
  }

  @Override
  public int rows() {
    return Math.toIntExact(passes.rows());
  }

  @Override
  public int columns() {
    return passes.recipe().columns();
  }

  @Override
  public void apply(double[] x, double[] result) {
    concatenate(passes.each(block -> block.product(x)), result);
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    int[] first = firstRows();
    Broadcast<double[]> shared =
        JavaSparkContext.fromSparkContext(passes.blocks().context()).broadcast(y.clone());
    JavaRDD<Sum> shares =
        passes
            .each(BlockLoss::operator)
            .mapPartitionsWithIndex(
                (index, blocks) -> transposed(blocks, shared.value(), first[index]), false);
    passes.total(columns(), shares).copyVector(result);
    shared.destroy(false);
  }

  /** Needs only vectors as long as x, however many rows there are. */
  @Override
  public synchronized OptionalDouble norm() {
    if (norm.isEmpty()) {
      norm = OptionalDouble.of(Math.sqrt(LinearOperators.norm(new Normal(passes))));
    }
    return norm;
  }

  double[] targets() {
    Meaning meaning = passes.recipe().meaning();
    double[] targets = new double[rows()];
    concatenate(passes.blocks().map(meaning::targets), targets);
    return targets;
  }

  private static Iterator<Sum> transposed(Iterator<BlockOperator> blocks, double[] y, int first) {
    Sum total = null;
    for (int row = first; blocks.hasNext(); ) {
      BlockOperator block = blocks.next();
      double[] product = new double[block.columns()];
      block.applyTransposed(Arrays.copyOfRange(y, row, row + block.rows()), product);
      Sum share = new Sum(block.rows(), 0, product);
      total = total == null ? share : total.plus(share);
      row += block.rows();
    }
    return Stream.ofNullable(total).iterator();
  }

  private synchronized int[] firstRows() {
    if (firstRows == null) {
      List<List<Integer>> sizes =
          Jobs.run(
              () ->
                  passes
                      .blocks()
                      .map(RowBlock::rows)
                      .glom()
                      .map(part -> (List<Integer>) new ArrayList<>(part))
                      .collect());
      firstRows = new int[sizes.size() + 1];
      for (int p = 0; p < sizes.size(); p++) {
        firstRows[p + 1] = firstRows[p] + sizes.get(p).stream().mapToInt(Integer::intValue).sum();
      }
    }
    return firstRows;
  }

  private static void concatenate(JavaRDD<double[]> pieces, double[] result) {
    int next = 0;
    for (double[] piece : Jobs.run(pieces::collect)) {
      System.arraycopy(piece, 0, result, next, piece.length);
      next += piece.length;
    }
  }

  /** A'A. */
  private record Normal(Passes passes) implements LinearOperator {
    @Override
    public int rows() {
      return columns();
    }

    @Override
    public int columns() {
      return passes.recipe().columns();
    }

    @Override
    public void apply(double[] x, double[] result) {
      passes.sum(x.length, block -> block.normalProduct(x)).copyVector(result);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      apply(y, result);
    }
  }
}
