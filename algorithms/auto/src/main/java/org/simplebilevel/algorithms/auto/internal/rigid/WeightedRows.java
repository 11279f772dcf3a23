package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.operators.internal.BothProducts;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;

/**
 * A level's rows and columns times factors. Blocks without a factor cost nothing, and each of the
 * others takes one pass for both products.
 */
final class WeightedRows {
  /** A copy of the columns in use pays, and is small, if they are at most this share. */
  private static final double FEW = 0.15;

  private final Program level;
  private final double[] columnFactors;
  private final List<Part> parts = new ArrayList<>();

  private final class Part implements BothProducts.Weight {
    final LinearOperator map;
    final int first;
    final double[] factors;
    final double[] input;
    final double[] image;
    final double[] output;

    final double entries;

    Part(LinearOperator whole, int first, double[] factors) {
      int[] used = Doubles.indices(whole.columns(), j -> columnFactors[j] > 0);
      double share = (double) used.length / whole.columns();
      if (share <= FEW && Operators.stored(whole).orElse(null) instanceof DenseMatrix dense) {
        map = new FewColumns(dense, used);
        entries = share * Operators.entries(whole);
      } else {
        map = whole;
        entries = Operators.entries(whole);
      }
      this.first = first;
      this.factors = factors;
      input = new double[map.columns()];
      image = new double[map.rows()];
      output = new double[map.columns()];
    }

    @Override
    public double of(int row, double product) {
      return factors[row] * (factors[row] * product);
    }

    double[] read(double[] v) {
      for (int j = 0; j < input.length; j++) {
        input[j] = columnFactors[j] * v[j];
      }
      return input;
    }

    void addTo(double[] sum) {
      for (int j = 0; j < output.length; j++) {
        sum[j] += columnFactors[j] * output[j];
      }
      level.spend(4 * entries);
    }
  }

  WeightedRows(Program level, double[] rowFactors, double[] columnFactors) {
    this.level = level;
    this.columnFactors = columnFactors;
    int first = 0;
    for (Block block : level.parts()) {
      double[] factors = Arrays.copyOfRange(rowFactors, first, first + block.rows());
      if (Doubles.max(factors) > 0) {
        parts.add(new Part(block.map, first, factors));
      }
      first += block.rows();
    }
  }

  /** Returns K'v. */
  double[] transposedTimes(double[] v) {
    double[] sum = new double[columnFactors.length];
    for (Part part : parts) {
      double[] own = Arrays.copyOfRange(v, part.first, part.first + part.factors.length);
      part.map.applyTransposed(Doubles.times(part.factors, own), part.output);
      part.addTo(sum);
    }
    return sum;
  }

  /** Writes K'Kv. */
  void normalTimes(double[] v, double[] result) {
    Arrays.fill(result, 0);
    for (Part part : parts) {
      BothProducts.of(part.map, part.read(v), part, part.image, part.output);
      part.addTo(result);
    }
  }

  /** Adds Kv to the slopes of the level's own rows, which takes their factors once more. */
  void addToSlopes(double[] v, double[] slopes) {
    for (Part part : parts) {
      part.map.apply(part.read(v), part.image);
      for (int i = 0; i < part.image.length; i++) {
        slopes[part.first + i] += part.of(i, part.image[i]);
      }
    }
  }
}
