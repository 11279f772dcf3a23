package org.simplebilevel.spark;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.simplebilevel.spi.InputException;

/** Blocks in the executors' memory, or on their disks where that runs out, and what they hold. */
record CachedBlocks(JavaRDD<RowBlock> blocks, Survey survey) {
  private static final long SURVEY_BYTES = 1 << 10;

  /** Reads, caches and surveys the blocks in one pass. */
  static CachedBlocks of(JavaRDD<RowBlock> blocks) {
    blocks.setName("bilevel rows").persist(StorageLevel.MEMORY_AND_DISK());
    try {
      return new CachedBlocks(
          blocks,
          OrderedTree.fold(blocks.map(RowBlock::survey), Survey::plus, SURVEY_BYTES)
              .orElseGet(Survey::new));
    } catch (RuntimeException e) {
      release(blocks);
      throw e;
    }
  }

  /**
   * Returns the data, unless they hold a fault.
   *
   * @param unit what a place in the source counts: lines or rows
   * @param skipped gives the stored columns that are not in A
   */
  SparkData accept(
      Source source, String unit, int width, Supplier<BitSet> skipped, List<String> names) {
    try {
      List<String> classes = survey.classes(unit);
      Meaning meaning = new Meaning(width, source.naming(skipped), classes, survey);
      if (survey.rows() == 0 || meaning.columns() <= 0) {
        throw source.fault(
            "it is empty, with "
                + survey.rows()
                + " rows and "
                + Math.max(0, meaning.columns())
                + " columns to use; give at least one of each");
      }
      return new SparkData(this, meaning, names);
    } catch (InputException e) {
      release();
      throw e;
    }
  }

  void release() {
    release(blocks);
  }

  private static void release(JavaRDD<RowBlock> blocks) {
    if (!blocks.context().isStopped()) {
      blocks.unpersist(false);
    }
  }
}
