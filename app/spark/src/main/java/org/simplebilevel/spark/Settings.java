package org.simplebilevel.spark;

import java.util.function.LongSupplier;
import org.apache.spark.SparkConf;
import org.simplebilevel.spi.InputException;

/** Bilevel's own properties in Spark's configuration. */
record Settings(SparkConf conf) {
  static final String FACTOR_COLUMNS = "spark.bilevel.factorColumns";
  static final String PARTITION_BYTES = "spark.bilevel.partitionBytes";
  static final String CONNECT_TIMEOUT = "spark.bilevel.connectTimeout";

  /** Returns the most columns for which the data are reduced to a factor. */
  int factorColumns() {
    return (int) read(FACTOR_COLUMNS, 0, () -> conf.getInt(FACTOR_COLUMNS, 1024));
  }

  /**
   * Returns how much of an input goes into a partition. It does not depend on the executors that
   * happen to be present, and so neither does the rounding.
   */
  long partitionBytes(long totalBytes) {
    long usual = Math.max(4L << 20, Math.min(128L << 20, totalBytes / 16 + 1));
    return read(PARTITION_BYTES, 1, () -> conf.getSizeAsBytes(PARTITION_BYTES, usual));
  }

  long connectSeconds() {
    return read(CONNECT_TIMEOUT, 1, () -> conf.getTimeAsSeconds(CONNECT_TIMEOUT, "60s"));
  }

  private long read(String key, long least, LongSupplier reader) {
    try {
      long value = reader.getAsLong();
      if (value >= least) {
        return value;
      }
    } catch (IllegalArgumentException e) {
      // Reported below, like a value out of range.
    }
    throw new InputException(
        key + " is '" + conf.get(key) + "'; give a whole number, at least " + least);
  }
}
