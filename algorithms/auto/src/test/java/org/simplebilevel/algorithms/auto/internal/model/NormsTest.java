package org.simplebilevel.algorithms.auto.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.LinearOperator;

/** The norms of scaled rows and columns, against a chain of {@code hypot}. */
class NormsTest {
  private final Random random = new Random(1);

  private double[] draw(int length) {
    return Doubles.of(length, j -> random.nextGaussian() * Math.pow(10, random.nextInt(-3, 3)));
  }

  private static void assertNorm(double found, double[] entries, double[] factors) {
    double norm = DoubleStream.of(Doubles.times(entries, factors)).reduce(0, Math::hypot);
    assertThat(found).isCloseTo(norm, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"5,9", "33,3079", "400,257", "100,1024", "1031,101", "161,1031"})
  void areRightWhateverTheShape(int m, int n) {
    double[][] a = IntStream.range(0, m).mapToObj(i -> draw(n)).toArray(double[][]::new);
    LinearOperator matrix = LinearOperators.of(a);
    double[] columnFactors = draw(n);
    double[] rowFactors = draw(m);
    double[] rows = Norms.ofRows(matrix, columnFactors, flops -> {});
    double[] columns = Norms.ofColumns(matrix, rowFactors, flops -> {});
    IntStream.range(0, m).forEach(i -> assertNorm(rows[i], a[i], columnFactors));
    IntStream.range(0, n)
        .forEach(j -> assertNorm(columns[j], Doubles.of(m, i -> a[i][j]), rowFactors));
  }

  @ParameterizedTest
  @CsvSource({"4,1e-200", "4,1e200", "400,1e-200", "400,1e200"})
  void ofRowsSurviveSquaresThatAreOutOfRange(int n, double entry) {
    double[][] a =
        IntStream.range(0, n).mapToObj(i -> Doubles.filled(n, entry)).toArray(double[][]::new);
    double[] rows = Norms.ofRows(LinearOperators.of(a), Doubles.filled(n, 1), flops -> {});
    assertThat(rows[n - 1] / entry).isCloseTo(Math.sqrt(n), withinPercentage(1e-10));
  }
}
