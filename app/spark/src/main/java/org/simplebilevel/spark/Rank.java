package org.simplebilevel.spark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simplebilevel.operators.linear.Simd;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.Table;

/**
 * Clears the rounding errors out of the null space of a factor. They grow with the rows that went
 * into it, which a solver of the small model knows nothing of: it would take them for data.
 */
final class Rank {
  /** Directions near the threshold are kept, and left to the solver's own test of accuracy. */
  private static final double CAUTION = 0.5;

  private final double[][] columns;
  private final double[] scales;
  private final double[] targets;
  private final Simd simd;
  private final int height;
  private int rank;

  private Rank(DenseMatrix r, double[] c) {
    height = r.rows();
    targets = c.clone();
    columns = new double[r.columns()][];
    scales = new double[r.columns()];
    simd = Simd.forWork((double) height * height * height);
    for (int j = 0; j < columns.length; j++) {
      int column = j;
      double[] entries = IntStream.range(0, height).mapToDouble(i -> r.get(i, column)).toArray();
      scales[j] = Vectors.norm(entries);
      columns[j] = Arrays.stream(entries).map(a -> a == 0 ? 0 : a / scales[column]).toArray();
    }
  }

  /**
   * Returns R and c, or if R is singular to rounding, as many rows as its rank and the residual.
   */
  static Dataset withoutNoise(DenseMatrix r, double[] c, long dataRows) {
    Rank pivoted = new Rank(r, c);
    pivoted.factorize(CAUTION * Math.ulp(1.0) * (6 + Math.sqrt((double) dataRows + r.columns())));
    return pivoted.rank == r.columns()
        ? new Dataset(new Table(r, List.of()), c)
        : pivoted.leadingRows();
  }

  /** Householder's QR, each time on the column of which most is left. */
  private void factorize(double noise) {
    for (; rank < columns.length; rank++) {
      double[] pivot = columns[0];
      double longest = 0;
      for (double[] column : columns) {
        double length = Math.sqrt(simd.dot(column, column, rank, height));
        if (length > longest) {
          longest = length;
          pivot = column;
        }
      }
      if (longest <= noise) {
        return;
      }
      eliminate(pivot, longest);
    }
  }

  private void eliminate(double[] pivot, double length) {
    double[] v = pivot.clone();
    double diagonal = -Math.copySign(length, v[rank]);
    v[rank] -= diagonal;
    double factor = 1 / (diagonal * v[rank]);
    for (double[] column : columns) {
      simd.axpy(factor * simd.dot(v, column, rank, height), v, column, rank, height);
    }
    simd.axpy(factor * simd.dot(v, targets, rank, height), v, targets, rank, height);
    pivot[rank] = diagonal;
    Arrays.fill(pivot, rank + 1, height, 0);
  }

  private Dataset leadingRows() {
    DenseMatrix kept = DenseMatrix.zeros(rank + 1, columns.length);
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j < columns.length; j++) {
        kept.values()[i * columns.length + j] = columns[j][i] * scales[j];
      }
    }
    double[] c = Arrays.copyOf(targets, rank + 1);
    c[rank] = Vectors.norm(Arrays.copyOfRange(targets, rank, height));
    return new Dataset(new Table(kept, List.of()), c);
  }
}
