package org.simplebilevel.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;

/** The kit's own compact sets, with the oracles that a method may need. */
final class CompactSets {
  private CompactSets() {}

  /** The set {@code lower <= x <= upper}. */
  record Cube(double least, double most)
      implements ProxOperator, CoordinatePenalty, LinearMinimizer {
    @Override
    public double value(double[] x) {
      return BoxedNet.uniform(least, most, 0, 0).value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      BoxedNet.uniform(least, most, 0, 0).prox(x, step, result);
    }

    @Override
    public double lower(int coordinate) {
      return least;
    }

    @Override
    public double upper(int coordinate) {
      return most;
    }

    @Override
    public void minimize(double[] direction, double[] result) {
      SmallOperator.requireDistinct(direction, result);
      Arrays.setAll(result, i -> direction[i] < 0 ? most : least);
    }
  }

  /** The set {@code x >= 0, sum x_i = total}. */
  record Shares(double total) implements ProxOperator, LinearMinimizer, MirrorStep {
    @Override
    public double value(double[] x) {
      boolean inside =
          Arrays.stream(x).allMatch(entry -> entry >= 0)
              && Algebra.isClose(Arrays.stream(x).sum(), total);
      return inside ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      double[] sorted = x.clone();
      Arrays.sort(sorted);
      double top = sorted[x.length - 1];
      double level = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (int k = 1; k <= x.length; k++) {
        sum += sorted[x.length - k] - top;
        level = Math.max(level, (sum - total) / k);
      }
      for (int i = 0; i < x.length; i++) {
        result[i] = Math.max(0, x[i] - top - level);
      }
    }

    @Override
    public void minimize(double[] direction, double[] result) {
      SmallOperator.requireDistinct(direction, result);
      int least = 0;
      for (int i = 0; i < result.length; i++) {
        least = direction[i] < direction[least] ? i : least;
        result[i] = 0;
      }
      result[least] = total;
    }

    @Override
    public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
      double least = Arrays.stream(direction).min().orElseThrow();
      Arrays.setAll(result, i -> x[i] * Math.exp(step * (least - direction[i])));
      double sum = Arrays.stream(result).sum();
      Arrays.setAll(result, i -> Math.max(Double.MIN_NORMAL, total * result[i] / sum));
    }

    @Override
    public double divergence(double[] z, double[] x) {
      return IntStream.range(0, x.length)
          .mapToDouble(
              i ->
                  z[i] < 0 || x[i] < 0
                      ? Double.POSITIVE_INFINITY
                      : x[i] - z[i] + (z[i] == 0 ? 0 : z[i] * Math.log(z[i] / x[i])))
          .sum();
    }

    @Override
    public void center(double[] result) {
      Arrays.fill(result, total / result.length);
    }

    @Override
    public double modulus() {
      return 1 / total;
    }
  }
}
