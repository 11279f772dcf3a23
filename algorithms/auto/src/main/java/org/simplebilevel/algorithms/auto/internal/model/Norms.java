package org.simplebilevel.algorithms.auto.internal.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Vectors;

/** The norms of an operator's rows and columns: exact if it is stored, and else from probes. */
public final class Norms {
  private static final double LEAST_SAFE_SQUARE = 1e-280;
  private static final int PROBES = 24;
  private static final double PROBING_ERROR = 2;

  private Norms() {}

  /** Returns the rows' norms after each column is multiplied by a factor. */
  public static double[] ofRows(LinearOperator a, double[] factors, DoubleConsumer flops) {
    Matrix matrix = Operators.stored(a).orElse(null);
    flops.accept(2 * Operators.entries(a) * (matrix == null ? PROBES : 1));
    if (matrix == null) {
      return probed(v -> Operators.times(a, v), factors, a.rows());
    }
    Lines lines = new Lines(matrix);
    double[] norms = new double[a.rows()];
    Shares.run(
        a,
        a.rows(),
        (from, to) -> {
          IntToDoubleFunction squares =
              Strips.suit(matrix)
                  ? squaresOfRows(matrix, factors)
                  : i -> lines.weightedSquares(i, factors);
          for (int i = from; i < to; i++) {
            norms[i] = ofRow(lines, i, factors, squares.applyAsDouble(i));
          }
        });
    return norms;
  }

  private static IntToDoubleFunction squaresOfRows(Matrix matrix, double[] factors) {
    Strips strips = Strips.alongRows(matrix);
    double[][] cut = strips.cut(factors);
    double[] places = new double[strips.width];
    double[] ones = Doubles.filled(strips.width, 1);
    return i -> {
      Arrays.fill(places, 0);
      for (int k = 0; k < strips.count; k++) {
        Strips.addSquares(strips.read(i, k), cut[k], places);
      }
      return Vectors.dot(places, ones);
    };
  }

  private static double ofRow(Lines lines, int row, double[] factors, double squares) {
    int from = lines.start(row);
    int count = lines.start(row + 1) - from;
    if (squares > LEAST_SAFE_SQUARE && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double[] line = new double[count];
    for (int k = 0; k < count; k++) {
      line[k] = lines.values[from + k] * factors[lines.column(from + k, from)];
    }
    return Vectors.norm(line);
  }

  /** Returns the columns' norms after each row is multiplied by a factor. */
  public static double[] ofColumns(LinearOperator a, double[] factors, DoubleConsumer flops) {
    Matrix matrix = Operators.stored(a).orElse(null);
    flops.accept(2 * Operators.entries(a) * (matrix == null ? PROBES : 1));
    if (matrix == null) {
      return probed(v -> Operators.transposedTimes(a, v), factors, a.columns());
    }
    Lines lines = new Lines(matrix);
    double[] squares = squaresOfColumns(a, matrix, factors);
    // A column whose squares underflow must not pass for a zero column.
    double[] magnitudes = new double[a.columns()];
    boolean anyZero = Doubles.indices(squares.length, j -> squares[j] == 0).length > 0;
    for (int i = 0; anyZero && i < a.rows(); i++) {
      addMagnitudes(lines, i, factors[i], magnitudes);
    }
    return Doubles.of(squares.length, j -> squares[j] > 0 ? Math.sqrt(squares[j]) : magnitudes[j]);
  }

  private static double[] squaresOfColumns(LinearOperator a, Matrix matrix, double[] factors) {
    double[] squares = new double[matrix.columns()];
    if (!Strips.suit(matrix)) {
      Lines lines = new Lines(matrix);
      for (int i = 0; i < matrix.rows(); i++) {
        lines.addSquares(i, factors[i], squares);
      }
      return squares;
    }
    Shares.run(
        a,
        Strips.downColumns(matrix).count,
        (from, to) -> squaresInStrips(matrix, from, to, factors, squares));
    return squares;
  }

  private static void squaresInStrips(
      Matrix matrix, int from, int to, double[] factors, double[] squares) {
    Strips strips = Strips.downColumns(matrix);
    double[][] sums = strips.cut(squares);
    double[] factor = new double[strips.width];
    for (int i = 0; i < matrix.rows(); i++) {
      Arrays.fill(factor, factors[i]);
      for (int k = from; k < to; k++) {
        Strips.addSquares(strips.read(i, k), factor, sums[k]);
      }
    }
    strips.join(sums, from, to, squares);
  }

  private static void addMagnitudes(Lines lines, int row, double factor, double[] magnitudes) {
    int from = lines.start(row);
    for (int k = from, to = lines.start(row + 1); k < to; k++) {
      magnitudes[lines.column(k, from)] += Math.abs(lines.values[k] * factor);
    }
  }

  private static double[] probed(UnaryOperator<double[]> product, double[] factors, int size) {
    SplittableRandom random = new SplittableRandom(0);
    double[] norms = new double[size];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] image =
          product.apply(Doubles.of(factors.length, k -> factors[k] * (random.nextDouble() - 0.5)));
      Arrays.setAll(norms, k -> Math.hypot(norms[k], image[k] * Math.sqrt(12.0 / PROBES)));
    }
    // Differences within the error of probing would only spoil a well-scaled operator.
    double typical = Doubles.typical(norms);
    return Doubles.of(
        size,
        k ->
            norms[k] > typical / PROBING_ERROR && norms[k] < typical * PROBING_ERROR
                ? typical
                : norms[k]);
  }
}
