package org.simplebilevel.operators.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.simplebilevel.operators.linear.internal.Residuals;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.operators.linear.internal.VectorModule;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.NamedKernel;

/**
 * A = QW with a few orthonormal columns in Q. It is accepted only if every row and every column of
 * A is reproduced to rounding, as by a QR factorization. Smooth kernels give such matrices.
 */
final class LowRank {
  private static final double EPSILON = Math.ulp(1.0);
  private static final double NOISE_OF_A_PRODUCT = 4 * EPSILON;
  private static final int LEAST_SIDE = 256;
  private static final int MOST_RANK = 96;
  private static final int SAMPLE_SIDE = 48;
  private static final int MOST_SAMPLE_RANK = 40;
  private static final long SEED = 0x10_4a2c;

  private final List<double[]> basis;
  private final Products factor;

  private LowRank(List<double[]> basis, Products factor) {
    this.basis = basis;
    this.factor = factor;
  }

  static Optional<LowRank> of(DenseMatrix a, Products products, int threads) {
    int side = Math.min(a.rows(), a.columns());
    // A sample has at most the rank of A, and rules most matrices out without a pass over them.
    if (side < LEAST_SIDE || range(sample(a), MOST_SAMPLE_RANK).isEmpty()) {
      return Optional.empty();
    }
    List<double[]> basis = range(products, Math.min(MOST_RANK, side / 8));
    if (basis.isEmpty()) {
      return Optional.empty();
    }
    DenseMatrix w = DenseMatrix.zeros(basis.size(), a.columns());
    double[] row = new double[a.columns()];
    for (int k = 0; k < basis.size(); k++) {
      products.applyTransposed(basis.get(k), row);
      System.arraycopy(row, 0, w.values(), k * row.length, row.length);
    }
    LowRank found = new LowRank(basis, new DenseRows(w, Band.full(w), threads));
    return found.reproduces(a) ? Optional.of(found) : Optional.empty();
  }

  /** Returns {@code ‖Ax - b‖²/2} as {@code ‖Wx - Q'b‖²/2 + ‖b - QQ'b‖²/2}. */
  SmoothFunction leastSquares(double[] b) {
    double[] rest = b.clone();
    double[] coordinates = orthogonalize(basis, rest);
    return new Projected(factor, coordinates, Vectors.dot(rest, rest) / 2);
  }

  private static Products sample(DenseMatrix a) {
    double[] values = new double[SAMPLE_SIDE * SAMPLE_SIDE];
    for (int i = 0; i < SAMPLE_SIDE; i++) {
      for (int j = 0; j < SAMPLE_SIDE; j++) {
        values[i * SAMPLE_SIDE + j] =
            a.get(i * (a.rows() / SAMPLE_SIDE), j * (a.columns() / SAMPLE_SIDE));
      }
    }
    return Structure.denseProducts(new DenseMatrix(SAMPLE_SIDE, SAMPLE_SIDE, values), 1);
  }

  /**
   * Orthonormalizes the images of random vectors until they add only rounding noise.
   *
   * @return the basis, or an empty list if it would be too long
   */
  private static List<double[]> range(Products a, int mostRank) {
    SplittableRandom random = new SplittableRandom(SEED);
    List<double[]> basis = new ArrayList<>();
    double[] x = new double[a.columns()];
    double largest = 0;
    int quiet = 0;
    while (basis.size() < mostRank) {
      for (int j = 0; j < x.length; j++) {
        x[j] = random.nextDouble() - 0.5;
      }
      double[] image = new double[a.rows()];
      a.apply(x, image);
      largest = Math.max(largest, Vectors.norm(image));
      if (!(largest > 1e-100 && largest < 1e100)) {
        break;
      }
      orthogonalize(basis, image);
      double news = Vectors.norm(image);
      quiet = news <= NOISE_OF_A_PRODUCT * largest ? quiet + 1 : 0;
      if (news > EPSILON * EPSILON * largest) {
        // What is left may be so short that it is not yet orthogonal relative to its own length.
        orthogonalize(basis, image);
        double length = Vectors.norm(image);
        Arrays.setAll(image, i -> image[i] / length);
        basis.add(image);
      }
      if (quiet >= 3) {
        return basis;
      }
    }
    return List.of();
  }

  /** Removes from y its part in the span of the basis, and returns that part's coordinates. */
  private static double[] orthogonalize(List<double[]> basis, double[] y) {
    double[] coordinates = new double[basis.size()];
    for (int repeat = 0; repeat < 2; repeat++) {
      for (int k = 0; k < coordinates.length; k++) {
        double along = Vectors.dot(basis.get(k), y);
        Simd.forWork(y.length).axpy(-along, basis.get(k), y, 0, y.length);
        coordinates[k] += along;
      }
    }
    return coordinates;
  }

  private boolean reproduces(DenseMatrix a) {
    int n = a.columns();
    // Rounding errors in a long sum grow as the root of its length.
    double allowed = NOISE_OF_A_PRODUCT * Math.sqrt(Math.max(a.rows(), n));
    double[] weights = new double[basis.size()];
    double[] row = new double[n];
    double[] approximation = new double[n];
    double[] columnMargins = new double[n];
    for (int i = 0; i < a.rows(); i++) {
      for (int k = 0; k < weights.length; k++) {
        weights[k] = basis.get(k)[i];
      }
      factor.applyTransposed(weights, approximation);
      System.arraycopy(a.values(), i * n, row, 0, n);
      if (!(Vectors.distance(row, approximation) <= allowed * Vectors.norm(row))) {
        return false;
      }
      addMargins(row, approximation, allowed, columnMargins);
    }
    return Arrays.stream(columnMargins).allMatch(margin -> margin >= 0);
  }

  private static void addMargins(
      double[] row, double[] approximation, double allowed, double[] margins) {
    for (int j = 0; j < row.length; j++) {
      double error = (row[j] - approximation[j]) / allowed;
      margins[j] += row[j] * row[j] - error * error;
    }
  }

  private static final class Projected implements SmoothFunction, NamedKernel {
    private final Products factor;
    private final Residuals residuals;
    private final double constant;
    private final Pool<double[]> images;

    Projected(Products factor, double[] targets, double constant) {
      this.factor = factor;
      this.residuals = new Residuals(targets);
      this.constant = constant;
      this.images = new Pool<>(() -> new double[targets.length]);
    }

    @Override
    public double value(double[] x) {
      double[] image = images.borrow();
      factor.apply(x, image);
      double sum = 0;
      for (int k = 0; k < image.length; k++) {
        sum += residuals.value(k, image[k]);
      }
      images.giveBack(image);
      return constant + sum;
    }

    @Override
    public double gradient(double[] x, double[] result) {
      return constant + factor.lossGradient(residuals, x, result);
    }

    @Override
    public String kernel() {
      return VectorModule.kernel(", rank " + factor.rows());
    }
  }
}
