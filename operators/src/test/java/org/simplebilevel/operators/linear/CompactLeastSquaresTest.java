package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simplebilevel.operators.linear.Samples.assertClose;
import static org.simplebilevel.operators.linear.Samples.vector;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.NamedKernel;

class CompactLeastSquaresTest {
  private static final int N = 1000;
  private static final DenseMatrix SMOOTH =
      Samples.matrix(N, N, (i, j) -> Math.hypot((i + 0.5) / N, (j + 0.5) / N) / N);

  @ParameterizedTest
  @CsvSource({"140001,1", "9001,15", "4001,33", "2500,97"})
  void aTallMatrixBecomesItsGramMatrixWhateverTheUnitsOfItsColumns(int rows, int columns) {
    DenseMatrix plain = Samples.random(rows, columns);
    DenseMatrix a = Samples.matrix(rows, columns, (i, j) -> plain.get(i, j) * Math.pow(10, j % 7));
    assertThat(kernelAfterAgreeing(a)).isEqualTo("vector, Gram matrix");
  }

  @Test
  void theGramMatrixKeepsTheDigitsOfATinyResidual() {
    DenseMatrix a = Samples.random(9001, 15);
    double[] solution = vector(15, 1);
    double[] b = Samples.times(a, solution);
    double[] x = solution.clone();
    x[0] += 1e-9;
    double move = x[0] - solution[0];
    double squares = IntStream.range(0, 9001).mapToDouble(i -> a.get(i, 0) * a.get(i, 0)).sum();
    assertThat(compact(a, b).orElseThrow().value(x))
        .isCloseTo(squares * move * move / 2, withinPercentage(1e-4));
  }

  @Test
  void nearlyDependentColumnsKeepTheMatrix() {
    DenseMatrix plain = Samples.random(9001, 15);
    DenseMatrix a = Samples.matrix(9001, 15, (i, j) -> plain.get(i, 0) + 1e-4 * plain.get(i, j));
    assertThat(compact(a, vector(9001, 1))).isEmpty();
  }

  @Test
  void smoothKernelsAndRepeatedColumnsBecomeAFewRows() {
    assertThat(kernelAfterAgreeing(SMOOTH)).matches("vector, rank [2-4]\\d");
    DenseMatrix three = Samples.random(301, 3);
    assertThat(kernelAfterAgreeing(Samples.matrix(301, 400, (i, j) -> three.get(i, j % 3))))
        .matches("vector, rank \\d");
  }

  @Test
  void smallButRealDetailKeepsTheMatrix() {
    DenseMatrix noise = Samples.random(N, N);
    double[] b = vector(N, 1);
    assertThat(compact(noise, b)).isEmpty();
    assertThat(
            compact(
                Samples.matrix(N, N, (i, j) -> SMOOTH.get(i, j) * (1 + 1e-13 * noise.get(i, j))),
                b))
        .isEmpty();
    assertThat(
            compact(
                Samples.matrix(N, N, (i, j) -> j == 7 ? 1e-30 * noise.get(i, j) : SMOOTH.get(i, j)),
                b))
        .isEmpty();
    assertThat(
            compact(
                Samples.matrix(N, N, (i, j) -> i == 7 ? 1e-30 * noise.get(i, j) : SMOOTH.get(i, j)),
                b))
        .isEmpty();
  }

  private static String kernelAfterAgreeing(DenseMatrix a) {
    double[] b = vector(a.rows(), 1);
    double[] x = vector(a.columns(), 2);
    double[] residual = Samples.times(a, x);
    Arrays.setAll(residual, i -> residual[i] - b[i]);
    double value = Vectors.dot(residual, residual) / 2;
    SmoothFunction f = compact(a, b).orElseThrow();
    double[] gradient = Samples.dirty(x.length);
    assertThat(f.gradient(x, gradient)).isCloseTo(value, withinPercentage(1e-11));
    assertThat(f.value(x)).isCloseTo(value, withinPercentage(1e-11));
    assertClose(gradient, Samples.transposedTimes(a, residual), 1e-13);
    return f.ability(NamedKernel.class).orElseThrow().kernel();
  }

  private static Optional<SmoothFunction> compact(DenseMatrix a, double[] b) {
    return LinearOperators.compactLeastSquares(new Observations(new MatrixOperator(a, 2), b));
  }
}
