package org.simplebilevel.algorithms.auto.internal.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.StoredColumns;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/**
 * Sums of products in compensated arithmetic, as accurate as if doubles had twice their digits,
 * each with the size of its terms. A matrix-free operator has only its own products, and estimated
 * sizes.
 */
public final class Sums {
  /** Splits a double into two halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  private static final int MANY_ENTRIES = 100_000;
  private static final int SIZE_PROBES = 4;

  public final double[] high;
  public final double[] low;
  private final double[] absolute;
  private final double[] largest;

  /** Starts each sum with one term. */
  public Sums(double[] first) {
    high = first.clone();
    low = new double[first.length];
    absolute = Doubles.of(first.length, i -> Math.abs(first[i]));
    largest = absolute.clone();
  }

  /** Returns the sums, rounded. */
  public double[] values() {
    return Doubles.of(high.length, i -> high[i] + low[i]);
  }

  /** Returns about the Euclidean norm of each sum's terms, found without squaring them. */
  public double[] sizes() {
    return Doubles.of(high.length, i -> Math.sqrt(absolute[i]) * Math.sqrt(largest[i]));
  }

  /** Adds {@code A (x + remainder)} to the sums from the given one on. */
  void addProduct(LinearOperator a, double[] x, double[] remainder, int first) {
    Matrix matrix = Operators.stored(a).orElse(null);
    if (matrix == null) {
      addUnseen(v -> Operators.times(a, v), x, x, first);
      double[] rest = Operators.times(a, remainder);
      IntStream.range(0, rest.length).forEach(i -> low[first + i] += rest[i]);
      return;
    } else if (Strips.suit(matrix)) {
      Shares.run(a, a.rows(), (from, to) -> addInStrips(matrix, from, to, x, remainder, first));
      return;
    }
    Lines lines = new Lines(matrix);
    boolean fused = isFused(matrix);
    Shares.run(
        a,
        a.rows(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            addRow(lines, i, x, remainder, first + i, fused);
          }
        });
  }

  private void addInStrips(
      Matrix matrix, int from, int to, double[] x, double[] remainder, int first) {
    Strips strips = Strips.alongRows(matrix);
    double[][] factors = strips.cut(x);
    double[][] rests = strips.cut(remainder);
    boolean hasRest = Doubles.max(remainder) != 0;
    Sums places = new Sums(new double[strips.width]);
    for (int i = from; i < to; i++) {
      for (int k = 0; k < strips.count; k++) {
        double[] strip = strips.read(i, k);
        Strips.addProducts(strip, factors[k], places.high, places.low);
        Strips.addSizes(strip, factors[k], places.absolute, places.largest);
        if (hasRest) {
          Strips.addSmallProducts(strip, rests[k], places.low);
        }
      }
      takeAll(places, first + i);
    }
  }

  /** Adds other sums to one of these, and clears them. */
  private void takeAll(Sums others, int place) {
    double sum = high[place];
    double lost = low[place];
    double total = absolute[place];
    double most = largest[place];
    for (int j = 0; j < others.high.length; j++) {
      double next = sum + others.high[j];
      lost += Doubles.lostInSum(sum, others.high[j], next) + others.low[j];
      sum = next;
      total += others.absolute[j];
      most = others.largest[j] > most ? others.largest[j] : most;
    }
    high[place] = sum;
    low[place] = lost;
    absolute[place] = total;
    largest[place] = most;
    Arrays.fill(others.high, 0);
    Arrays.fill(others.low, 0);
    Arrays.fill(others.absolute, 0);
    Arrays.fill(others.largest, 0);
  }

  private void addRow(
      Lines lines, int row, double[] x, double[] remainder, int place, boolean fused) {
    double sum = high[place];
    double lost = low[place];
    double total = absolute[place];
    double most = largest[place];
    int from = lines.start(row);
    for (int k = from, to = lines.start(row + 1); k < to; k++) {
      int j = lines.column(k, from);
      double entry = lines.values[k];
      double product = entry * x[j];
      double next = sum + product;
      lost +=
          Doubles.lostInSum(sum, product, next)
              + (lostInProduct(entry, x[j], product, fused) + entry * remainder[j]);
      sum = next;
      double size = Math.abs(product);
      total += size;
      most = size > most ? size : most;
    }
    high[place] = sum;
    low[place] = lost;
    absolute[place] = total;
    largest[place] = most;
  }

  /** Adds A'y, with the sizes that it has for the magnitudes; both are read from an entry on. */
  void addTransposedProduct(LinearOperator a, double[] y, double[] magnitudes, int first) {
    Matrix matrix = Operators.stored(a).orElse(null);
    if (matrix == null) {
      addUnseen(
          v -> Operators.transposedTimes(a, v),
          Arrays.copyOfRange(y, first, first + a.rows()),
          Arrays.copyOfRange(magnitudes, first, first + a.rows()),
          0);
      return;
    } else if (Strips.suit(matrix)) {
      Shares.run(
          a,
          Strips.downColumns(matrix).count,
          (from, to) -> addTransposedInStrips(matrix, from, to, y, magnitudes, first));
      return;
    }
    boolean fused = isFused(matrix);
    SparseMatrix transpose =
        a.ability(StoredColumns.class).flatMap(own -> own.transposeOf(matrix)).orElse(null);
    if (transpose != null) {
      Shares.run(
          a,
          a.columns(),
          (from, to) -> {
            for (int j = from; j < to; j++) {
              addColumn(transpose, j, y, magnitudes, first, fused);
            }
          });
      return;
    }
    Lines lines = new Lines(matrix);
    for (int i = 0; i < matrix.rows(); i++) {
      if (magnitudes[first + i] != 0 || y[first + i] != 0) {
        addMultiple(lines, i, y[first + i], magnitudes[first + i], fused);
      }
    }
  }

  private void addTransposedInStrips(
      Matrix matrix, int from, int to, double[] y, double[] magnitudes, int first) {
    Strips strips = Strips.downColumns(matrix);
    double[][] highs = strips.cut(high);
    double[][] lows = strips.cut(low);
    double[][] totals = strips.cut(absolute);
    double[][] mosts = strips.cut(largest);
    double[] factor = new double[strips.width];
    double[] magnitude = new double[strips.width];
    for (int i = 0; i < matrix.rows(); i++) {
      Arrays.fill(factor, y[first + i]);
      Arrays.fill(magnitude, magnitudes[first + i]);
      for (int k = from; k < to; k++) {
        double[] strip = strips.read(i, k);
        Strips.addProducts(strip, factor, highs[k], lows[k]);
        Strips.addSizes(strip, magnitude, totals[k], mosts[k]);
      }
    }
    strips.join(highs, from, to, high);
    strips.join(lows, from, to, low);
    strips.join(totals, from, to, absolute);
    strips.join(mosts, from, to, largest);
  }

  private void addMultiple(Lines lines, int row, double factor, double magnitude, boolean fused) {
    int from = lines.start(row);
    for (int k = from, to = lines.start(row + 1); k < to; k++) {
      addTerm(lines.column(k, from), lines.values[k], factor, magnitude, fused);
    }
  }

  private void addColumn(
      SparseMatrix transpose, int j, double[] y, double[] magnitudes, int first, boolean fused) {
    for (int k = transpose.rowStarts()[j]; k < transpose.rowStarts()[j + 1]; k++) {
      int i = first + transpose.columnIndices()[k];
      addTerm(j, transpose.values()[k], y[i], magnitudes[i], fused);
    }
  }

  private void addTerm(int j, double entry, double factor, double magnitude, boolean fused) {
    double product = entry * factor;
    double next = high[j] + product;
    low[j] +=
        Doubles.lostInSum(high[j], product, next) + lostInProduct(entry, factor, product, fused);
    high[j] = next;
    double size = Math.abs(entry) * magnitude;
    absolute[j] += size;
    largest[j] = size > largest[j] ? size : largest[j];
  }

  /** With random signs a product shows the norm of its terms; their mean guards against luck. */
  private void addUnseen(
      UnaryOperator<double[]> product, double[] x, double[] magnitudes, int first) {
    double[] values = product.apply(x);
    double[] sizes = new double[values.length];
    SplittableRandom random = new SplittableRandom(0);
    for (int probe = 0; probe < SIZE_PROBES; probe++) {
      double[] image =
          product.apply(
              Doubles.of(x.length, j -> random.nextBoolean() ? magnitudes[j] : -magnitudes[j]));
      Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(image[i])));
    }
    double mean = DoubleStream.of(sizes).average().orElse(0);
    for (int i = 0; i < values.length; i++) {
      double next = high[first + i] + values[i];
      low[first + i] += Doubles.lostInSum(high[first + i], values[i], next);
      high[first + i] = next;
      absolute[first + i] += sizes[i] + mean;
      largest[first + i] += sizes[i] + mean;
    }
  }

  /** Both ways are exact. Asking for the instruction takes longer than a small product. */
  private static boolean isFused(Matrix matrix) {
    return matrix.values().length > MANY_ENTRIES && Processor.LANES > 0;
  }

  private static double lostInProduct(double a, double b, double product, boolean fused) {
    if (fused) {
      return Math.fma(a, b, -product);
    }
    double aHigh = SPLITTER * a - (SPLITTER * a - a);
    double bHigh = SPLITTER * b - (SPLITTER * b - b);
    return (a - aHigh) * (b - bHigh)
        - (((product - aHigh * bHigh) - (a - aHigh) * bHigh) - aHigh * (b - bHigh));
  }
}
