package org.simplebilevel.spark;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.simplebilevel.spi.InputException;

/** Passes over the cached blocks, each with its share of one loss. */
record Passes(JavaRDD<RowBlock> blocks, LossRecipe recipe, long rows) {
  /** Adds up what the blocks give; a result holds about this many numbers. */
  <T extends Partial<T>> T sum(long numbers, Function<BlockLoss, T> share) {
    return total(numbers, each(share));
  }

  <T> JavaRDD<T> each(Function<BlockLoss, T> share) {
    LossRecipe shipped = recipe;
    return blocks.map(block -> share.call(block.loss(shipped)));
  }

  <T extends Partial<T>> T total(long numbers, JavaRDD<T> shares) {
    return OrderedTree.fold(shares, (left, right) -> left.plus(right), numbers * Double.BYTES)
        .filter(total -> total.rows() == rows)
        .orElseThrow(
            () ->
                new InputException(
                    "the data changed while in use: rows that were read again after a loss of cache differ in number; keep the source fixed until the solve ends"));
  }
}
