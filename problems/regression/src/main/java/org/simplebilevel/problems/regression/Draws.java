package org.simplebilevel.problems.regression;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.rng.simple.JDKRandomBridge;
import org.apache.commons.rng.simple.RandomSource;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Vectors;

/** The random parts of one problem. A seed gives the same bits on every JVM. */
final class Draws {
  static final String ROWS = "the number of samples, at least 1";
  static final String COLUMNS = "the number of features, at least 1";
  static final String RANK = "how many features are independent, from 1 to n; auto is a third";
  static final String NOISE = "the standard deviation of the noise on each entry of b, at least 0";
  static final String SEED = "picks A, the planted signal and the noise";

  /** Features are multiples of this, so that sums of them are exact, and so is the rank. */
  private static final double GRID = 0x1p-30;

  // Random's methods are specified bit for bit; the ziggurat samplers call Math.exp.
  private final Random random;

  Draws(long seed) {
    random = new JDKRandomBridge(RandomSource.XO_SHI_RO_256_PP, seed);
  }

  /** Checks the number of independent features, or chooses it. */
  static int rank(Optional<Integer> rank, int columns) {
    int chosen = rank.orElse(Math.max(1, columns / 3));
    Require.that(chosen >= 1 && chosen <= columns, "rank", chosen, "from 1 to n = " + columns);
    return chosen;
  }

  /** Returns Ax, not through an operator, whose rounding depends on the processor. */
  static double[] product(DenseMatrix a, double[] x) {
    double[] product = new double[a.rows()];
    double[] row = new double[x.length];
    for (int i = 0; i < product.length; i++) {
      System.arraycopy(a.values(), i * row.length, row, 0, row.length);
      product[i] = Vectors.dot(row, x);
    }
    return product;
  }

  double uniform() {
    return random.nextDouble();
  }

  DenseMatrix normalMatrix(int rows, int columns) {
    DenseMatrix matrix = DenseMatrix.zeros(rows, columns);
    Arrays.setAll(matrix.values(), i -> random.nextGaussian());
    return matrix;
  }

  /** Returns standard normal columns, then half sums and half differences of pairs of them. */
  DenseMatrix collinearMatrix(int rows, int columns, int rank) {
    DenseMatrix matrix = DenseMatrix.zeros(rows, columns);
    double[] a = matrix.values();
    for (int start = 0; start < a.length; start += columns) {
      for (int j = 0; j < rank; j++) {
        a[start + j] = Math.rint(random.nextGaussian() / GRID) * GRID;
      }
    }
    for (int j = rank; j < columns; j++) {
      int first = random.nextInt(rank);
      int second = rank == 1 ? first : (first + 1 + random.nextInt(rank - 1)) % rank;
      double sign = rank == 1 || random.nextBoolean() ? 1 : -1;
      for (int start = 0; start < a.length; start += columns) {
        a[start + j] = (a[start + first] + sign * a[start + second]) / 2;
      }
    }
    return matrix;
  }

  /** Returns a vector with exactly so many standard normal entries, at uniformly drawn places. */
  double[] signal(int length, int nonzeros) {
    double[] x = new double[length];
    int missing = nonzeros;
    for (int i = 0; i < length; i++) {
      if (random.nextInt(length - i) < missing) {
        x[i] = random.nextGaussian();
        missing--;
      }
    }
    return x;
  }

  double[] noisy(double[] exact, double noise) {
    return Arrays.stream(exact).map(z -> z + noise * random.nextGaussian()).toArray();
  }

  /** Starts the least-squares problem whose b is Ax plus normal noise. */
  BilevelProblem.Builder noisyFit(DenseMatrix a, double[] x, double noise, Kernels kernels) {
    double[] exact = product(a, x);
    double[] noisy = noisy(exact, noise);
    Observations data = new Observations(kernels.operator(a), noisy);
    return BilevelProblem.builder(x.length)
        .loss(new LeastSquares(data))
        .spec(Component.Role.LOSS, "least-squares")
        .spec(Component.Role.PENALTY, "zero")
        .observations(data)
        .planted(x)
        .noiseNorm(Vectors.distance(noisy, exact));
  }
}
