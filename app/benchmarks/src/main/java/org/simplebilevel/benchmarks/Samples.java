package org.simplebilevel.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** The seeded least-squares problems that the JMH benchmarks time. */
final class Samples {
  private Samples() {}

  /**
   * Builds a generated problem from its spec, or a Gaussian one from {@code ROWSxCOLUMNS}. With
   * {@code /K} after that, the matrix is sparse and has K entries in a row.
   */
  static BilevelProblem problem(Engine engine, String name) {
    if (name.contains("(")) {
      return engine.problem(name).build();
    }
    int[] sizes = Arrays.stream(name.split("[x/]", -1)).mapToInt(Integer::parseInt).toArray();
    SplittableRandom random = new SplittableRandom(1);
    Matrix a =
        sizes.length > 2
            ? sparse(sizes[0], sizes[1], sizes[2], random)
            : DenseMatrix.zeros(sizes[0], sizes[1]);
    Arrays.setAll(a.values(), k -> random.nextGaussian());
    return engine.problem(a, random.doubles(a.rows()).toArray()).build();
  }

  /** A row has one entry in each of its equal stretches. */
  private static Matrix sparse(int rows, int columns, int inARow, SplittableRandom random) {
    int[] starts = new int[rows + 1];
    Arrays.setAll(starts, i -> i * inARow);
    int stretch = columns / inARow;
    int[] indices = new int[rows * inARow];
    Arrays.setAll(indices, k -> k % inARow * stretch + random.nextInt(stretch));
    return new SparseMatrix(rows, columns, starts, indices, new double[indices.length]);
  }
}
