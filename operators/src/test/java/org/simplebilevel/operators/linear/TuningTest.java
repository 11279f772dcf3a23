package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.operators.linear.Samples.assertClose;
import static org.simplebilevel.operators.linear.Samples.dirty;
import static org.simplebilevel.operators.linear.Samples.vector;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.internal.Loops;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.Residuals;
import org.simplebilevel.operators.linear.internal.ScalarLoops;
import org.simplebilevel.operators.linear.internal.VectorModule;
import org.simplebilevel.spi.DenseMatrix;

/** Timing picks the loops and the alignment, so no choice of them may change a bit. */
class TuningTest {
  @ParameterizedTest
  @CsvSource({"1,64", "3,385", "4,384", "8,71", "16,500", "19,500", "37,391", "70,67", "17,1284"})
  void noChoiceChangesABit(int rows, int columns) throws ReflectiveOperationException {
    DenseMatrix a = Samples.random(rows, columns);
    double[] x = vector(columns, 1);
    double[] b = vector(rows, 2);
    double[][] results = sameForEveryChoice(a, Band.full(a), x, b);

    double[] image = Samples.times(a, x);
    double[] residual = IntStream.range(0, rows).mapToDouble(i -> image[i] - b[i]).toArray();
    assertClose(results[0], image, 1e-12);
    assertClose(results[1], Samples.transposedTimes(a, b), 1e-12);
    assertClose(results[2], Samples.transposedTimes(a, residual), 1e-12);
    assertClose(
        results[3], new double[] {Arrays.stream(residual).map(r -> r * r / 2).sum()}, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void anEntryThatIsNotFiniteSpoilsOnlyItsRowAndItsColumn(double entry)
      throws ReflectiveOperationException {
    for (int column : new int[] {0, 389}) {
      DenseMatrix a = Samples.random(32, 390);
      a.values()[5 * 390 + column] = entry;
      double[][] results = sameForEveryChoice(a, Band.full(a), vector(390, 1), vector(32, 2));
      assertThat(notFinite(results[0])).containsExactly(5);
      assertThat(notFinite(results[1])).containsExactly(column);
    }
  }

  @Test
  void theSignOfAProductThatUnderflowsIsSettled() throws ReflectiveOperationException {
    DenseMatrix a = Samples.matrix(16, 392, (i, j) -> -1e-200);
    double[] x = new double[392];
    Arrays.fill(x, 1e-200);
    assertThat(sameForEveryChoice(a, Band.full(a), x, new double[16])[0]).isEqualTo(new double[16]);
  }

  @Test
  void aBandGivesTheSameBitsEvenWithAnInfiniteWeight() throws ReflectiveOperationException {
    DenseMatrix a = Samples.banded(40, 400, 3, 90);
    double[] b = vector(40, 2);
    b[20] = Double.POSITIVE_INFINITY;
    double[] x = vector(400, 1);
    assertClose(sameForEveryChoice(a, Band.of(a), x, b)[0], Samples.times(a, x), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 64, 400, 5000})
  void timingStaysWithinArraysOfAnySize(int columns) throws InterruptedException {
    GroupHeight height = GroupHeight.forColumns(columns);
    for (int wait = 0; wait < 500 && !height.loopsFor(1L << 40).usesVectors(); wait++) {
      Thread.sleep(10);
    }
    DenseMatrix a = Samples.random(1, columns);
    double[] x = vector(columns, 1);
    double[] result = dirty(1);
    new DenseRows(a, Band.full(a), 1).apply(x, result);
    assertClose(result, Samples.times(a, x), 1e-12);
  }

  /** One operator goes through every choice, as it would when the garbage collector moves it. */
  private static double[][] sameForEveryChoice(DenseMatrix a, Band band, double[] x, double[] b)
      throws ReflectiveOperationException {
    Chosen chosen = new Chosen();
    DenseRows products = new DenseRows(a, band, 1, height -> chosen);
    double[][] first = everyResult(products, x, b);
    for (Loops loops : new Loops[] {new ScalarLoops(), VectorModule.loops()}) {
      for (int line = 0; line < Processor.LANES; line++) {
        chosen.loops = loops;
        chosen.line = line;
        assertThat(Arrays.deepEquals(everyResult(products, x, b), first))
            .as("vectors: %s, line: %d", loops.usesVectors(), line)
            .isTrue();
      }
    }
    return first;
  }

  private static double[][] everyResult(Products a, double[] x, double[] b) {
    double[] image = dirty(a.rows());
    double[] transposed = dirty(a.columns());
    double[] gradient = dirty(a.columns());
    double[] softGradient = dirty(a.columns());
    a.apply(x, image);
    a.applyTransposed(b, transposed);
    double value = a.lossGradient(new Residuals(b), x, gradient);
    double softValue = a.lossGradient(ProductsTest.SOFT, x, softGradient);
    return new double[][] {image, transposed, gradient, {value}, softGradient, {softValue}};
  }

  private static int[] notFinite(double[] x) {
    return IntStream.range(0, x.length).filter(i -> !Double.isFinite(x[i])).toArray();
  }

  private static final class Chosen implements Tuning {
    private Loops loops = new ScalarLoops();
    private int line;

    @Override
    public void update(double[] matrix, double[] work, long multiplyAdds) {
      Arrays.fill(work, Double.NaN);
    }

    @Override
    public Loops loops() {
      return loops;
    }

    @Override
    public int matrixLine() {
      return line;
    }

    @Override
    public int workLine() {
      return (3 * line + 1) % Processor.LANES;
    }
  }
}
