package org.simplebilevel.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;

/** Inputs and comparisons that the tests of functions share. */
public final class Samples {
  private Samples() {}

  public static double[] vector(double... entries) {
    return entries;
  }

  public static Values each(double... entries) {
    return Values.of(entries);
  }

  public static double[] normal(Random random, int length, double scale) {
    return IntStream.range(0, length).mapToDouble(i -> scale * random.nextGaussian()).toArray();
  }

  public static double[][] normalRows(Random random, int rows, int columns) {
    return Stream.generate(() -> normal(random, columns, 1)).limit(rows).toArray(double[][]::new);
  }

  /** Returns x + factor y. */
  public static double[] plus(double[] x, double factor, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + factor * y[i]).toArray();
  }

  public static double[] prox(ProxOperator function, double step, double... x) {
    return written(x.length, result -> function.prox(x, step, result));
  }

  public static double[] gradient(SmoothFunction function, double... x) {
    return written(x.length, result -> function.gradient(x, result));
  }

  /** Returns what a call writes over an array of NaN. */
  public static double[] written(int length, Consumer<double[]> call) {
    double[] result = new double[length];
    Arrays.fill(result, Double.NaN);
    call.accept(result);
    return result;
  }

  public static void assertNear(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-11 * (1 + Vectors.norm(expected))));
  }

  public static void assertRefused(Runnable construction, String... words) {
    assertThatThrownBy(construction::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
