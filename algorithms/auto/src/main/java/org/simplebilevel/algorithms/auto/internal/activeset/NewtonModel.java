package org.simplebilevel.algorithms.auto.internal.activeset;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.simplebilevel.algorithms.auto.internal.separable.Penalty;
import org.simplebilevel.algorithms.auto.internal.separable.PiecewiseLinear;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Triangularizer;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.spi.Vectors;

/** The quadratic model of the inner problem around a point, reduced to few rows. */
final class NewtonModel implements PiecewiseProblem {
  private static final double LARGEST_WORKING_RESIDUAL = 10;

  private final double[][] columns;
  private final double[] target;
  private final double[] tilts;
  private final double[] tiltSizes;
  private final double[] norms;
  private final PiecewiseLinear[] terms;
  private final double rounding;
  private final Simd simd;
  private final DoubleConsumer flops;

  /** Builds the model in which row i has the given slope and curvature at {@code z[i]}. */
  NewtonModel(Penalty penalty, Trial trial, double[] z, double[] slopes, double[] curvatures) {
    Rows rows = trial.rows();
    int n = rows.width();
    rounding = trial.rounding();
    flops = trial.flops();
    tilts = new double[n];
    tiltSizes = new double[n];
    Triangularizer reduced = new Triangularizer(rows.count(), n + 1, flops);
    double largest =
        LARGEST_WORKING_RESIDUAL * Doubles.max(slopes) / Math.sqrt(Doubles.max(curvatures));
    double[] row = new double[n];
    double[] weighted = new double[n + 1];
    for (int i = 0; i < z.length; i++) {
      rows.copy(i, row);
      double root = Math.sqrt(curvatures[i]);
      // Dividing by a tiny curvature would swamp the other rows, so such a slope stays linear.
      boolean linear = root == 0 || Math.abs(slopes[i]) > largest * root;
      for (int j = 0; j < n; j++) {
        weighted[j] = root * row[j];
      }
      for (int j = 0; linear && j < n; j++) {
        tilts[j] += slopes[i] * row[j];
        tiltSizes[j] += Math.abs(slopes[i] * row[j]);
      }
      weighted[n] = root * z[i] - (linear ? 0 : slopes[i] / root);
      reduced.add(weighted);
    }
    double[][] all = reduced.columns();
    columns = Arrays.copyOf(all, n);
    target = all[n];
    norms = Doubles.of(n, j -> Vectors.norm(columns[j]));
    terms = new PiecewiseLinear[n];
    Arrays.setAll(terms, penalty::linearPart);
    simd = Simd.forWork(8.0 * target.length * target.length * n);
  }

  double[][] columns() {
    return columns;
  }

  @Override
  public int count() {
    return columns.length;
  }

  @Override
  public double[] target() {
    return target;
  }

  @Override
  public double[] column(int j) {
    return columns[j];
  }

  @Override
  public double[] gradient(double[] r) {
    flops.accept(2.0 * r.length * count());
    return Doubles.of(count(), j -> simd.dot(columns[j], r, 0, r.length) + tilts[j]);
  }

  @Override
  public double tilt(int j) {
    return tilts[j];
  }

  @Override
  public PiecewiseLinear term(int j) {
    return terms[j];
  }

  @Override
  public double norm(int j) {
    return norms[j];
  }

  @Override
  public double columnNoise(int j) {
    return rounding * norms[j];
  }

  @Override
  public double tiltNoise(int j) {
    return rounding * tiltSizes[j];
  }
}
