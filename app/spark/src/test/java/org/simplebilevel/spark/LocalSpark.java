package org.simplebilevel.spark;

import java.util.function.IntToDoubleFunction;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ability.LossOfProduct;

/** The one session of the unit tests. Its tiny partitions cut even a small file many times. */
final class LocalSpark {
  static final int FACTOR_COLUMNS = 8;
  static final int PARTITION_BYTES = 2000;
  static final SparkSession SESSION = start();

  private LocalSpark() {}

  /** Reads a distributed matrix back through its products, with b as a last column. */
  static double[][] rowsOf(SparkData data) {
    LossOfProduct loss =
        Bilevel.engine().problem(data).build().loss().ability(LossOfProduct.class).orElseThrow();
    return rowsOf(loss.operator(), i -> -loss.rowLoss().slope(i, 0) + 0.0);
  }

  static double[][] rowsOf(LinearOperator a, IntToDoubleFunction b) {
    double[][] rows = new double[a.rows()][a.columns() + 1];
    double[] column = new double[a.rows()];
    for (int j = 0; j < a.columns(); j++) {
      double[] unit = new double[a.columns()];
      unit[j] = 1;
      a.apply(unit, column);
      for (int i = 0; i < rows.length; i++) {
        rows[i][j] = column[i] + 0.0;
        rows[i][a.columns()] = b.applyAsDouble(i);
      }
    }
    return rows;
  }

  private static SparkSession start() {
    Connection.quietLog();
    SparkConf conf =
        Connection.configure("local[2]")
            // The cluster test covers the default serializer.
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set(Settings.FACTOR_COLUMNS, Integer.toString(FACTOR_COLUMNS))
            .set(Settings.PARTITION_BYTES, Integer.toString(PARTITION_BYTES));
    return SparkSession.builder().config(conf).getOrCreate();
  }
}
